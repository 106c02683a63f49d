package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.job.Job;

/**
 * Joins two tables, in time linear in the pairs that it takes. A large join is cut into chunks,
 * which threads sum apart. The chunks depend on the pairs alone, so the number of threads cannot
 * change a digit.
 */
final class Joiner {
  /**
   * Under conditions, "accepted" and "rejected" are states too, flagged in the first bits of the
   * prefix.
   */
  static final int END_BITS = 2;

  private final Supplier<States> states;
  private final Semiring numbers;
  private final Job job;
  private final List<StatePool> pools = new ArrayList<>();

  Joiner(Supplier<States> states, Semiring numbers, Job job) {
    this.states = states;
    this.numbers = numbers;
    this.job = job;
  }

  /** One join: its tables, with the masses that their pairs multiply. */
  private final class Work {
    final Table a;
    final Table b;
    final StatePairs pairs;
    final Bag bag;
    final double[] rowMasses;
    final double[] columnMasses;
    final long[] staying;

    /** Whether a pair that is accepted or rejected can leave the table: no condition is open. */
    final boolean settles;

    final int @Nullable [] children;

    Work(
        Table a,
        Table b,
        StatePairs pairs,
        Bag bag,
        Table.Extent extent,
        int @Nullable [] children) {
      this.a = a;
      this.b = b;
      this.pairs = pairs;
      this.bag = bag;
      this.children = children;
      rowMasses = pairs.rowSide.closed(a.masses, numbers);
      columnMasses = pairs.columnSide.closed(b.masses, numbers);
      staying = Arrays.copyOf(extent.conditions().toLongArray(), a.prefix);
      settles = a.prefix == 0 || (extent.slots() == 0 && bag.complete());
    }

    /** Sums a stretch of the pairs into a pool, and returns the masses of the two ends. */
    double[] sum(long from, long to, StatePool pool, @Nullable Relaxation relaxation) {
      // Made here, so that they lie apart from what other threads write.
      States joining = states.get();
      joining.relaxBy(relaxation);
      long[] out = new long[a.longest + b.longest + joining.mostGrowth()];
      double[] ends = new double[2];
      pool.reset(Math.min(to - from, a.size()) / 2);
      pool.numberInto(children);
      long first = 0;
      for (int r = pairs.rows.length - 1; r >= 0 && first < to; first += pairs.limits[r--]) {
        long last = first + pairs.limits[r] - 1;
        if (last >= from) {
          int high = (int) (last - Math.max(from, first));
          int low = (int) Math.max(0, last + 1 - to);
          row(joining, r, high, low, (int) last, out, pool, ends);
          if (first / Sizes.PAIRS_A_CHECK != (last + 1) / Sizes.PAIRS_A_CHECK) {
            job.check();
          }
        }
      }
      pool.numberInto(null);
      return ends;
    }

    /** Takes one row with its columns from {@code high} down to {@code low}. */
    private void row(
        States joining,
        int r,
        int high,
        int low,
        int last,
        long[] out,
        StatePool pool,
        double[] ends) {
      int i = pairs.rows[r];
      int offset = pairs.firstColumn(r);
      double own = rowMasses[i];
      for (int c = high; c >= low; c--) {
        int j = pairs.columns[offset + c];
        int child =
            a.prefix == 0
                ? joining.join(a, i, b, j, bag, out)
                : underConditions(joining, i, j, out);
        if (child >= 0) {
          pool.offer(out, 0, child, own * columnMasses[j], last - c);
        } else {
          ends[~child] += own * columnMasses[j];
          if (children != null) {
            children[last - c] = child;
          }
        }
      }
    }

    private int underConditions(States joining, int i, int j, long[] out) {
      int fromA = a.starts[i];
      int fromB = b.starts[j];
      for (int k = 0; k < a.prefix; k++) {
        out[k] = (a.words[fromA + k] | b.words[fromB + k]) & staying[k];
      }
      int marks = (int) (a.words[fromA] | b.words[fromB]) & ((1 << END_BITS) - 1);
      int end = marks != 0 ? -marks : joining.join(a, i, b, j, bag, out);
      if (end >= 0 || settles) {
        return end;
      }
      out[0] |= -end;
      return a.prefix;
    }
  }

  /**
   * Returns the joined table, and fills {@code children}, if not null, with the state or the end of
   * each pair.
   */
  Table join(
      Table a,
      Table b,
      StatePairs pairs,
      Bag bag,
      @Nullable Relaxation relaxation,
      Table.Extent extent,
      int @Nullable [] children,
      int step) {
    long halves = Math.min(Sizes.MOST_CHUNKS / 2, 1 + pairs.count / Sizes.PAIRS_A_STATE / a.size());
    int chunks = pairs.count < Sizes.LEAST_PARALLEL_PAIRS ? 1 : 2 * (int) halves;
    long[] first = new long[chunks + 1];
    Arrays.setAll(first, chunk -> pairs.count * chunk / chunks);
    while (pools.size() < chunks) {
      pools.add(new StatePool(job));
    }
    Work work = new Work(a, b, pairs, bag, extent, children);
    double[][] ends = new double[chunks][];
    @Nullable Relaxation[] forks = new Relaxation[chunks];
    Arrays.setAll(forks, chunk -> relaxation == null ? null : relaxation.fork());
    job.parallel(
        chunks, (k, worker) -> ends[k] = work.sum(first[k], first[k + 1], pools.get(k), forks[k]));
    for (int chunk = 0; relaxation != null && chunk < chunks; chunk++) {
      relaxation.add(Objects.requireNonNull(forks[chunk]));
    }
    StatePool all = pools.get(0);
    for (int chunk = 1; chunk < chunks; chunk++) {
      int[] moved = all.addAll(pools.get(chunk));
      for (int k = (int) first[chunk]; children != null && k < first[chunk + 1]; k++) {
        children[k] = children[k] < 0 ? children[k] : moved[children[k]];
      }
      ends[0][0] += ends[chunk][0];
      ends[0][1] += ends[chunk][1];
    }
    int[] starts = new int[all.size() + 1];
    long[] words = all.words(starts);
    double[] masses = all.masses();
    double open = TableMass.open(masses, a.prefix > 0, numbers);
    TableMass own =
        new TableMass(open, ends[0][~States.ACCEPTED], ends[0][~States.REJECTED], pairs.skipped, 0);
    return new Table(words, starts, masses, a.prefix, own, extent, step);
  }
}
