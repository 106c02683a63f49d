package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.bdd.tuning.Thresholds;
import relc.internal.job.Job;

/**
 * The upward half of a {@link MarginalPass} at one join: it finds the marks of each joined state.
 * Marks are truncated as states are, since where vertices fail a likely state has many rare ones.
 */
final class MarkFinder {
  private static final int MOST_IMAGES = 1 << 30;

  private final States.OfReach states;
  private final Table a;
  private final Table b;
  private final Table joined;
  private final StatePairs pairs;
  private final int[] children;
  private final Bag bag;

  private final Marks ofA;
  private final Marks ofB;

  /** The marks so far, as a linked list for each state. */
  private final int[] latest;

  private int[] earlier = new int[16];
  private long[] slots = new long[16];
  private double[] masses = new double[16];
  private int count;
  private int[] images = new int[0];
  private int used;

  /** The marks of a table's states. Those of one state are together, the likeliest first. */
  static final class Marks {
    /** The marks of state s have the numbers from {@code first[s]} up to {@code first[s + 1]}. */
    final int[] first;

    long[] slots;

    /** How much each mark matters beside its state, by the vertices that are likely to have it. */
    float[] shares;

    Marks(int states, int marks) {
      first = new int[states + 1];
      slots = new long[marks];
      shares = new float[marks];
    }

    /** Frees what only the way up needs. */
    void release() {
      slots = new long[0];
      shares = new float[0];
    }
  }

  MarkFinder(
      States.OfReach states,
      Table a,
      Table b,
      Table joined,
      StatePairs pairs,
      int[] children,
      Bag bag,
      Trace trace) {
    this.states = states;
    this.a = a;
    this.b = b;
    this.joined = joined;
    this.pairs = pairs;
    this.children = children;
    this.bag = bag;

    ofA = trace.marks(a);
    ofB = trace.marks(b);
    latest = new int[joined.size()];
    Arrays.fill(latest, -1);
  }

  /** Follows the marks whose share of a pair weighs at least a threshold. */
  MarginalPass find(
      double threshold,
      @Nullable Relaxation relaxation,
      int[] vertexOfSlot,
      Semiring numbers,
      Job job) {
    states.relaxBy(relaxation);
    double[] rows = pairs.rowSide.weights(a.masses, numbers);
    double[] columns = pairs.columnSide.weights(b.masses, numbers);
    double[] closedRows = pairs.rowSide.closed(a.masses, numbers);
    double[] closedColumns = pairs.columnSide.closed(b.masses, numbers);
    int leaving = Long.bitCount(bag.leaving());
    for (int r = pairs.rows.length - 1, k = 0; r >= 0; r--) {
      int i = pairs.rows[r];
      for (int start = pairs.firstColumn(r), c = start + pairs.limits[r] - 1; c >= start; c--) {
        int j = pairs.columns[c];
        int child = children[k++];
        makeRoom(leaving + ofA.first[i + 1] - ofA.first[i] + ofB.first[j + 1] - ofB.first[j], job);
        states.overlay(a, i, b, j, bag);
        double mass = closedRows[i] * closedColumns[j];
        for (long left = bag.leaving(); left != 0; left &= left - 1) {
          images[used++] = image(child, left & -left, mass * Thresholds.VERTEX_SHARE);
        }
        double weight = rows[i] * columns[j];
        follow(ofA, i, child, mass, weight, threshold);
        follow(ofB, j, child, mass, weight, threshold);
        if (k % Sizes.PAIRS_A_CHECK == 0) {
          job.check();
        }
      }
    }
    ofA.release();
    ofB.release();
    Marks marks = groupByState();
    return new MarginalPass(
        marks,
        ofA.first,
        ofB.first,
        BitSet.valueOf(new long[] {bag.leaving()}).stream().map(at -> vertexOfSlot[at]).toArray(),
        Arrays.copyOf(images, used));
  }

  private void makeRoom(int more, Job job) {
    if (used + more > images.length) {
      long length = Math.max(2L * (used + more), 2 * pairs.count);
      if (length > MOST_IMAGES) {
        throw Job.outOfMemory();
      }
      job.reserve(8 * length);
      images = Arrays.copyOf(images, (int) length);
    }
    if (count + more > slots.length) {
      int length = Math.max(2 * (count + more), 2 * latest.length);
      job.reserve(40L * length);
      slots = Arrays.copyOf(slots, length);
      earlier = Arrays.copyOf(earlier, length);
      masses = Arrays.copyOf(masses, length);
    }
  }

  /** The likeliest mark of a state is always followed, as its pair is. */
  private void follow(Marks from, int state, int child, double mass, double weight, double least) {
    for (int first = from.first[state], mark = first; mark < from.first[state + 1]; mark++) {
      float share = from.shares[mark];
      if (mark > first && share < 1 && share * weight < least) {
        images[used++] = MarginalPass.REST_LEFT_OUT;
        return;
      }
      images[used++] = image(child, from.slots[mark], share * mass);
    }
  }

  private int image(int state, long before, double mass) {
    long after = states.extendMark(before, bag);
    if (after <= 0) {
      return after == 0 ? MarginalPass.CUT_OFF : MarginalPass.REACHED;
    }
    for (int mark = latest[state]; mark >= 0; mark = earlier[mark]) {
      if (slots[mark] == after) {
        masses[mark] += mass;
        return mark;
      }
    }
    slots[count] = after;
    masses[count] = mass;
    earlier[count] = latest[state];
    latest[state] = count;
    return count++;
  }

  private Marks groupByState() {
    Marks marks = new Marks(latest.length, count);
    int[] sorted = new int[count];
    for (int state = 0, next = 0; state < latest.length; marks.first[++state] = next) {
      int first = next;
      for (int mark = latest[state]; mark >= 0; mark = earlier[mark]) {
        int at = next++;
        for (; at > first && masses[sorted[at - 1]] < masses[mark]; at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = mark;
      }
      for (int at = first; at < next; at++) {
        double share = masses[sorted[at]] / joined.masses[state];
        marks.slots[at] = slots[sorted[at]];
        marks.shares[at] = share < 1 ? (float) share : 1;
      }
    }
    int[] moved = earlier;
    for (int at = 0; at < count; at++) {
      moved[sorted[at]] = at;
    }
    for (int at = 0; at < used; at++) {
      images[at] = images[at] < 0 ? images[at] : moved[images[at]];
    }
    return marks;
  }
}
