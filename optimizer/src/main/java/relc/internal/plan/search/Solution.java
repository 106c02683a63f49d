package relc.internal.plan.search;

import relc.internal.job.TooLargeException;
import relc.internal.plan.PlanResult;
import relc.internal.plan.problem.EvaluatedPlan;

/**
 * The result of a search.
 *
 * @param proved whether no plan is better or, if the best is infeasible, whether none is feasible
 * @param lowerBound on the loss of every feasible plan, by the formulas as compiled
 * @param structuralBound a lower bound from cut sets, shortest paths or single faults, which holds
 *     whatever the formulas leave out
 * @param stop why the search ended
 */
public record Solution(
    EvaluatedPlan best,
    boolean proved,
    double lowerBound,
    double structuralBound,
    PlanResult.Stop stop) {
  /** Returns a plan of which nothing is proved. */
  public static Solution unproved(EvaluatedPlan plan, PlanResult.Stop stop) {
    return new Solution(plan, false, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, stop);
  }

  static Solution stopped(EvaluatedPlan plan, TooLargeException cause) {
    return unproved(plan, cause.isTimeout() ? PlanResult.Stop.TIMEOUT : PlanResult.Stop.MEMORY);
  }

  public PlanResult.Status status() {
    return !best.isFeasible()
        ? PlanResult.Status.INFEASIBLE
        : proved ? PlanResult.Status.OPTIMAL : PlanResult.Status.BEST_FOUND;
  }

  Solution with(EvaluatedPlan plan) {
    return new Solution(plan, proved, lowerBound, structuralBound, stop);
  }
}
