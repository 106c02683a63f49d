package relc.internal.plan.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.ContinuousUpgrade;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Pricing;

/**
 * The continuous problem that is left once the picks are made: how much of each upgrade to buy. A
 * variable is an upgrade's step, scaled so that 1 is all that the funds allow, or one nine if that
 * is less.
 */
final class Allocation {
  final PlanProblem problem;
  final int[] picks;
  private final int[] items;
  private final ContinuousUpgrade[] upgrades;
  private final double[] maxStep;
  private final double[] scale;
  final BudgetPolytope polytope;

  Allocation(PlanProblem problem, int[] picks) {
    this.problem = problem;
    this.picks = picks.clone();
    Catalogue catalogue = problem.catalogue;
    double funds = Math.max(0, problem.budget - catalogue.fixedCost(picks));
    IntFunction<@Nullable ContinuousUpgrade> upgradeOf =
        item -> catalogue.choice(item, picks[item]).upgrade();
    IntPredicate affordable =
        item ->
            upgradeOf.apply(item) != null
                && Objects.requireNonNull(upgradeOf.apply(item)).maxStep(funds) > 1e-15;
    items = IntStream.range(0, picks.length).filter(affordable).toArray();
    upgrades = Arrays.stream(items).mapToObj(upgradeOf).toArray(ContinuousUpgrade[]::new);
    // Steps that cost far more than the incumbent would spoil the scale of the rest.
    double maxSpend = Math.min(funds, Math.max(Double.MIN_NORMAL, 2 * problem.maxSpend()));
    maxStep = each(i -> Math.max(1e-15, upgrades[i].maxStep(maxSpend)));
    scale = each(i -> Math.min(1, maxStep[i]));
    polytope =
        new BudgetPolytope(
            each(i -> maxStep[i] / scale[i]),
            each(i -> upgrades[i].costOfStep() * scale[i]),
            funds);
  }

  /** Returns a vector with an entry for each variable. */
  double[] each(IntToDoubleFunction entry) {
    double[] vector = new double[items.length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** Returns the point that keeps a plan's upgrades, as far as the picks and the funds allow. */
  double[] pointOf(EvaluatedPlan plan) {
    double[] levels = problem.catalogue.baseLevels(picks);
    for (int item : items) {
      levels[item] = plan.pick(item) == picks[item] ? plan.level(item) : levels[item];
    }
    return pointOf(levels);
  }

  EvaluatedPlan evaluate(double[] y) {
    return problem.evaluate(picks, levels(y));
  }

  /** Returns the point of some levels of these picks, as far as the funds allow. */
  double[] pointOf(double[] levels) {
    return polytope.shrink(each(i -> upgrades[i].step(levels[items[i]]) / scale[i]));
  }

  private double[] levels(double[] y) {
    double[] levels = problem.catalogue.baseLevels(picks);
    for (int i = 0; i < items.length; i++) {
      levels[items[i]] =
          upgrades[i].level(y[i] >= polytope.upper(i) ? maxStep[i] : y[i] * scale[i]);
    }
    return levels;
  }

  /** Returns the loss of the goal, or the cost of the upgrades, and fills in its gradient. */
  double goalLoss(double[] y, double[] gradient) {
    List<Objective> goals = problem.goals;
    Pricing pricing = problem.pricing;
    if (goals.isEmpty()) {
      Arrays.setAll(gradient, polytope::price);
      return polytope.cost(y);
    }
    if (pricing == null) {
      return loss(goals.get(0), y, gradient);
    }
    double[][] own = new double[goals.size()][y.length];
    double[] losses =
        IntStream.range(0, own.length).mapToDouble(k -> loss(goals.get(k), y, own[k])).toArray();
    List<Value> values =
        goals.stream()
            .map(
                goal ->
                    goal.function()
                        .evaluate(problem.laws(goal, picks, levels(y)), problem.workLimit))
            .toList();
    double cost = problem.catalogue.fixedCost(picks) + polytope.cost(y);
    double[] at = values.stream().mapToDouble(Value::value).toArray();
    double size = Math.abs(pricing.value(cost, at));
    double[] slopes = pricing.slopes(cost, at);
    for (int i = 0; i < y.length; i++) {
      double sum = slopes[0] * polytope.price(i);
      for (int k = 0; k < own.length; k++) {
        sum += slopes[1 + k] / goals.get(k).slope(values.get(k)) * own[k][i];
      }
      gradient[i] = Double.isFinite(sum / size) ? sum / size : 0;
    }
    return problem.goalLoss(cost, goal -> losses[goals.indexOf(goal)]);
  }

  /** Returns the loss of an objective, and fills in its gradient. */
  double loss(Objective objective, double[] y, double[] gradient) {
    double[] levels = levels(y);
    Failure[] laws = problem.laws(objective, picks, levels);
    double[] byLaw = objective.function().byLaw(laws, problem.workLimit);
    Value value = objective.function().evaluate(laws, problem.workLimit);
    for (int i = 0; i < items.length; i++) {
      int id = problem.catalogue.component(items[i]);
      double derivative =
          objective.slope(value) * byLaw[id] * upgrades[i].slope(levels[items[i]]) * scale[i];
      gradient[i] = Double.isFinite(derivative) ? derivative : 0;
    }
    return objective.loss(value);
  }

  /** Returns the largest violation of a requirement, which is negative if all have slack. */
  double maxViolation(double[] y) {
    double[] levels = levels(y);
    return problem.requirements.stream()
        .mapToDouble(
            r ->
                r.loss(r.function().evaluate(problem.laws(r, picks, levels), problem.workLimit))
                    - r.threshold())
        .map(violation -> Math.min(PlanProblem.UNDEFINED_VIOLATION, violation))
        .max()
        .orElse(-1);
  }
}
