package relc.internal.bdd.tree;

import relc.internal.bdd.kernel.Amounts;

/**
 * The pairs of states that a join takes: those whose masses multiply to at least a bound. They are
 * walked from the least likely row and column, so that sums take their small terms first.
 */
final class Pairs {
  /** The states of the two tables, likeliest first. */
  final int[] rows;

  final int[] columns;

  /** How many columns each row takes. */
  final int[] limits;

  final long count;

  Pairs(Table a, Table b, double least) {
    rows = a.likeliestFirst();
    columns = b.likeliestFirst();
    limits = new int[rows.length];
    int bound = Table.key(least) + Table.key(1) - 1;
    long sum = 0;
    for (int r = 0, limit = columns.length; r < rows.length; r++) {
      int rest = bound - Table.key(a.masses[rows[r]]);
      while (limit > 0 && Table.key(b.masses[columns[limit - 1]]) < rest) {
        limit--;
      }
      limits[r] = limit;
      sum += limit;
    }
    count = sum;
  }

  /** Returns the mass of the pairs that are not taken, given the masses of the two tables. */
  double skipped(double[] a, double[] b, Amounts in) {
    double skipped = in.zero();
    double tail = in.zero();
    for (int first = 0, end = 0, column = columns.length; first < rows.length; first = end) {
      while (column > limits[first]) {
        tail = in.plus(b[columns[--column]], tail);
      }
      while (end < rows.length && limits[end] == limits[first]) {
        end++;
      }
      double run = in.zero();
      for (int r = end - 1; r >= first && column < columns.length; r--) {
        run = in.plus(a[rows[r]], run);
      }
      skipped = in.plus(in.times(run, tail), skipped);
    }
    return skipped;
  }
}
