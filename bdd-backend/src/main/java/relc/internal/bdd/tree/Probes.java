package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.job.Job;

/**
 * What one join does with the vertices that have left. A probe is a state with the slots from which
 * such a vertex is reached in it; all vertices with the same probe share their fate. So the chances
 * of every vertex take the pairs times the probes of a state, which are about as many as its
 * blocks.
 */
final class Probes {
  private static final int GOOD = -1;
  private static final int BAD = -2;
  private static final int PAIRS_A_CHECK = 1 << 18;
  private static final int MOST_FATES = 1 << 30;

  /** The probes of state s have the numbers from {@code first[s]} up to {@code first[s + 1]}. */
  private final int[] first;

  private long[] slots = new long[16];
  private int count;

  private final int[] leaving;

  /**
   * For each pair, what becomes of each leaving vertex and each probe of its two states: a probe
   * here, GOOD or BAD.
   */
  private final int[] fates;

  private final int[] firstOfA;
  private final int[] firstOfB;

  /** While the probes are found: the latest of each state, and the one before each. */
  private int[] latest;

  private int[] earlier = new int[16];

  Probes(
      States states,
      Table a,
      Table b,
      Pairs pairs,
      Bag bag,
      int[] vertexOfSlot,
      int[] children,
      int size,
      Trace trace,
      Job job) {
    Probes ofA = trace.probes(a.step);
    Probes ofB = trace.probes(b.step);
    firstOfA = ofA == null ? new int[a.size() + 1] : ofA.first;
    firstOfB = ofB == null ? new int[b.size() + 1] : ofB.first;
    long[] slotsOfA = ofA == null ? slots : ofA.releaseSlots();
    long[] slotsOfB = ofB == null ? slots : ofB.releaseSlots();
    leaving =
        BitSet.valueOf(new long[] {bag.leaving()}).stream()
            .map(slot -> vertexOfSlot[slot])
            .toArray();
    fates = new int[countFates(pairs, job)];
    latest = new int[size];
    Arrays.fill(latest, -1);
    for (int r = pairs.rows.length - 1, k = 0, at = 0; r >= 0; r--) {
      int i = pairs.rows[r];
      for (int start = pairs.firstColumn(r), c = start + pairs.limits[r] - 1; c >= start; c--) {
        int j = pairs.columns[c];
        int child = children[k++];
        states.overlay(a, i, b, j, bag);
        for (long left = bag.leaving(); left != 0; left &= left - 1) {
          fates[at++] = fate(child, states.follow(left & -left, bag), job);
        }
        for (int probe = firstOfA[i]; probe < firstOfA[i + 1]; probe++) {
          fates[at++] = fate(child, states.follow(slotsOfA[probe], bag), job);
        }
        for (int probe = firstOfB[j]; probe < firstOfB[j + 1]; probe++) {
          fates[at++] = fate(child, states.follow(slotsOfB[probe], bag), job);
        }
        if (k % PAIRS_A_CHECK == 0) {
          job.check();
        }
      }
    }
    first = groupByState();
  }

  private long[] releaseSlots() {
    long[] released = slots;
    slots = new long[0];
    return released;
  }

  private int countFates(Pairs pairs, Job job) {
    long[] before = new long[pairs.columns.length + 1];
    for (int c = 0; c < pairs.columns.length; c++) {
      before[c + 1] = before[c] + firstOfB[pairs.columns[c] + 1] - firstOfB[pairs.columns[c]];
    }
    long sum = 0;
    for (int r = 0; r < pairs.rows.length; r++) {
      sum +=
          (long) pairs.limits[r]
                  * (leaving.length + firstOfA[pairs.rows[r] + 1] - firstOfA[pairs.rows[r]])
              + before[pairs.firstColumn(r) + pairs.limits[r]]
              - before[pairs.firstColumn(r)];
    }
    if (sum > MOST_FATES) {
      throw Job.outOfMemory();
    }
    job.reserve(4 * sum);
    return (int) sum;
  }

  private int fate(int state, long from, Job job) {
    if (from <= 0) {
      return from == 0 ? BAD : GOOD;
    }
    for (int probe = latest[state]; probe >= 0; probe = earlier[probe]) {
      if (slots[probe] == from) {
        return probe;
      }
    }
    if (count == slots.length) {
      job.reserve(24L * count);
      slots = Arrays.copyOf(slots, 2 * count);
      earlier = Arrays.copyOf(earlier, 2 * count);
    }
    slots[count] = from;
    earlier[count] = latest[state];
    latest[state] = count;
    return count++;
  }

