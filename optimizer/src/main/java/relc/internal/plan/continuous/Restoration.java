package relc.internal.plan.continuous;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.Trial;

/**
 * A solver ends near the edge of the feasible set, on either side. This takes its point to the
 * right side, by a root search.
 */
final class Restoration {
  private static final double[] STRETCHES = {1e-8, 1e-5, 1e-2};
  private static final double[] MARGINS = {1e-6, 1e-6, 1e-3, 1e-9};

  /** A step this small is what a solver left behind, not a purchase. */
  private static final double CRUMB = 1e-8;

  private final Allocation allocation;
  private final List<Objective> requirements;
  private final Precision precision;

  Restoration(Allocation allocation, Precision precision) {
    this.precision = precision;
    this.allocation = allocation;
    requirements = allocation.task().requirements();
  }

  /**
   * Returns a plan close to a point that meets the requirements, or else the one that came nearest.
   */
  Trial settle(double[] y) {
    return allocation.assess(restore(allocation.each(i -> y[i] < CRUMB ? 0 : y[i])));
  }

  private double[] restore(double[] start) {
    if (allocation.worstExcess(start) <= 0) {
      return start;
    }
    // A little more of all that is bought needs no slope, which a worst row hardly has.
    for (double stretch : STRETCHES) {
      double[] y = allocation.region().shrink(allocation.each(i -> start[i] * (1 + stretch)));
      if (allocation.worstExcess(y) <= 0) {
        return edge(start, y);
      }
    }
    double[] outside = start;
    for (int i = 0; i < MARGINS.length; i++) {
      // The first try leaves alone what is not bought, lest it add crumbs to the shopping list.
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
    double[] own = new double[start.length];
    // A change of loss over a requirement's largest derivative is a distance.
    double[] steepness =
        requirements.stream()
            .mapToDouble(
                requirement -> {
                  allocation.loss(requirement, start, own);
                  double largest = ProjectedGradient.largest(own);
                  return largest > 1e-100 ? largest : 1;
                })
            .toArray();
    ProjectedGradient.Objective misses =
        (y, gradient) -> {
          Arrays.fill(gradient, 0);
          double sum = 0;
          for (int j = 0; j < steepness.length; j++) {
            double accuracy = requirements.get(j).threshold() - margin * Math.min(1, steepness[j]);
            double over = Math.max(0, allocation.loss(requirements.get(j), y, own) - accuracy);
            double weight = 1 / steepness[j] / Math.min(1, steepness[j]);
            sum += weight * over * over / 2;
            for (int i = 0; i < y.length; i++) {
              gradient[i] += onlyBought && start[i] == 0 ? 0 : weight * over * own[i];
            }
          }
          return sum;
        };
    return ProjectedGradient.minimize(
        allocation.region(), misses, start, precision, allocation.task().allowance());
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
