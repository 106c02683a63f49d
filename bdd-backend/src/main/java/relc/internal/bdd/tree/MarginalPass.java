package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.job.Job;

/**
 * One join's part in the marginal pass, which gives the connection probability of every vertex from
 * one sweep up the tree and one down, as in a junction tree (Lauritzen and Spiegelhalter, 1988).
 *
 * <p>An eliminated vertex is known in a state by its mark: the boundary slots that reach it. All
 * vertices with one mark are reached or cut off together, so the cost is the pairs times the marks
 * of a state, which are about as many as its blocks.
 */
final class MarginalPass {
  private static final int REACHED = -1;
  private static final int CUT_OFF = -2;
  private static final int MOST_IMAGES = 1 << 30;

  /** The marks of state s have the numbers from {@code first[s]} up to {@code first[s + 1]}. */
  private final int[] first;

  private long[] slots = new long[16];
  private int count;

  private final int[] leaving;

  /**
   * For each pair, the image of each leaving vertex and of each mark of its two states: a mark of
   * the joined state, REACHED or CUT_OFF.
   */
  private final int[] images;

  private final int[] firstOfA;
  private final int[] firstOfB;

  /** While the marks are found: the latest of each state, and the one before each. */
  private int[] latest;

  private int[] earlier = new int[16];

  MarginalPass(
      States states,
      Table a,
      Table b,
      StatePairs pairs,
      Bag bag,
      int[] vertexOfSlot,
      int[] children,
      int size,
      Trace trace,
      Job job) {
    MarginalPass ofA = trace.marks(a.step);
    MarginalPass ofB = trace.marks(b.step);
    firstOfA = ofA == null ? new int[a.size() + 1] : ofA.first;
    firstOfB = ofB == null ? new int[b.size() + 1] : ofB.first;
    long[] slotsOfA = ofA == null ? slots : ofA.releaseSlots();
    long[] slotsOfB = ofB == null ? slots : ofB.releaseSlots();
    leaving =
        BitSet.valueOf(new long[] {bag.leaving()}).stream()
            .map(slot -> vertexOfSlot[slot])
            .toArray();
    images = new int[countImages(pairs, job)];
    latest = new int[size];
    Arrays.fill(latest, -1);
    for (int r = pairs.rows.length - 1, k = 0, at = 0; r >= 0; r--) {
      int i = pairs.rows[r];
      for (int start = pairs.firstColumn(r), c = start + pairs.limits[r] - 1; c >= start; c--) {
        int j = pairs.columns[c];
        int child = children[k++];
        states.overlay(a, i, b, j, bag);
        for (long left = bag.leaving(); left != 0; left &= left - 1) {
          images[at++] = image(child, states.extendMark(left & -left, bag), job);
        }
        for (int mark = firstOfA[i]; mark < firstOfA[i + 1]; mark++) {
          images[at++] = image(child, states.extendMark(slotsOfA[mark], bag), job);
        }
        for (int mark = firstOfB[j]; mark < firstOfB[j + 1]; mark++) {
          images[at++] = image(child, states.extendMark(slotsOfB[mark], bag), job);
        }
        if (k % Sizes.PAIRS_A_CHECK == 0) {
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

  private int countImages(StatePairs pairs, Job job) {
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
    if (sum > MOST_IMAGES) {
      throw Job.outOfMemory();
    }
    job.reserve(4 * sum);
    return (int) sum;
  }

  private int image(int state, long from, Job job) {
    if (from <= 0) {
      return from == 0 ? CUT_OFF : REACHED;
    }
    for (int mark = latest[state]; mark >= 0; mark = earlier[mark]) {
      if (slots[mark] == from) {
        return mark;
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
      for (int mark = latest[state]; mark >= 0; mark = earlier[mark]) {
        sorted[next] = slots[mark];
        moved[mark] = next++;
      }
    }
    for (int at = 0; at < images.length; at++) {
      images[at] = images[at] < 0 ? images[at] : moved[images[at]];
    }
    slots = sorted;
    latest = new int[0];
    earlier = latest;
    return starts;
  }

  /**
   * The outside probabilities of a table: the mass of all other edges beside each state, and for
   * each mark the part of that in which it is reached, and in which it is not.
   */
  static final class Outside {
    final double[] all;
    final double[] images;

    Outside(int states, int marks, Semiring semiring) {
      all = semiring.zeros(states);
      images = semiring.zeros(2 * marks);
    }

    /** Multiplies by a factor for each state. */
    void scale(int[] first, double[] factors, Semiring semiring) {
      for (int state = 0; state < all.length; state++) {
        double factor = semiring.factor(factors[state]);
        all[state] = semiring.multiplyAdd(all[state], factor, semiring.zero());
        for (int k = 2 * first[state]; k < 2 * first[state + 1]; k++) {
          images[k] = semiring.multiplyAdd(images[k], factor, semiring.zero());
        }
      }
    }
  }

  /**
   * Takes the outside of the joined table to its two parts, and adds to the two sums of each
   * leaving vertex.
   */
  List<Outside> descend(
      Trace.Join join, double[] a, double[] b, Outside above, double[] sums, Semiring semiring) {
    StatePairs pairs = join.pairs;
    Outside ofA = new Outside(a.length, firstOfA[a.length], semiring);
    Outside ofB = new Outside(b.length, firstOfB[b.length], semiring);
    double[] rows = pairs.rowSide.closed(a, semiring);
    double[] columns =
        Arrays.stream(pairs.columnSide.closed(b, semiring)).map(semiring::factor).toArray();
    double[] own = new double[2 * leaving.length];
    for (int r = pairs.rows.length - 1, k = 0, at = 0; r >= 0; r--) {
      int i = pairs.rows[r];
      double row = semiring.factor(rows[i]);
      Arrays.fill(own, semiring.zero());
      for (int start = pairs.firstColumn(r), c = start + pairs.limits[r] - 1; c >= start; c--) {
        int j = pairs.columns[c];
        double all = above.all[join.children[k++]];
        ofA.all[i] = semiring.multiplyAdd(all, columns[j], ofA.all[i]);
        ofB.all[j] = semiring.multiplyAdd(all, row, ofB.all[j]);
        at = gather(at, own, 0, leaving.length, above, all, columns[j], semiring);
        at = gather(at, ofA.images, firstOfA[i], firstOfA[i + 1], above, all, columns[j], semiring);
        at = gather(at, ofB.images, firstOfB[j], firstOfB[j + 1], above, all, row, semiring);
      }
      for (int side = 0; side < own.length; side++) {
        int place = 2 * leaving[side / 2] + side % 2;
        sums[place] = semiring.multiplyAdd(own[side], row, sums[place]);
      }
    }
    pairs
        .rowSide
        .closingFactors(a.length, semiring)
        .ifPresent(factors -> ofA.scale(firstOfA, factors, semiring));
    pairs
        .columnSide
        .closingFactors(b.length, semiring)
        .ifPresent(factors -> ofB.scale(firstOfB, factors, semiring));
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
      Semiring semiring) {
    int at = from;
    for (int k = 2 * start; k < 2 * end; k += 2) {
      int image = images[at++];
      if (image < 0) {
        target[k + ~image] = semiring.multiplyAdd(all, factor, target[k + ~image]);
      } else {
        target[k] = semiring.multiplyAdd(above.images[2 * image], factor, target[k]);
        target[k + 1] = semiring.multiplyAdd(above.images[2 * image + 1], factor, target[k + 1]);
      }
    }
    return at;
  }
}