  private int[] groupByState() {
    int[] starts = new int[latest.length + 1];
    int[] moved = new int[count];
    long[] sorted = new long[count];
    for (int state = 0, next = 0; state < latest.length; starts[++state] = next) {
      for (int probe = latest[state]; probe >= 0; probe = earlier[probe]) {
        sorted[next] = slots[probe];
        moved[probe] = next++;
      }
    }
    for (int at = 0; at < fates.length; at++) {
      fates[at] = fates[at] < 0 ? fates[at] : moved[fates[at]];
    }
    slots = sorted;
    latest = new int[0];
    earlier = latest;
    return starts;
  }

  /**
   * What all the other edges make of a table: their mass beside each state, and that in which each
   * probe is reached, and is not.
   */
  static final class Outside {
    final double[] all;
    final double[] fates;

    Outside(int states, int probes, Amounts in) {
      all = in.zeros(states);
      fates = in.zeros(2 * probes);
    }

    /** Multiplies by a factor for each state. */
    void scale(int[] first, double[] factors, Amounts in) {
      for (int state = 0; state < all.length; state++) {
        double factor = in.factor(factors[state]);
        all[state] = in.multiplyAdd(all[state], factor, in.zero());
        for (int k = 2 * first[state]; k < 2 * first[state + 1]; k++) {
          fates[k] = in.multiplyAdd(fates[k], factor, in.zero());
        }
      }
    }
  }

  /**
   * Takes the outside of the joined table to its two parts, and adds to the two sums of each
   * leaving vertex.
   */
  List<Outside> descend(
      Trace.Join join, double[] a, double[] b, Outside above, double[] sums, Amounts in) {
    Pairs pairs = join.pairs;
    Outside ofA = new Outside(a.length, firstOfA[a.length], in);
    Outside ofB = new Outside(b.length, firstOfB[b.length], in);
    double[] rows = pairs.rowSide.closed(a, in);
    double[] columns = Arrays.stream(pairs.columnSide.closed(b, in)).map(in::factor).toArray();
    double[] own = new double[2 * leaving.length];
    for (int r = pairs.rows.length - 1, k = 0, at = 0; r >= 0; r--) {
      int i = pairs.rows[r];
      double row = in.factor(rows[i]);
      Arrays.fill(own, in.zero());
      for (int start = pairs.firstColumn(r), c = start + pairs.limits[r] - 1; c >= start; c--) {
        int j = pairs.columns[c];
        double all = above.all[join.children[k++]];
        ofA.all[i] = in.multiplyAdd(all, columns[j], ofA.all[i]);
        ofB.all[j] = in.multiplyAdd(all, row, ofB.all[j]);
        at = gather(at, own, 0, leaving.length, above, all, columns[j], in);
        at = gather(at, ofA.fates, firstOfA[i], firstOfA[i + 1], above, all, columns[j], in);
        at = gather(at, ofB.fates, firstOfB[j], firstOfB[j + 1], above, all, row, in);
      }
      for (int side = 0; side < own.length; side++) {
        int place = 2 * leaving[side / 2] + side % 2;
        sums[place] = in.multiplyAdd(own[side], row, sums[place]);
      }
    }
    pairs
        .rowSide
        .closingFactors(a.length, in)
        .ifPresent(factors -> ofA.scale(firstOfA, factors, in));
    pairs
        .columnSide
        .closingFactors(b.length, in)
        .ifPresent(factors -> ofB.scale(firstOfB, factors, in));
    return List.of(ofA, ofB);
  }

  private int gather(
      int from,
      double[] target,
      int start,
      int end,
      Outside above,
      double all,
      double factor,
      Amounts in) {
    int at = from;
    for (int k = 2 * start; k < 2 * end; k += 2) {
      int fate = fates[at++];
      if (fate < 0) {
        target[k + ~fate] = in.multiplyAdd(all, factor, target[k + ~fate]);
      } else {
        target[k] = in.multiplyAdd(above.fates[2 * fate], factor, target[k]);
        target[k + 1] = in.multiplyAdd(above.fates[2 * fate + 1], factor, target[k + 1]);
      }
    }
    return at;
  }
}
