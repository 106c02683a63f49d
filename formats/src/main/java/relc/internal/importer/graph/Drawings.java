package relc.internal.importer.graph;

import relc.internal.importer.rows.GraphBuilder;

/** What the lines of a drawing mean. */
final class Drawings {
  private Drawings() {}

  /** Returns the way of a line with these arrowheads: both ways unless just one end has one. */
  static GraphBuilder.Way way(String atSource, String atTarget) {
    return isArrow(atSource) == isArrow(atTarget)
        ? GraphBuilder.Way.BOTH
        : isArrow(atTarget) ? GraphBuilder.Way.FORWARD : GraphBuilder.Way.BACKWARD;
  }

  private static boolean isArrow(String head) {
    return !head.isEmpty() && !head.equalsIgnoreCase("none");
  }

  /** Returns whether a colour is #RRGGBB00. */
  static boolean isTransparent(String colour) {
    return colour.length() == 9 && colour.startsWith("#") && colour.endsWith("00");
  }
}
