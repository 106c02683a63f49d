package relc.internal.plan.problem;

import java.util.Map;
import java.util.Objects;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.model.Measure;

/**
 * A plan that has been evaluated: a pick and a level for each item. Its arrays are never changed.
 */
public final class EvaluatedPlan {
  private final int[] picks;
  private final double[] levels;
  private final double cost;
  private final double loss;
  private final double violation;
  private final double infeasibility;
  private final Map<Measure, Value> values;

  EvaluatedPlan(
      int[] picks,
      double[] levels,
      double cost,
      double loss,
      double violation,
      boolean allowed,
      Map<Measure, Value> values) {
    this.values = values;
    this.picks = picks.clone();
    this.levels = levels.clone();
    this.cost = cost;
    this.loss = loss;
    this.violation = violation;
    infeasibility = allowed ? violation : Double.POSITIVE_INFINITY;
  }

  /** Returns the plan's measures as the search saw them. */
  public Map<Measure, Value> values() {
    return values;
  }

  public Value value(Objective objective) {
    return Objects.requireNonNull(values.get(objective.function().measure()));
  }

  public int[] picks() {
    return picks.clone();
  }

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
        || choice.isOption()
        || (picks[item] > 0 && catalogue.choice(item, 0).start().equals(Laws.ABSENT));
  }

  public double cost() {
    return cost;
  }

  /** Returns the loss of the goal, or the cost if that is the goal. */
  public double loss() {
    return loss;
  }

  /** Returns the sum of the losses by which the requirements are missed. */
  public double violation() {
    return violation;
  }

  /** As {@link #violation}, but infinite if the plan breaks the budget or the limit on changes. */
  public double infeasibility() {
    return infeasibility;
  }

  public boolean isFeasible() {
    return infeasibility == 0;
  }

  /** Orders by infeasibility, then by loss, then by cost. */
  public boolean beats(EvaluatedPlan other) {
    if (infeasibility != other.infeasibility) {
      return infeasibility < other.infeasibility;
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
