package relc.internal.plan.problem;

import java.util.Map;
import java.util.Objects;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.model.Measure;

/**
 * A plan that has been evaluated: a pick and a level for each item.
 *
 * @param loss that of the goal, or the cost if that is the goal
 * @param violation the sum of the losses by which the requirements are missed
 * @param allowed whether it keeps to the budget, the limit on changes and the ties
 * @param values the plan's measures as the search saw them
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are copied on the way in and out.
public record EvaluatedPlan(
    int[] picks,
    double[] levels,
    double cost,
    double loss,
    double violation,
    boolean allowed,
    Map<Measure, Value> values) {
  public EvaluatedPlan {
    picks = picks.clone();
    levels = levels.clone();
  }

  public Value value(Objective objective) {
    return Objects.requireNonNull(values.get(objective.function().measure()));
  }

  @Override
  public int[] picks() {
    return picks.clone();
  }

  @Override
  public double[] levels() {
    return levels.clone();
  }

  public int pick(int item) {
    return picks[item];
  }

  public double level(int item) {
    return levels[item];
  }

  /** Returns whether it buys anything for an item. */
  public boolean changes(Catalogue catalogue, int item) {
    Choice choice = catalogue.choice(item, picks[item]);
    return levels[item] != choice.baseLevel()
        || !choice.options().isEmpty()
        || (picks[item] > 0 && catalogue.choice(item, 0).start().equals(Laws.ABSENT));
  }

  /** As {@link #violation}, but infinite if the plan is not allowed. */
  public double infeasibility() {
    return allowed ? violation : Double.POSITIVE_INFINITY;
  }

  public boolean isFeasible() {
    return infeasibility() == 0;
  }

  /** Orders by infeasibility, then by loss, then by cost. */
  public boolean beats(EvaluatedPlan other) {
    if (infeasibility() != other.infeasibility()) {
      return infeasibility() < other.infeasibility();
    }
    return Math.abs(loss - other.loss)
            > Tuning.ROUNDING * Math.min(1, Math.abs(loss)) + 2 * Math.ulp(loss)
        ? loss < other.loss
        : cost < other.cost * (1 - Tuning.ROUNDING);
  }

  public EvaluatedPlan orBetter(EvaluatedPlan other) {
    return other.beats(this) ? other : this;
  }
}
