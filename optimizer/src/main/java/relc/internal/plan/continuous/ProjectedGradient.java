package relc.internal.plan.continuous;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * The spectral projected gradient method (Birgin, Martinez and Raydan, 2000): Barzilai-Borwein
 * steps with a non-monotone line search. Every iterate is within the budget. A step costs one
 * gradient and time linear in the variables, so it scales to sizes that SQP does not.
 */
final class ProjectedGradient {

  /** A function with its gradient. */
  interface Differentiable {
    /** Returns the value, which may be infinite, and fills in the gradient. */
    double at(double[] y, double[] gradient);
  }

  private final BudgetPolytope polytope;
  private final Differentiable function;
  private double[] y;
  private double[] gradient;
  private double value;

  private ProjectedGradient(BudgetPolytope polytope, Differentiable function, double[] start) {
    this.polytope = polytope;
    this.function = function;
    y = start;
    gradient = new double[y.length];
    value = function.at(y, gradient);
  }

  /** Returns the best iterate of a descent from a start within the budget. */
  static double[] minimize(
      Allocation allocation, Differentiable function, double[] start, Precision precision) {
    return new ProjectedGradient(allocation.polytope, function, start)
        .descend(precision, allocation.problem.workLimit);
  }

  private double[] descend(Precision precision, WorkLimit workLimit) {
    double[] best = y;
    double first = value;
    double bestValue = value;
    double[] recent = new double[Tuning.LINE_SEARCH_MEMORY];
    Arrays.fill(recent, value);
    double length = 0.25 / largest(gradient);
    for (int step = 0, stalled = 0;
        step < Tuning.GRADIENT_STEPS && stalled < precision.patience() && !workLimit.isSpent();
        step++) {
      double[] from = y;
      double[] slope = gradient;
      if (!lineSearch(length, Arrays.stream(recent).max().orElseThrow())) {
        break;
      }
      recent[step % Tuning.LINE_SEARCH_MEMORY] = value;
      double minGain = precision.gain() * Math.min(1, first - value) + 2e-16 * Math.abs(value);
      stalled = bestValue - value > minGain ? 0 : stalled + 1;
      if (value <= bestValue) {
        bestValue = value;
        best = y;
      }
      double[] s = MathArrays.ebeSubtract(y, from);
      length = spectralLength(s, MathArrays.ebeSubtract(gradient, slope), step);
      workLimit.charge(100L * y.length);
    }
    return best;
  }

  /**
   * Takes the long and the short Barzilai-Borwein step in turn, from the changes in y and in the
   * gradient.
   */
  private double spectralLength(double[] s, double[] dg, int step) {
    double curvature = dot(s, dg);
    double length = step % 2 == 0 ? dot(s, s) / curvature : curvature / dot(dg, dg);
    return Math.min(
        curvature > 0 ? length : Double.POSITIVE_INFINITY,
        Tuning.MAX_SPECTRAL_STEP / largest(gradient));
  }

  /** Backtracks to a point that meets Armijo's condition against the reference, if there is one. */
  private boolean lineSearch(double length, double reference) {
    if (!Double.isFinite(length) || !Double.isFinite(value)) {
      return false;
    }
    double[] end = polytope.project(MathArrays.ebeSubtract(y, MathArrays.scale(length, gradient)));
    double[] direction = MathArrays.ebeSubtract(end, y);
    double descent = dot(gradient, direction);
    double share = 1;
    for (int backtrack = 0;
        backtrack < Tuning.BACKTRACKS && descent < 0 && share * largest(direction) > 1e-14;
        backtrack++) {
      double[] next = backtrack == 0 ? end : between(y, end, share);
      double[] nextGradient = new double[y.length];
      double nextValue = function.at(next, nextGradient);
      if (nextValue <= reference + 1e-4 * share * descent) {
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
