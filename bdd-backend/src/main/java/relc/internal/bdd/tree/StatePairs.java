package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import relc.internal.bdd.kernel.Semiring;

/**
 * The pairs of states that a join takes: those that agree on their shared conditions, and whose
 * weights multiply to at least a bound. They are walked from the least likely row and column, so
 * that sums take their small terms first.
 */
final class StatePairs {
  final ConditionWeights rowSide;
  final ConditionWeights columnSide;

  /**
   * The states of the first table, likeliest first, and those of the second, so within each group.
   */
  final int[] rows;

  final int[] columns;

  /** How many columns of its group each row takes. */
  final int[] limits;

  final long count;

  /**
   * Over the likeliest pair that each row leaves out: the sums of its weight as a share of the
   * bound, and of that times its binary logarithm.
   */
  double nearShare;

  double nearLogarithm;

  /** The mass of the pairs that are not taken, as a number. */
  final double skipped;

  /**
   * The group of each state of the first table, unless there is only one; and where each group's
   * columns start.
   */
  private final int[] groups;

  private final int[] firstColumn;

  /** Takes the bits of the conditions that close, and the event of each bit. */
  StatePairs(
      Table a,
      Table b,
      double least,
      BitSet closing,
      int[] eventOfBit,
      Semiring numbers,
      StatePool scratch) {
    BitSet shared = (BitSet) b.extent.conditions().clone();
    BitSet unshared = (BitSet) shared.clone();
    shared.and(a.extent.conditions());
    unshared.andNot(shared);
    rowSide = new ConditionWeights(a, a.extent.conditions(), closing, eventOfBit);
    columnSide = new ConditionWeights(b, unshared, closing, eventOfBit);
    double[] rowWeights = rowSide.weights(a.masses, numbers);
    double[] columnWeights = columnSide.weights(b.masses, numbers);
    rows = a.likeliestFirst(rowWeights);
    if (shared.isEmpty()) {
      groups = new int[0];
      firstColumn = new int[] {0, b.size()};
      columns = b.likeliestFirst(columnWeights);
    } else {
      scratch.reset(b.size());
      int[] columnGroups = columnSide.groups(shared, scratch);
      groups = rowSide.groups(shared, scratch);
      firstColumn = new int[scratch.size() + 1];
      columns = grouped(b.likeliestFirst(columnWeights), columnGroups, firstColumn);
    }
    limits = new int[rows.length];
    count = limit(rowWeights, columnWeights, least == 0 ? 0 : Table.key(least) + Table.key(1) - 1);
    skipped = skipped(rowWeights, columnWeights, numbers);
    for (int r = 0; r < rows.length && least > 0; r++) {
      int column = firstColumn(r) + limits[r];
      if (column < firstColumn[group(r) + 1]) {
        double share = rowWeights[rows[r]] * columnWeights[columns[column]] / least;
        nearShare += share;
        nearLogarithm += share * Math.getExponent(share);
      }
    }
  }

  /**
   * Sorts states by group and keeps their order within each; it fills in where the groups start.
   */
  private static int[] grouped(int[] order, int[] groupOf, int[] first) {
    for (int group : groupOf) {
      first[group + 1]++;
    }
    for (int group = 1; group < first.length; group++) {
      first[group] += first[group - 1];
    }
    int[] next = first.clone();
    int[] sorted = new int[order.length];
    for (int state : order) {
      sorted[next[groupOf[state]]++] = state;
    }
    return sorted;
  }

  private long limit(double[] a, double[] b, int bound) {
    int[] ends = Arrays.copyOfRange(firstColumn, 1, firstColumn.length);
    long sum = 0;
    for (int r = 0; r < rows.length; r++) {
      int group = group(r);
      int rest = bound - Table.key(a[rows[r]]);
      while (ends[group] > firstColumn[group] && Table.key(b[columns[ends[group] - 1]]) < rest) {
        ends[group]--;
      }
      limits[r] = ends[group] - firstColumn[group];
      sum += limits[r];
    }
    return sum;
  }

  private int group(int row) {
    return groups.length == 0 ? 0 : groups[rows[row]];
  }

  int firstColumn(int row) {
    return firstColumn[group(row)];
  }

  /** Returns the mass of the pairs that are not taken, given the weights of the two sides. */
  double skipped(double[] a, double[] b, Semiring semiring) {
    // By column: the weight of the rows that stop just before it.
    double[] stopping = semiring.zeros(columns.length);
    for (int r = rows.length - 1; r >= 0; r--) {
      int column = firstColumn(r) + limits[r];
      if (column < firstColumn[group(r) + 1]) {
        stopping[column] = semiring.plus(a[rows[r]], stopping[column]);
      }
    }
    double skipped = semiring.zero();
    for (int group = 0; group + 1 < firstColumn.length; group++) {
      int first = firstColumn[group];
      while (first < firstColumn[group + 1] && stopping[first] == semiring.zero()) {
        first++;
      }
      double tail = semiring.zero();
      for (int column = firstColumn[group + 1] - 1; column >= first; column--) {
        tail = semiring.plus(b[columns[column]], tail);
        skipped =
            stopping[column] == semiring.zero()
                ? skipped
                : semiring.multiplyAdd(stopping[column], semiring.factor(tail), skipped);
      }
    }
    return skipped;
  }
}
