package relc.internal.model;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import relc.internal.source.Span;

/** A named question about a network. {@code served(...)} is a reliability over served terminals. */
public record Measure(
    String name,
    Kind kind,
    Terminals terminals,
    OptionalInt hops,
    OptionalDouble time,
    Span origin) {
  /** The functions of the language. */
  public enum Kind {
    RELIABILITY,
    AVAILABILITY,
    EHC,
    MTTF,
    MTBF,
    FPP,
    URF,
    RRURF;

    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isProbability() {
      return this != EHC && this != MTTF && this != MTBF;
    }

    public boolean isRouting() {
      return this == FPP || this == URF || this == RRURF;
    }
  }

  /** Returns the name of the function as a model writes it. */
  public String function() {
    return terminals instanceof Terminals.Served ? "served" : kind.keyword();
  }
}
