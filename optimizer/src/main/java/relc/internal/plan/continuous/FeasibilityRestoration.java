package relc.internal.plan.continuous;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;

/**
 * Feasibility restoration. Sequential linear programming ends near the boundary of the feasible
 * set, on either side. This finds a feasible point close by, and then the boundary by a root
 * search.
 */
final class FeasibilityRestoration {
  /** The shares by which all purchases are enlarged, in turn. */
  private static final double[] STRETCHES = {1e-8, 1e-5, 1e-2};

  /** The slack in loss that each minimisation of the violation aims for, in turn. */
  private static final double[] MARGINS = {1e-6, 1e-6, 1e-3, 1e-9};

  /** A step this small is what a solver left behind, not a purchase. */
  private static final double NEGLIGIBLE_STEP = 1e-8;

  private final Allocation allocation;
  private final List<Objective> requirements;
  private final Precision precision;

  private FeasibilityRestoration(Allocation allocation, Precision precision) {
    this.precision = precision;
    this.allocation = allocation;
    requirements = allocation.problem.requirements;
  }

  /** Returns a feasible plan close to a point, or else the one with the least violation found. */
  static EvaluatedPlan restore(Allocation allocation, double[] y, Precision precision) {
    double[] start = allocation.each(i -> y[i] < NEGLIGIBLE_STEP ? 0 : y[i]);
    return allocation.evaluate(new FeasibilityRestoration(allocation, precision).restore(start));
  }

  private double[] restore(double[] start) {
    if (allocation.maxViolation(start) <= 0) {
      return start;
    }
    // Buying a little more of everything needs no gradient, which a worst row lacks at a tie.
    for (double stretch : STRETCHES) {
      double[] y = allocation.polytope.shrink(allocation.each(i -> start[i] * (1 + stretch)));
      if (allocation.maxViolation(y) <= 0) {
        return boundary(start, y);
      }
    }
    double[] outside = start;
    for (int i = 0; i < MARGINS.length; i++) {
      // The first try moves only what is bought, so that it adds no tiny purchases to the plan.
      double[] y = minimizeViolation(outside, MARGINS[i], i == 0);
      if (allocation.maxViolation(y) <= 0) {
        return boundary(outside, y);
      }
      outside = y;
    }
    return outside;
  }

  /** Minimises a quadratic penalty on the requirements, each tightened by a margin. */
  private double[] minimizeViolation(double[] start, double margin, boolean onlyBought) {
    double[] own = new double[start.length];
    // A change of loss over a requirement's largest derivative is a distance.
    double[] steepness = new double[requirements.size()];
    for (int j = 0; j < steepness.length; j++) {
      allocation.loss(requirements.get(j), start, own);
      double largest = ProjectedGradient.largest(own);
      steepness[j] = largest > 1e-100 ? largest : 1;
    }
    ProjectedGradient.Differentiable penalty =
        (y, gradient) -> {
          Arrays.fill(gradient, 0);
          double sum = 0;
          for (int j = 0; j < steepness.length; j++) {
            double tightened = requirements.get(j).threshold() - margin * Math.min(1, steepness[j]);
            double violation =
                Math.max(0, allocation.loss(requirements.get(j), y, own) - tightened);
            double weight = 1 / steepness[j] / Math.min(1, steepness[j]);
            sum += weight * violation * violation / 2;
            for (int i = 0; i < y.length; i++) {
              gradient[i] += onlyBought && start[i] == 0 ? 0 : weight * violation * own[i];
            }
          }
          return sum;
        };
    return ProjectedGradient.minimize(allocation, penalty, start, precision);
  }

  /** Returns where the line between two points enters the feasible set. */
  private double[] boundary(double[] outside, double[] inside) {
    UnivariateFunction along =
        t -> allocation.maxViolation(ProjectedGradient.between(outside, inside, t));
    try {
      double share =
          new BracketingNthOrderBrentSolver(1e-14, 1e-13, 0, 3)
              .solve(100, along, 0, 1, AllowedSolution.BELOW_SIDE);
      double[] boundary = ProjectedGradient.between(outside, inside, share);
      return allocation.maxViolation(boundary) <= 0 ? boundary : inside;
    } catch (MathRuntimeException e) {
      // The violation jumps where a measure becomes undefined, and then there is no root to find.
      return inside;
    }
  }
}
