package relc.internal.bdd.tree;

import java.util.BitSet;

/**
 * The likely states of some edges, with their masses. A state starts with a head, whose bits say
 * which of the table's conditions fail, and its mass is conditional on that.
 */
final class Table {
  /** Masses are sorted to within a quarter of a binary digit. */
  private static final int KEY_SHIFT = 50;

  private static final int MOST_INSERTED = 24;

  final long[] words;
  final int[] starts;
  final double[] masses;
  final int head;
  final int longest;
  final Ends ends;
  final Extent extent;

  /** The table's place among the steps of a trace. */
  final int step;

  /**
   * What a table is about.
   *
   * @param slots those of the boundary
   * @param conditions the bits of those that edges both within and beyond it have
   * @param terminals how many have left
   */
  record Extent(long slots, BitSet conditions, int terminals) {}

  Table(long[] words, int[] starts, double[] masses, int head, Ends ends, Extent extent, int step) {
    this.words = words;
    this.starts = starts;
    this.masses = masses;
    this.head = head;
    this.ends = ends;
    this.extent = extent;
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

  /** Returns the heads alone, one after the other. */
  long[] heads() {
    long[] heads = new long[head * size()];
    for (int state = 0; head > 0 && state < size(); state++) {
      for (int k = 0; k < head; k++) {
        heads[state * head + k] = words[starts[state] + k];
      }
    }
    return heads;
  }

  /** Returns about four times the binary logarithm of a mass, plus a constant. */
  static int key(double mass) {
    return (int) (Double.doubleToRawLongBits(mass) >>> KEY_SHIFT);
  }

  /** Returns the states by the falling keys of some weights. */
  int[] likeliestFirst(double[] weights) {
    int[] order = new int[size()];
    if (order.length <= MOST_INSERTED) {
      for (int state = 0; state < order.length; state++) {
        int at = state;
        for (; at > 0 && rank(weights, order[at - 1]) < rank(weights, state); at--) {
          order[at] = order[at - 1];
        }
        order[at] = state;
      }
      return order;
    }
    int most = 0;
    int least = Integer.MAX_VALUE;
    for (int state = 0; state < order.length; state++) {
      most = Math.max(most, rank(weights, state));
      least = Math.min(least, rank(weights, state));
    }
    int[] next = new int[most - least + 2];
    for (int state = 0; state < order.length; state++) {
      next[most - rank(weights, state) + 1]++;
    }
    for (int k = 1; k < next.length; k++) {
      next[k] += next[k - 1];
    }
    for (int state = 0; state < order.length; state++) {
      order[next[most - rank(weights, state)]++] = state;
    }
    return order;
  }

  /**
   * States of one length go together, so that the processor foresees the loops over their words.
   */
  private int rank(double[] weights, int state) {
    return key(weights[state]) << 3 | Math.min(7, starts[state + 1] - starts[state] - head);
  }
}
