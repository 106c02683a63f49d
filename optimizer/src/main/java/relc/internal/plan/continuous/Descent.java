package relc.internal.plan.continuous;

import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/** One local optimum of an allocation. */
final class Descent {
  private Descent() {}

  static Trial from(Allocation allocation, double[] start, Precision precision) {
    PlanProblem task = allocation.task();
    if (task.requirements().isEmpty()) {
      return allocation.assess(
          ProjectedGradient.minimize(
              allocation.region(), allocation::objective, start, precision, task.allowance()));
    }
    return allocation
        .assess(start)
        .orBetter(
            new Restoration(allocation, precision)
                .settle(SequentialLp.descend(allocation, start, precision)));
  }
}
