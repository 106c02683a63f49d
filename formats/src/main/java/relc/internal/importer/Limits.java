package relc.internal.importer;

import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** The bounds beyond which a file is refused. All lie far above real use. */
public final class Limits {
  /** Nodes and links together. */
  public static final int COMPONENTS = 5_000_000;

  static final int DEPTH = 100;
  static final int ATTRIBUTES = 1000;

  private Limits() {}

  public static void components(long count, Span place) {
    if (count > COMPONENTS) {
      throw new InputException(
          place,
          "the network passes the limit of " + Numbers.count(COMPONENTS, "component"),
          "cut it down to the part that matters");
    }
  }

  static void depth(int depth, Span place) {
    if (depth > DEPTH) {
      throw new InputException(
          place,
          "the nesting here is deeper than the limit of " + DEPTH + " levels",
          "check that all that is opened is also closed");
    }
  }

  static void attributes(int count, Span place) {
    if (count > ATTRIBUTES) {
      throw new InputException(
          place,
          "there are more attributes here than the limit of " + ATTRIBUTES,
          "leave out those that are not needed");
    }
  }
}
