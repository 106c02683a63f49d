package relc.internal.bdd.tree;

/** The likely states of some elements, with their masses. */
final class Table {
  /** Masses are sorted to within a quarter of a binary digit. */
  private static final int KEY_SHIFT = 50;

  private static final int MOST_INSERTED = 24;

  final long[] words;
  final int[] starts;
  final double[] masses;
  final int longest;
  final Ends ends;

  /** The slots of the boundary. */
  final long slots;

  /** The terminals that have left. */
  final int terminals;

  /** The table's place among the steps of a trace. */
  final int step;

  Table(
      long[] words, int[] starts, double[] masses, Ends ends, long slots, int terminals, int step) {
    this.words = words;
    this.starts = starts;
    this.masses = masses;
    this.ends = ends;
    this.slots = slots;
    this.terminals = terminals;
    this.step = step;
    int most = 0;
    for (int state = 0; state < masses.length; state++) {
      most = Math.max(most, starts[state + 1] - starts[state]);
    }
    longest = most;
  }

  int size() {
    return masses.length;
  }

  /** Returns about four times the binary logarithm of a mass, plus a constant. */
  static int key(double mass) {
    return (int) (Double.doubleToRawLongBits(mass) >>> KEY_SHIFT);
  }

  /** Returns the states by falling key. */
  int[] likeliestFirst() {
    int[] order = new int[size()];
    if (order.length <= MOST_INSERTED) {
      for (int state = 0; state < order.length; state++) {
        int at = state;
        for (; at > 0 && rank(order[at - 1]) < rank(state); at--) {
          order[at] = order[at - 1];
        }
        order[at] = state;
      }
      return order;
    }
    int most = 0;
    int least = Integer.MAX_VALUE;
    for (int state = 0; state < order.length; state++) {
      most = Math.max(most, rank(state));
      least = Math.min(least, rank(state));
    }
    int[] next = new int[most - least + 2];
    for (int state = 0; state < order.length; state++) {
      next[most - rank(state) + 1]++;
    }
    for (int k = 1; k < next.length; k++) {
      next[k] += next[k - 1];
    }
    for (int state = 0; state < order.length; state++) {
      order[next[most - rank(state)]++] = state;
    }
    return order;
  }

  /**
   * States of one length go together, so that the processor foresees the loops over their words.
   */
  private int rank(int state) {
    return key(masses[state]) << 3 | Math.min(7, starts[state + 1] - starts[state]);
  }
}
