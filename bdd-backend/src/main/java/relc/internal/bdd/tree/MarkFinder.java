package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.bdd.tuning.Thresholds;
import relc.internal.job.Job;

/**
 * The upward half of a {@link MarginalPass} at one join: it finds the marks of each joined state.
 * Marks are truncated as states are, since where vertices fail a likely state has many rare ones. A
 * large join is shared among threads by its joined states.
 */
final class MarkFinder {
  private static final int MOST_IMAGES = 1 << 30;

  private final Table a;
  private final Table b;

  private final StatePairs pairs;
  private final int[] children;
  private final Bag bag;
  private final Marks ofA;
  private final Marks ofB;
  private final Marks found;
  private final Job job;

  /** For each joined state, one more than the latest of its marks in its part's linked list. */
  private final int[] latest;

  private final double[] joinedWeights;

  MarkFinder(
      Table a, Table b, int size, StatePairs pairs, int[] children, Bag bag, Trace trace, Job job) {
    this.a = a;
    this.b = b;

    this.pairs = pairs;
    this.children = children;
    this.bag = bag;
    this.job = job;
    ofA = trace.marks(a);
    ofB = trace.marks(b);
    found = new Marks(size);
    latest = new int[size];
    joinedWeights = new double[size];
  }

  /** Follows the marks whose share of a pair weighs at least a threshold. */
  MarginalPass find(
      Supplier<States> encoding,
      double threshold,
      @Nullable Relaxation relaxation,
      int[] vertexOfSlot,
      Semiring numbers) {
    double[] rows = pairs.rowSide.weights(a.masses, numbers);
    double[] columns = pairs.columnSide.weights(b.masses, numbers);
    Part[] parts = new Part[pairs.count < Sizes.LEAST_PARALLEL_PAIRS / 4 ? 1 : Sizes.MARK_PARTS];
    job.parallel(
        parts.length,
        (k, worker) -> {
          parts[k] = new Part(k, parts.length, (States.OfReach) encoding.get(), relaxation);
          parts[k].follow(rows, columns, threshold);
        });
    ofA.release();
    ofB.release();
    found.allocate();
    int[][] images = new int[parts.length][];
    job.parallel(parts.length, (k, worker) -> images[k] = parts[k].finish());
    for (int k = 0; relaxation != null && k < parts.length; k++) {
      relaxation.add(Objects.requireNonNull(parts[k].relaxation));
    }
    int[] leaving =
        BitSet.valueOf(new long[] {bag.leaving()}).stream().map(at -> vertexOfSlot[at]).toArray();
    return new MarginalPass(found, ofA.first, ofB.first, leaving, images);
  }

  /** The pairs whose joined states belong to one part. */
  private final class Part {
    /** A mark in the list is its slots, the mark before it, and its weight. */
    private static final int RECORD = 3;

    private final int number;
    private final int parts;
    private final States.OfReach states;
    private final @Nullable Relaxation relaxation;
    private long[] list = new long[0];
    private int count;
    private int[] images = new int[0];
    private int used;

    Part(int number, int parts, States.OfReach states, @Nullable Relaxation whole) {
      this.number = number;
      this.parts = parts;
      this.states = states;
      relaxation = whole == null ? null : whole.fork();
      states.relaxBy(relaxation);
    }

    void follow(double[] rows, double[] columns, double threshold) {
      int leaving = Long.bitCount(bag.leaving());
      for (int r = pairs.rows.length - 1, k = 0; r >= 0; r--) {
        int i = pairs.rows[r];
        for (int start = pairs.firstColumn(r), c = start + pairs.limits[r] - 1; c >= start; c--) {
          int child = children[k++];
          if (k % Sizes.PAIRS_A_CHECK == 0) {
            job.check();
          }
          if (MarginalPass.partOf(child, parts) == number) {
            int j = pairs.columns[c];
            makeRoom(leaving + ofA.count(i) + ofB.count(j));
            states.overlay(a, i, b, j, bag);
            double weight = rows[i] * columns[j];
            joinedWeights[child] += weight;
            for (long left = bag.leaving(); left != 0; left &= left - 1) {
              images[used++] = image(child, left & -left, weight * Thresholds.VERTEX_SHARE);
            }
            follow(ofA, i, child, weight, threshold);
            follow(ofB, j, child, weight, threshold);
          }
        }
      }
    }

    private void makeRoom(int more) {
      if (used + more > images.length) {
        long length = Math.max(2L * (used + more), 6 * pairs.count / parts);
        if (length > MOST_IMAGES) {
          throw Job.outOfMemory();
        }
        job.reserve(8 * length);
        images = Arrays.copyOf(images, (int) length);
      }
      if (RECORD * (count + more) > list.length) {
        int length = RECORD * Math.max(2 * (count + more), 3 * latest.length / parts);
        job.reserve(12L * length);
        list = Arrays.copyOf(list, length);
      }
    }

    /** The likeliest mark of a state is always followed, as its pair is. */
    private void follow(Marks from, int state, int child, double weight, double threshold) {
      for (int first = from.first[state], mark = first; mark < from.first[state + 1]; mark++) {
        float share = from.shares[mark];
        if (mark > first && share < 1 && share * weight < threshold) {
          images[used++] = MarginalPass.REST_LEFT_OUT;
          return;
        }
        images[used++] = image(child, from.slots[mark], share * weight);
      }
    }

    private int image(int state, long before, double weight) {
      long after = states.extendMark(before, bag);
      if (after <= 0) {
        return after == 0 ? MarginalPass.CUT_OFF : MarginalPass.REACHED;
      }
      for (int mark = latest[state] - 1; mark >= 0; mark = earlier(mark)) {
        if (list[RECORD * mark] == after) {
          list[RECORD * mark + 2] = Double.doubleToRawLongBits(weight(mark) + weight);
          return mark;
        }
      }
      list[RECORD * count] = after;
      list[RECORD * count + 1] = latest[state] - 1L;
      list[RECORD * count + 2] = Double.doubleToRawLongBits(weight);
      latest[state] = count + 1;
      found.first[state + 1]++;
      return count++;
    }

    private int earlier(int mark) {
      return (int) list[RECORD * mark + 1];
    }

    private double weight(int mark) {
      return Double.longBitsToDouble(list[RECORD * mark + 2]);
    }

    /** Puts the marks in their places, and returns the images with those as their numbers. */
    int[] finish() {
      int[] moved = new int[count];
      int[] sorted = new int[16];
      for (int state = 0; state < latest.length; state++) {
        int size = MarginalPass.partOf(state, parts) == number ? found.count(state) : 0;
        sorted = size > sorted.length ? new int[2 * size] : sorted;
        for (int k = 0, mark = latest[state] - 1; k < size; k++, mark = earlier(mark)) {
          int at = k;
          for (; at > 0 && weight(sorted[at - 1]) < weight(mark); at--) {
            sorted[at] = sorted[at - 1];
          }
          sorted[at] = mark;
        }
        for (int k = 0, at = found.first[state]; k < size; k++, at++) {
          double share = weight(sorted[k]) / joinedWeights[state];
          found.slots[at] = list[RECORD * sorted[k]];
          found.shares[at] = share < 1 ? (float) share : 1;
          moved[sorted[k]] = at;
        }
      }
      int[] renumbered = new int[used];
      for (int at = 0; at < used; at++) {
        renumbered[at] = images[at] < 0 ? images[at] : moved[images[at]];
      }
      return renumbered;
    }
  }
}
