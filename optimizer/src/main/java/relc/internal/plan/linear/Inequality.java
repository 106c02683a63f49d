package relc.internal.plan.linear;

import relc.internal.graph.IntList;

/** The inequality a x &gt;= b over the unit cube, scaled to a largest entry of 1. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Inequality(int[] columns, double[] entries, double rhs) {
  /** Smaller entries would only give unstable pivots. */
  private static final double MIN_ENTRY = 1e-11;

  /**
   * Tiny entries are dropped, and the right-hand side is relaxed by the most that they could add.
   */
  static Inequality of(double[] dense, int width, double bound) {
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < width; j++) {
      largest = Math.max(largest, Math.abs(dense[j]));
    }
    double rhs = bound / largest;
    IntList kept = new IntList();
    for (int j = 0; j < width; j++) {
      if (Math.abs(dense[j]) >= MIN_ENTRY * largest) {
        kept.add(j);
      } else {
        rhs -= Math.max(0, dense[j] / largest);
      }
    }
    int[] columns = kept.toArray();
    double[] entries = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      entries[k] = dense[columns[k]] / largest;
    }
    // Any right-hand side beyond these ends makes the row infeasible, or redundant.
    return new Inequality(
        columns, entries, Math.max(-columns.length - 1, Math.min(columns.length + 1, rhs)));
  }

  int size() {
    return columns.length;
  }

  /** Subtracts a multiple of the entries from some costs, and returns that multiple of b. */
  double subtractFrom(double[] costs, double multiple) {
    for (int k = 0; k < columns.length; k++) {
      costs[columns[k]] -= multiple * entries[k];
    }
    return multiple * rhs;
  }
}
