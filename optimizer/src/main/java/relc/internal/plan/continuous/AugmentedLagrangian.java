package relc.internal.plan.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.problem.WorkLimit;

/**
 * A local optimum under requirements, by the method of multipliers (Powell, Hestenes, Rockafellar)
 * around {@link ProjectedGradient}. That ends near the edge of the feasible set, on either side, so
 * the last step is a root search that lands on the right side.
 */
final class AugmentedLagrangian {
  private static final int MOST_ROUNDS = 25;

  private static final double[] MARGINS = {1e-6, 1e-6, 1e-3, 1e-9};

  /** A step this small is what a solver left behind, not a purchase. */
  private static final double CRUMB = 1e-8;

  private final Allocation allocation;
  private final List<Objective> requirements;
  private final WorkLimit allowance;
  private final Precision precision;
  private final double[] multipliers;
  private final double[] penalties;

  /** For each requirement, its largest derivative: a change of loss over this is a distance. */
  private final double[] steepness;

  AugmentedLagrangian(Allocation allocation, Precision precision) {
    this.precision = precision;
    this.allocation = allocation;
    requirements = allocation.task().requirements();
    allowance = allocation.task().allowance();
    multipliers = new double[requirements.size()];
    penalties = new double[requirements.size()];
    steepness = new double[requirements.size()];
  }

  /** Returns the best plan found from a start, or the nearest miss. */
  Trial solve(double[] start) {
    double[] y = restore(start, 1);
    Trial restored = allocation.assess(y);
    if (!restored.isFeasible()) {
      return restored;
    }
    double stiffness = 10;
    double lastError = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && !allowance.isSpent(); round++) {
      rescale(y, stiffness);
      y =
          ProjectedGradient.minimize(
              allocation.region(), this::lagrangian, y, precision, allowance);
      double error = updateMultipliers(y);
      if (error < precision.distance() && round > 0) {
        break;
      }
      stiffness = Math.min(1e8, error > lastError / 4 ? stiffness * 5 : stiffness);
      lastError = error;
    }
    return restored.orBetter(settle(y));
  }

  /** Returns the plan at a point that a solver has left near the edge of the feasible set. */
  Trial settle(double[] y) {
    return allocation.assess(restore(allocation.each(i -> y[i] < CRUMB ? 0 : y[i]), 0));
  }

  /** Sets the penalties so that the goal and the requirements pull alike, whatever their units. */
  private void rescale(double[] y, double stiffness) {
    double[] gradient = new double[y.length];
    allocation.objective(y, gradient);
    double pull = sizeOf(gradient);
    for (int j = 0; j < penalties.length; j++) {
      allocation.loss(requirements.get(j), y, gradient);
      steepness[j] = sizeOf(gradient);
      penalties[j] = stiffness * pull / steepness[j] / Math.min(1, steepness[j]);
    }
  }

  private static double sizeOf(double[] gradient) {
    double largest = ProjectedGradient.largest(gradient);
    return largest > 1e-100 ? largest : 1;
  }

  private double lagrangian(double[] y, double[] gradient) {
    return allocation.objective(y, gradient)
        + penalty(y, gradient, j -> multipliers[j] / penalties[j]);
  }

  /** Returns the quadratic penalty on the shifted excesses, and adds its gradient. */
  private double penalty(double[] y, double[] gradient, IntToDoubleFunction shift) {
    double sum = 0;
    double[] own = new double[y.length];
    for (int j = 0; j < penalties.length; j++) {
      double aim = requirements.get(j).threshold() - shift.applyAsDouble(j);
      // A requirement with room to spare needs no gradient.
      boolean slack =
          multipliers[j] == 0
              && requirements.size() > 1
              && allocation.loss(requirements.get(j), y) <= aim;
      double over = slack ? 0 : Math.max(0, allocation.loss(requirements.get(j), y, own) - aim);
      sum += penalties[j] * over * over / 2;
      for (int i = 0; i < y.length; i++) {
        gradient[i] += penalties[j] * over * own[i];
      }
    }
    return sum;
  }

  /**
   * Returns how far the point is from meeting the requirements, and from using up those that bind.
   */
  private double updateMultipliers(double[] y) {
    double error = 0;
    for (int j = 0; j < multipliers.length; j++) {
      double change =
          Math.max(
              allocation.loss(requirements.get(j), y) - requirements.get(j).threshold(),
              -multipliers[j] / penalties[j]);
      multipliers[j] = Math.max(0, multipliers[j] + penalties[j] * change);
      error = Math.max(error, Math.abs(change) / Math.min(1, steepness[j]));
    }
    return error;
  }

  /** Returns a point close by that meets the requirements, or else the one that came nearest. */
  private double[] restore(double[] start, int firstTry) {
    double[] outside = start;
    for (int i = firstTry; i < MARGINS.length && allocation.worstExcess(outside) > 0; i++) {
      // Try 0 leaves alone what is not bought, lest it add crumbs to the shopping list.
      double[] y = push(outside, MARGINS[i], i == 0);
      if (allocation.worstExcess(y) <= 0) {
        return edge(outside, y);
      }
      outside = y;
    }
    return outside;
  }

  /** Returns the point that comes nearest to meeting every requirement with a margin. */
  private double[] push(double[] start, double margin, boolean onlyBought) {
    rescale(start, 1);
    ProjectedGradient.Objective misses =
        (y, gradient) -> {
          Arrays.fill(gradient, 0);
          double value = penalty(y, gradient, j -> margin * Math.min(1, steepness[j]));
          for (int i = 0; i < y.length && onlyBought; i++) {
            gradient[i] = start[i] == 0 ? 0 : gradient[i];
          }
          return value;
        };
    return ProjectedGradient.minimize(allocation.region(), misses, start, precision, allowance);
  }

  /** Returns where the line between two points enters the feasible set. */
  private double[] edge(double[] outside, double[] inside) {
    try {
      double share =
          new BracketingNthOrderBrentSolver(1e-14, 1e-13, 0, 3)
              .solve(
                  100,
                  t -> allocation.worstExcess(ProjectedGradient.between(outside, inside, t)),
                  0,
                  1,
                  AllowedSolution.BELOW_SIDE);
      double[] edge = ProjectedGradient.between(outside, inside, share);
      return allocation.worstExcess(edge) <= 0 ? edge : inside;
    } catch (MathRuntimeException e) {
      // The excess jumps where a measure becomes undefined, and then there is no root to find.
      return inside;
    }
  }
}
