package relc.internal.importer.rows;

import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** The bounds beyond which a file is refused. All lie far above real use. */
public final class Limits {
  /** Nodes and links together. */
  public static final int COMPONENTS = 5_000_000;

  public static final int DEPTH = 100;
  public static final int ATTRIBUTES = 1000;

  /** The columns of a matrix, which are as many as a spreadsheet has. */
  public static final int COLUMNS = 16_384;

  private Limits() {}

  public static void components(long count, Span place) {
    if (count > COMPONENTS) {
      throw place.error(
          "the network passes the limit of " + Numbers.count(COMPONENTS, "component"),
          "cut it down to the part that matters");
    }
  }

  public static void depth(int depth, Span place) {
    if (depth > DEPTH) {
      throw place.error(
          "the nesting here is deeper than the limit of " + DEPTH + " levels",
          "check that all that is opened is also closed");
    }
  }

  public static void attributes(int count, Span place) {
    if (count > ATTRIBUTES) {
      throw place.error(
          "there are more attributes here than the limit of " + ATTRIBUTES,
          "leave out those that are not needed");
    }
  }

  public static InputException columns(Span place) {
    return place.error(
        "there are more columns here than the limit of "
            + ATTRIBUTES
            + ", or of "
            + COLUMNS
            + " in a matrix",
        "leave out those that are not needed, or list one link a row");
  }
}
