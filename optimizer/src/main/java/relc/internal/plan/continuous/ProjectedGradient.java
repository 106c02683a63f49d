package relc.internal.plan.continuous;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;
import relc.internal.plan.problem.WorkLimit;

/**
 * The spectral projected gradient method (Birgin, Martinez and Raydan, 2000): Barzilai-Borwein
 * steps with a non-monotone line search. It never leaves the region. A step costs one gradient and
 * time linear in the variables, so it serves where SQP does not.
 */
public final class ProjectedGradient {
  private static final int MEMORY = 8;
  private static final int MOST_STEPS = 1000;
  private static final int MOST_CUTS = 25;
  private static final double LONGEST_STEP = 1e5;

  /** A function with its gradient. */
  public interface Objective {
    /** Returns the value, which may be infinite, and fills in the gradient. */
    double at(double[] y, double[] gradient);
  }

  private final BudgetPolytope region;
  private final Objective objective;
  private double[] y;
  private double[] gradient;
  private double value;

  private ProjectedGradient(BudgetPolytope region, Objective objective, double[] start) {
    this.region = region;
    this.objective = objective;
    y = start;
    gradient = new double[y.length];
    value = objective.at(y, gradient);
  }

  /** Returns the lowest point met on the way down from a start in the region. */
  public static double[] minimize(
      BudgetPolytope region,
      Objective objective,
      double[] start,
      Precision precision,
      WorkLimit allowance) {
    return new ProjectedGradient(region, objective, start).descend(precision, allowance);
  }

  private double[] descend(Precision precision, WorkLimit allowance) {
    double[] best = y;
    double first = value;
    double least = value;
    double[] recent = new double[MEMORY];
    Arrays.fill(recent, value);
    double length = 0.25 / largest(gradient);
    for (int step = 0, idle = 0;
        step < MOST_STEPS && idle < precision.patience() && !allowance.isSpent();
        step++) {
      double[] from = y;
      double[] slope = gradient;
      if (!advance(length, Arrays.stream(recent).max().orElseThrow())) {
        break;
      }
      recent[step % MEMORY] = value;
      idle =
          least - value > precision.gain() * Math.min(1, first - value) + 2e-16 * Math.abs(value)
              ? 0
              : idle + 1;
      if (value <= least) {
        least = value;
        best = y;
      }
      length =
          spectralLength(
              MathArrays.ebeSubtract(y, from), MathArrays.ebeSubtract(gradient, slope), step);
      allowance.charge(100L * y.length);
    }
    return best;
  }

  /** Takes the long and the short Barzilai-Borwein step in turn. */
  private double spectralLength(double[] moved, double[] turned, int step) {
    double curvature = dot(moved, turned);
    double length = step % 2 == 0 ? dot(moved, moved) / curvature : curvature / dot(turned, turned);
    return Math.min(
        curvature > 0 ? length : Double.POSITIVE_INFINITY, LONGEST_STEP / largest(gradient));
  }

  /** Moves to a point whose value is below the ceiling, unless this one is stationary. */
  private boolean advance(double length, double ceiling) {
    if (!Double.isFinite(length) || !Double.isFinite(value)) {
      return false;
    }
    double[] end = region.project(MathArrays.ebeSubtract(y, MathArrays.scale(length, gradient)));
    double[] direction = MathArrays.ebeSubtract(end, y);
    double descent = dot(gradient, direction);
    double share = 1;
    for (int cut = 0; cut < MOST_CUTS && descent < 0 && share * largest(direction) > 1e-14; cut++) {
      double[] next = cut == 0 ? end : between(y, end, share);
      double[] nextGradient = new double[y.length];
      double nextValue = objective.at(next, nextGradient);
      if (nextValue <= ceiling + 1e-4 * share * descent) {
        y = next;
        gradient = nextGradient;
        value = nextValue;
        return true;
      }
      double parabola = -0.5 * share * descent / (nextValue - value - share * descent);
      share *= Math.max(0.1, Math.min(0.5, parabola));
    }
    return false;
  }

  static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, i -> share == 1 ? to[i] : from[i] + share * (to[i] - from[i]));
    return point;
  }

  static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
