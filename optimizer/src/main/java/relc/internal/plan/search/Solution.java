package relc.internal.plan.search;

import relc.internal.plan.PlanResult;
import relc.internal.plan.problem.Trial;

/**
 * What a search ends with.
 *
 * @param proved whether no plan is better; of an infeasible trial, whether none is feasible
 * @param floor a loss that no feasible plan goes below
 * @param sureFloor the same from the network alone, whatever the formulas leave out
 * @param finished whether the search ended by itself
 */
public record Solution(
    Trial best, boolean proved, double floor, double sureFloor, boolean finished) {
  public PlanResult.Status status() {
    return !best.isFeasible()
        ? PlanResult.Status.INFEASIBLE
        : proved ? PlanResult.Status.OPTIMAL : PlanResult.Status.BEST_FOUND;
  }

  Solution with(Trial trial) {
    return new Solution(trial, proved, floor, sureFloor, finished);
  }
}
