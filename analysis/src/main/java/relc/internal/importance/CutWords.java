package relc.internal.importance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.output.Numbers;

/** Cuts as a table and in words, the same wherever they are shown. */
public final class CutWords {
  public static final List<String> HEADER = List.of("size", "probability", "weight", "components");

  private CutWords() {}

  /** Returns "4 minimal cuts, no single point of failure". */
  public static String summary(Cuts cuts) {
    if (cuts.neverWorks()) {
      return "it fails even with every component up";
    }
    int singles = singlePoints(cuts).size();
    return (cuts.count().bitLength() < Long.SIZE
            ? Numbers.count(cuts.count().longValue(), "minimal cut")
            : "about "
                + new BigDecimal(cuts.count(), new MathContext(4)).toString().replace("E+", "e")
                + " minimal cuts")
        + (cuts.order().isEmpty()
            ? ""
            : " of at most " + Numbers.count(cuts.order().getAsInt(), "component"))
        + ", "
        + (singles == 0 ? "no single point" : Numbers.count(singles, "single point"))
        + " of failure";
  }

  /** Returns each component that is a cut on its own, in any stage. */
  public static List<String> singlePoints(Cuts cuts) {
    return cuts.singlePoints().stream().map(cut -> cut.names().get(0)).distinct().toList();
  }

  /**
   * Returns every single point of failure, and then the other listed cuts. A family may have
   * thousands of those, so there only the listed ones are shown.
   */
  public static List<List<String>> rows(Cuts cuts) {
    return (cuts.hasWeights() && !cuts.neverWorks()
            ? cuts.likeliest().stream()
            : Stream.concat(
                cuts.singlePoints().stream(),
                cuts.likeliest().stream().filter(cut -> cut.members().size() > 1)))
        .map(cut -> row(cuts, cut))
        .toList();
  }

  public static List<String> row(Cuts cuts, Cuts.Cut cut) {
    return List.of(
        Integer.toString(cut.members().size()),
        Double.isNaN(cut.probability()) ? "" : Numbers.significant(cut.probability(), 4),
        cuts.hasWeights() ? Numbers.significant(cut.weight(), 6) : "",
        cut.members().isEmpty()
            ? "(fails with every component up)"
            : cut.names().stream()
                .map(name -> cut.faulted().contains(name) ? name + " (until switched)" : name)
                .collect(Collectors.joining(", ")));
  }
}
