package relc.internal.plan.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.graph.IntList;
import relc.internal.plan.problem.Tuning;

/**
 * One product of a cut-set bound, and its linear underestimators. The product is exp(-s), where s
 * is the sum of its items' log reductions. Its tangents lie below it, and so do its chords between
 * neighbouring values that s can take. A breakpoint whose reduction alone goes beyond a line's end
 * gets a strengthened coefficient, which takes the line just to 0 or to that item's own ratio. It
 * is immutable.
 */
final class ProductTerm {
  /** Two values of s this close are equal. */
  private static final double SAME = 1e-9;

  /** A cap below this asks for a perfect part. */
  private static final double NEAR_ZERO = 1e-100;

  /** The relative rounding error of s. */
  private static final double ROUNDING = 1e-13;

  /** The line {@code intercept - slope * s}, which last meets exp(-s) at {@code end}. */
  record Line(double intercept, double slope, double end) {
    static Line tangent(double at) {
      double slope = Math.exp(-at);
      return new Line(slope * (1 + at), slope, at);
    }

    static Line chord(double from, double to) {
      double start = Math.exp(-from);
      double slope = -start * Math.expm1(from - to) / (to - from);
      return new Line(start + slope * from, slope, to);
    }
  }

  final int[] items;

  /** An upper bound on the product in any plan that is not pruned. */
  final double cap;

  private final double maxIntercept;
  private final LogReductions reductions;

  private final List<Line> chords = new ArrayList<>();
  private final double[] chordStarts;
  private final boolean hasAllChords;

  ProductTerm(int[] items, double cap, LogReductions reductions) {
    this.items = items;
    this.cap = cap;
    maxIntercept = cap * (cap < NEAR_ZERO ? Tuning.MAX_INTERCEPT_NEAR_ZERO : Tuning.MAX_INTERCEPT);
    this.reductions = reductions;

    double[] sums =
        isLinear() || Arrays.stream(items).anyMatch(item -> reductions.continuous[item])
            ? new double[0]
            : smallestSums();
    hasAllChords = sums.length > 0 && sums.length < Tuning.MAX_CHORDS;
    int first = 0;
    while (first + 1 < sums.length && Math.exp(-sums[first + 1]) > cap) {
      first++;
    }
    for (int k = first; k + 1 < sums.length; k++) {
      chords.add(Line.chord(Math.max(sums[k], -Math.log(maxIntercept)), sums[k + 1]));
    }
    if (hasAllChords) {
      double last = sums[sums.length - 1];
      chords.add(new Line(Math.min(maxIntercept, Math.exp(-last)), 0, last + SAME));
    }
    chordStarts = Arrays.copyOfRange(sums, first, sums.length);
  }

  /** Returns the smallest finite values that s can take, in order. */
  private double[] smallestSums() {
    double[] sums = {0};
    for (int item : items) {
      int from = reductions.first(item);
      double[] all = new double[sums.length * (reductions.first(item + 1) - from)];
      for (int k = 0; k < all.length; k++) {
        all[k] = sums[k % sums.length] + reductions.logs[from + k / sums.length];
      }
      Arrays.sort(all);
      int count = 0;
      for (int k = 0; k < all.length && count < Tuning.MAX_CHORDS && Double.isFinite(all[k]); k++) {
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
    return items.length == 0 || (items.length == 1 && !reductions.continuous[items[0]]);
  }

  /** The breakpoints of a product's items that have weight at a point. */
  static final class Support {
    final IntList breakpoints = new IntList();
    double[] weights = new double[0];

    /** The value there of the line that was found last. */
    double value;
  }

  /** Returns the line that is highest at a point, and leaves its value in the support. */
  Line bestLine(Support at) {
    if (isLinear()) {
      double intercept = Math.min(1, maxIntercept);
      Line exact = new Line(intercept, 0, -Math.log(intercept));
      at.value = value(exact, at);
      return exact;
    }
    double sum = 0;
    for (int k = 0; k < at.breakpoints.size(); k++) {
      sum += at.weights[at.breakpoints.get(k)] * reductions.logs[at.breakpoints.get(k)];
    }
    Line best = hasAllChords ? chords.get(0) : tangent(at);
    double bestValue = value(best, at);
    for (int k = 0; k < chords.size() && (k == 0 || chordStarts[k] <= sum + SAME); k++) {
      double value = value(chords.get(k), at);
      if (value > bestValue) {
        bestValue = value;
        best = chords.get(k);
      }
    }
    at.value = bestValue;
    return best;
  }

  /**
   * Returns the best tangent. The breakpoints beyond its end scale the whole line down, so it
   * touches at the mean s of the others. Which those are depends on the end, hence the iteration.
   */
  private Line tangent(Support at) {
    double end = Math.max(0, -Math.log(cap));
    double minEnd = end;
    for (int round = 0; round < 3; round++) {
      double sum = 0;
      double beyond = 0;
      for (int k = 0; k < at.breakpoints.size(); k++) {
        int b = at.breakpoints.get(k);
        boolean within =
            reductions.logs[b] <= end + 1
                || (reductions.isContinuousAt(b) && reductions.ratios[b] > 0);
        sum += within ? at.weights[b] * reductions.logs[b] : 0;
        beyond += within ? 0 : at.weights[b];
      }
      end = beyond < 1 ? Math.max(minEnd, Math.min(700, sum / (1 - beyond))) : end;
    }
    return Line.tangent(end);
  }

  /** Returns by how much a breakpoint at weight 1 lowers a line. */
  private double coefficient(Line line, int b, boolean continuous) {
    return reductions.logs[b] <= line.end || (continuous && reductions.ratios[b] > 0)
        ? line.slope * reductions.logs[b]
        : line.intercept - reductions.ratios[b];
  }

  private double value(Line line, Support at) {
    double value = line.intercept;
    for (int k = 0; k < at.breakpoints.size(); k++) {
      int b = at.breakpoints.get(k);
      value -= at.weights[b] * coefficient(line, b, reductions.isContinuousAt(b));
    }
    return value;
  }

  /** Adds a multiple of a line's coefficients to a linear function of the weights. */
  void addCoefficients(Line line, double multiple, double[] byBreakpoint) {
    for (int item : items) {
      for (int b = reductions.first(item); b < reductions.first(item + 1); b++) {
        byBreakpoint[b % byBreakpoint.length] +=
            multiple * coefficient(line, b, reductions.continuous[item]);
      }
    }
  }
}
