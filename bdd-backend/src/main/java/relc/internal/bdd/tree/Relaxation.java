package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.graph.IntList;

/**
 * Merges two hyperedges of an unlikely pair before their common vertices are known to be up, as a
 * relaxed decision diagram merges nodes (Bergman, Cire, van Hoeve and Hooker, 2016). That is wrong
 * only if all those vertices are down, and then too optimistic. So "fails" stays a lower bound, and
 * "works" is too high by at most the excess that this sums.
 *
 * <p>Most faults beside failing vertices only split a hyperedge into overlapping ones. This makes
 * them as unlikely as they are harmful, and the tables about as small as with perfect vertices.
 */
final class Relaxation {
  /** More common vertices than this are never all down in a state that matters. */
  private static final int MOST_COUNTED = 4;

  private final double[] rows;
  private final double[] columns;
  private final double[] qOfSlot;
  private final double threshold;

  /**
   * If the join is to be replayed: the two states and the two halves of the slots of each merge.
   */
  private final @Nullable IntList merges;

  private double excess;

  /** Takes upper bounds on the probabilities of the states of the two tables. */
  Relaxation(double[] rows, double[] columns, double[] qOfSlot, double threshold, boolean traced) {
    this.rows = rows;
    this.columns = columns;
    this.qOfSlot = qOfSlot;
    this.threshold = threshold;
    merges = traced ? new IntList() : null;
  }

  /** Returns an empty one for the same join, for one thread to fill and {@link #add}. */
  Relaxation fork() {
    return new Relaxation(rows, columns, qOfSlot, threshold, merges != null);
  }

  void add(Relaxation other) {
    excess += other.excess;
    for (int k = 0; merges != null && other.merges != null && k < other.merges.size(); k++) {
      merges.add(other.merges.get(k));
    }
  }

  /** Returns whether to merge at some slots in a pair of states, and if so counts the excess. */
  boolean allows(int row, int column, long slots) {
    double error = rows[row] * columns[column];
    long left = slots;
    for (int k = 0; left != 0 && k < MOST_COUNTED; k++, left &= left - 1) {
      error *= qOfSlot[Long.numberOfTrailingZeros(left)];
    }
    if (!(error < threshold)) {
      return false;
    }
    excess += error;
    if (merges != null) {
      merges.add(row);
      merges.add(column);
      merges.add((int) (slots ^ left));
      merges.add((int) ((slots ^ left) >>> Integer.SIZE));
    }
    return true;
  }

  double excess() {
    return excess;
  }

  int[] merges() {
    return merges == null ? new int[0] : merges.toArray();
  }

  /** Returns the excess of some {@link #merges} in a semiring. */
  static double excess(
      int[] merges, double[] rows, double[] columns, int[] eventOfSlot, Semiring semiring) {
    double[] factors = Arrays.stream(columns).map(semiring::factor).toArray();
    Map<Long, double[]> bySlots = new LinkedHashMap<>();
    for (int k = 0; k < merges.length; k += 4) {
      long slots = Integer.toUnsignedLong(merges[k + 2]) | (long) merges[k + 3] << Integer.SIZE;
      double[] sum = bySlots.computeIfAbsent(slots, any -> semiring.zeros(1));
      sum[0] = semiring.multiplyAdd(rows[merges[k]], factors[merges[k + 1]], sum[0]);
    }
    double excess = semiring.zero();
    for (Map.Entry<Long, double[]> sum : bySlots.entrySet()) {
      double term = sum.getValue()[0];
      for (long left = sum.getKey(); left != 0; left &= left - 1) {
        term = semiring.times(term, semiring.of(eventOfSlot[Long.numberOfTrailingZeros(left)] ^ 1));
      }
      excess = semiring.plus(term, excess);
    }
    return excess;
  }
}
