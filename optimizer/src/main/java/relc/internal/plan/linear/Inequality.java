package relc.internal.plan.linear;

import relc.internal.graph.IntList;

/** The inequality a x &gt;= b over the unit cube, scaled to a largest entry of 1. */
final class Inequality {
  private static final double LEAST_ENTRY = 1e-11;
  private final int[] columns;
  private final double[] entries;
  private final double least;

  private Inequality(int[] columns, double[] entries, double least) {
    this.columns = columns;
    this.entries = entries;
    this.least = least;
  }

  /** Tiny entries are left out, and the bound gives way by the most that they could add. */
  static Inequality of(double[] dense, int width, double bound) {
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < width; j++) {
      largest = Math.max(largest, Math.abs(dense[j]));
    }
    double least = bound / largest;
    IntList kept = new IntList();
    for (int j = 0; j < width; j++) {
      if (Math.abs(dense[j]) >= LEAST_ENTRY * largest) {
        kept.add(j);
      } else {
        least -= Math.max(0, dense[j] / largest);
      }
    }
    int[] columns = kept.toArray();
    double[] entries = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      entries[k] = dense[columns[k]] / largest;
    }
    // Beyond these ends a bound says the same: never, or always.
    return new Inequality(
        columns, entries, Math.max(-columns.length - 1, Math.min(columns.length + 1, least)));
  }

  int size() {
    return columns.length;
  }

  int column(int k) {
    return columns[k];
  }

  double entry(int k) {
    return entries[k];
  }

  double least() {
    return least;
  }

  /** Takes a multiple of the entries from some costs, and returns that multiple of the bound. */
  double takeFrom(double[] costs, double multiple) {
    for (int k = 0; k < columns.length; k++) {
      costs[columns[k]] -= multiple * entries[k];
    }
    return multiple * least;
  }
}
