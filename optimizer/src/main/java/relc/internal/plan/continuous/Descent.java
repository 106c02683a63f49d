package relc.internal.plan.continuous;

import java.util.stream.IntStream;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/** One local optimum of an allocation, by the method that suits its size and its requirements. */
final class Descent {
  private static final double FIRST_MOVE = 0.2;
  private static final double FIRST_FINE_MOVE = 1e-5;

  private Descent() {}

  static Trial from(Allocation allocation, double[] start, Precision precision) {
    PlanProblem task = allocation.task();
    if (task.requirements().isEmpty()) {
      return allocation.assess(
          ProjectedGradient.minimize(
              allocation.region(), allocation::objective, start, precision, task.allowance()));
    }
    if (precision.equals(Precision.ROUGH) && start.length <= SequentialLp.MOST_VARIABLES) {
      return allocation
          .assess(start)
          .orBetter(
              linear(
                  allocation,
                  start,
                  IntStream.range(0, start.length).toArray(),
                  FIRST_MOVE,
                  precision));
    }
    Trial found = new AugmentedLagrangian(allocation, precision).solve(start);
    double[] y = allocation.pointOf(found);
    int[] bought = IntStream.range(0, y.length).filter(i -> y[i] > 0).toArray();
    return precision.equals(Precision.FINE) && bought.length <= SequentialLp.MOST_VARIABLES
        ? found.orBetter(linear(allocation, y, bought, FIRST_FINE_MOVE, precision))
        : found;
  }

  private static Trial linear(
      Allocation allocation,
      double[] start,
      int[] variables,
      double firstMove,
      Precision precision) {
    return new AugmentedLagrangian(allocation, precision)
        .settle(
            SequentialLp.descend(allocation, start, variables, firstMove, precision.distance()));
  }
}
