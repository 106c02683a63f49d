package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.job.Job;

/**
 * Joins two tables, in time linear in the pairs that it takes. A large join is cut into lanes,
 * which threads sum apart. The lanes depend on the pairs alone, so the number of threads cannot
 * change a digit.
 */
final class Joiner {
  private static final int LEAST_SHARED = 1 << 14;
  private static final int MOST_LANES = 16;

  /**
   * Lanes find many of the same states, so more than two pay only with so many pairs for each
   * state.
   */
  private static final int PAIRS_A_STATE = 64;

  private static final int PAIRS_A_CHECK = 1 << 18;

  private final Supplier<States> states;
  private final Amounts numbers;
  private final Job job;
  private final List<Lane> lanes = new ArrayList<>();

  Joiner(Supplier<States> states, Amounts numbers, Job job) {
    this.states = states;
    this.numbers = numbers;
    this.job = job;
  }

  /** A stretch of the pairs, and what they come to. */
  private final class Lane {
    final StatePool pool = new StatePool(job);
    double accepted;
    double rejected;

    void sum(
        Table a, Table b, Pairs pairs, Bag bag, long from, long to, int @Nullable [] children) {
      // Made here, so that it lies apart from what other threads write.
      States joining = states.get();
      long[] out = new long[a.longest + b.longest + joining.mostGrowth()];
      double[] ends = new double[2];
      pool.reset(Math.min(to - from, a.size()));
      long first = 0;
      for (int r = pairs.rows.length - 1; r >= 0 && first < to; first += pairs.limits[r--]) {
        long last = first + pairs.limits[r] - 1;
        if (last >= from) {
          row(
              joining,
              a,
              pairs.rows[r],
              b,
              pairs.columns,
              (int) (last - Math.max(from, first)),
              (int) Math.max(0, last + 1 - to),
              bag,
              out,
              ends,
              children,
              (int) last);
          if (first / PAIRS_A_CHECK != (last + 1) / PAIRS_A_CHECK) {
            job.check();
          }
        }
      }
      accepted = ends[~States.ACCEPTED];
      rejected = ends[~States.REJECTED];
    }

    /** Takes one state with the columns from {@code high} down to {@code low}. */
    private void row(
        States joining,
        Table a,
        int i,
        Table b,
        int[] columns,
        int high,
        int low,
        Bag bag,
        long[] out,
        double[] ends,
        int @Nullable [] children,
        int last) {
      double own = a.masses[i];
      for (int c = high; c >= low; c--) {
        int j = columns[c];
        int child = joining.join(a, i, b, j, bag, out);
        if (child >= 0) {
          child = pool.add(out, 0, child, own * b.masses[j]);
        } else {
          ends[~child] += own * b.masses[j];
        }
        if (children != null) {
          children[last - c] = child;
        }
      }
    }
  }

  /**
   * Returns the joined table, and fills {@code children}, if not null, with the state or the end of
   * each pair.
   */
  Table join(Table a, Table b, Pairs pairs, Bag bag, int @Nullable [] children, int step) {
    int count =
        pairs.count < LEAST_SHARED
            ? 1
            : 2 * (int) Math.min(MOST_LANES / 2, 1 + pairs.count / PAIRS_A_STATE / a.size());
    while (lanes.size() < count) {
      lanes.add(new Lane());
    }
    if (count == 1) {
      lanes.get(0).sum(a, b, pairs, bag, 0, pairs.count, children);
    } else {
      job.parallel(
          count,
          (lane, worker) ->
              lanes
                  .get(lane)
                  .sum(
                      a,
                      b,
                      pairs,
                      bag,
                      pairs.count * lane / count,
                      pairs.count * (lane + 1) / count,
                      children));
    }
    Lane all = lanes.get(0);
    for (int lane = 1; lane < count; lane++) {
      int[] moved = all.pool.addAll(lanes.get(lane).pool);
      for (int k = (int) (pairs.count * lane / count),
              end = (int) (pairs.count * (lane + 1) / count);
          children != null && k < end;
          k++) {
        children[k] = children[k] < 0 ? children[k] : moved[children[k]];
      }
      all.accepted += lanes.get(lane).accepted;
      all.rejected += lanes.get(lane).rejected;
    }
    int[] starts = new int[all.pool.size() + 1];
    long[] words = all.pool.words(starts);
    double[] masses = all.pool.masses();
    double open = 0;
    for (double mass : masses) {
      open += mass;
    }
    Ends ends =
        new Ends(open, all.accepted, all.rejected, pairs.skipped(a.masses, b.masses, numbers))
            .after(a.ends, b.ends, numbers);
    return new Table(
        words,
        starts,
        masses,
        ends,
        (a.slots | b.slots) & ~bag.leaving(),
        a.terminals + b.terminals + Long.bitCount(bag.leaving() & bag.terminals()),
        step);
  }
}
