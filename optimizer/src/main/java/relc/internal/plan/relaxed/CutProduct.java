package relc.internal.plan.relaxed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.graph.IntList;

/**
 * A product of items' q, which is exp(-s) for the sum s of their drops, and the linear functions of
 * the rungs that lie below it. Those come from the tangents of exp(-s), and from its chords between
 * neighbouring sums that the rungs can make. A rung that drops past the end of such a line takes
 * off no more than there is. It is immutable.
 */
final class CutProduct {
  private static final int MOST_SUMS = 24;
  private static final double SAME = 1e-9;

  /** A line starts at no more than so many caps, so that its sums keep their digits. */
  private static final double TALL = 1e4;

  /** Where only a perfect part will do, there are no digits to keep. */
  private static final double NOTHING = 1e-100;

  private static final double TALLEST = 1e9;

  private static final double ROUNDING = 1e-13;

  /** The line {@code height - slope * s}, which meets exp(-s) for the last time at {@code end}. */
  record Line(double height, double slope, double end) {
    static Line tangent(double at) {
      double slope = Math.exp(-at);
      return new Line(slope * (1 + at), slope, at);
    }

    static Line chord(double from, double to) {
      double start = Math.exp(-from);
      double slope = -start * Math.expm1(from - to) / (to - from);
      return new Line(start + slope * from, slope, to);
    }

    /** Returns what a rung with some drop takes off the height. */
    double relief(double drop, double share, boolean smooth) {
      return drop <= end || (smooth && share > 0) ? slope * drop : height - share;
    }
  }

  final int[] items;

  /** The most that it can be in a plan of interest. */
  final double cap;

  private final double tallest;
  private final Drops drops;

  private final List<Line> chords = new ArrayList<>();
  private final double[] starts;
  private final boolean everySum;

  CutProduct(int[] items, double cap, Drops drops) {
    this.items = items;
    this.cap = cap;
    tallest = cap * (cap < NOTHING ? TALLEST : TALL);
    this.drops = drops;

    double[] sums =
        isLinear() || Arrays.stream(items).anyMatch(item -> drops.smooth[item])
            ? new double[0]
            : leastSums();
    everySum = sums.length > 0 && sums.length < MOST_SUMS;
    int first = 0;
    while (first + 1 < sums.length && Math.exp(-sums[first + 1]) > cap) {
      first++;
    }
    for (int k = first; k + 1 < sums.length; k++) {
      chords.add(Line.chord(Math.max(sums[k], -Math.log(tallest)), sums[k + 1]));
    }
    if (everySum) {
      double last = sums[sums.length - 1];
      chords.add(new Line(Math.min(tallest, Math.exp(-last)), 0, last + SAME));
    }
    starts = Arrays.copyOfRange(sums, first, sums.length);
  }

  /** Returns the least finite sums that the rungs can make, in order. */
  private double[] leastSums() {
    double[] sums = {0};
    for (int item : items) {
      int from = drops.ladders.first(item);
      double[] all = new double[sums.length * (drops.ladders.first(item + 1) - from)];
      for (int k = 0; k < all.length; k++) {
        all[k] = sums[k % sums.length] + drops.byRung[from + k / sums.length];
      }
      Arrays.sort(all);
      int count = 0;
      for (int k = 0; k < all.length && count < MOST_SUMS && Double.isFinite(all[k]); k++) {
        if (count == 0 || all[k] > all[count - 1] + ROUNDING * (1 + all[k])) {
          all[count++] = all[k];
        }
      }
      sums = Arrays.copyOf(all, count);
    }
    return sums;
  }

  /** Returns whether one line gives it exactly. */
  boolean isLinear() {
    return items.length == 0 || (items.length == 1 && !drops.smooth[items[0]]);
  }

  /** The rungs of a product's items that a point has a share of. */
  static final class Support {
    final IntList rungs = new IntList();
    double[] weights = new double[0];

    /** The value of the line that was found last. */
    double value;
  }

  /** Returns the line that is highest at a mix of rungs, and leaves its value in the support. */
  Line highest(Support at) {
    if (isLinear()) {
      double height = Math.min(1, tallest);
      Line exact = new Line(height, 0, -Math.log(height));
      at.value = value(exact, at);
      return exact;
    }
    double sum = 0;
    for (int k = 0; k < at.rungs.size(); k++) {
      sum += at.weights[at.rungs.get(k)] * drops.byRung[at.rungs.get(k)];
    }
    Line best = everySum ? chords.get(0) : tangent(at);
    double most = value(best, at);
    for (int k = 0; k < chords.size() && (k == 0 || starts[k] <= sum + SAME); k++) {
      double value = value(chords.get(k), at);
      if (value > most) {
        most = value;
        best = chords.get(k);
      }
    }
    at.value = most;
    return best;
  }

  /**
   * A rung past the end counts as a share of the whole height, so the best tangent is that of the
   * other rungs alone.
   */
  private Line tangent(Support at) {
    double end = Math.max(0, -Math.log(cap));
    double least = end;
    for (int round = 0; round < 3; round++) {
      double sum = 0;
      double past = 0;
      for (int k = 0; k < at.rungs.size(); k++) {
        int rung = at.rungs.get(k);
        boolean within =
            drops.byRung[rung] <= end + 1 || (isSmooth(rung) && drops.shares[rung] > 0);
        sum += within ? at.weights[rung] * drops.byRung[rung] : 0;
        past += within ? 0 : at.weights[rung];
      }
      end = past < 1 ? Math.max(least, Math.min(700, sum / (1 - past))) : end;
    }
    return Line.tangent(end);
  }

  private boolean isSmooth(int rung) {
    return drops.smooth[drops.ladders.rung(rung).item()];
  }

  private double value(Line line, Support at) {
    double value = line.height;
    for (int k = 0; k < at.rungs.size(); k++) {
      int rung = at.rungs.get(k);
      value -=
          at.weights[rung] * line.relief(drops.byRung[rung], drops.shares[rung], isSmooth(rung));
    }
    return value;
  }

  /** Adds a multiple of a line's reliefs to a sum over the rungs. */
  void addReliefs(Line line, double multiple, double[] byRung) {
    for (int item : items) {
      for (int rung = drops.ladders.first(item); rung < drops.ladders.first(item + 1); rung++) {
        byRung[rung] +=
            multiple * line.relief(drops.byRung[rung], drops.shares[rung], drops.smooth[item]);
      }
    }
  }
}
