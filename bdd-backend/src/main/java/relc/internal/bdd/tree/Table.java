package relc.internal.bdd.tree;

import java.util.BitSet;
import relc.internal.bdd.tuning.Sizes;

/**
 * The likely states of some edges, with their masses. A state starts with a prefix, whose bits say
 * which of the table's conditions fail, and its mass is conditional on that.
 */
final class Table {
  /** Masses are sorted to within a quarter of a binary digit. */
  private static final int KEY_SHIFT = 50;

  final long[] words;
  final int[] starts;
  final double[] masses;
  final int prefix;
  final int longest;

  /** That of its own pairs at first, and of all its edges once its join is complete. */
  TableMass mass;

  final Extent extent;

  /** The table's place among the steps of a trace. */
  final int step;

  /**
   * The scope of a table.
   *
   * @param slots those of the boundary
   * @param conditions the bits of those that edges both within and beyond it have
   * @param terminals how many terminals it has eliminated
   * @param decided the slots whose vertex can fail, and is up or down in each state
   */
  record Extent(long slots, BitSet conditions, int terminals, long decided) {}

  Table(
      long[] words,
      int[] starts,
      double[] masses,
      int prefix,
      TableMass mass,
      Extent extent,
      int step) {
    this.words = words;
    this.starts = starts;
    this.masses = masses;
    this.prefix = prefix;
    this.mass = mass;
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

  /** Returns the prefixes alone, one after the other. */
  long[] prefixes() {
    long[] prefixes = new long[prefix * size()];
    for (int state = 0; prefix > 0 && state < size(); state++) {
      for (int k = 0; k < prefix; k++) {
        prefixes[state * prefix + k] = words[starts[state] + k];
      }
    }
    return prefixes;
  }

  /** Returns about four times the binary logarithm of a mass, plus a constant. */
  static int key(double mass) {
    return (int) (Double.doubleToRawLongBits(mass) >>> KEY_SHIFT);
  }

  /** Returns the states by the falling keys of some weights. */
  int[] likeliestFirst(double[] weights) {
    int[] order = new int[size()];
    if (order.length <= Sizes.MOST_INSERTION_SORTED) {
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
   * States of one length go together, which helps branch prediction in the loops over their words.
   */
  private int rank(double[] weights, int state) {
    return key(weights[state]) << 3 | Math.min(7, starts[state + 1] - starts[state] - prefix);
  }
}
