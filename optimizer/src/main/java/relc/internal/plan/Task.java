package relc.internal.plan;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Plan;

/**
 * One plan as an optimisation problem. Every solver's answer is judged here, by {@link #assess}.
 */
final class Task {
  /** The shortfall of a measure without a value, which is more than any defined one has. */
  static final double UNDEFINED = 1e6;

  private final Catalogue catalogue;
  private final @Nullable Target goal;
  private final List<Target> requirements;
  private final double budget;
  private final int limit;
  private final Allowance allowance;

  Task(Plan plan, Catalogue catalogue, Function<Measure, Gauge> gauges, Allowance allowance) {
    Measure measure = plan.goal().measure();
    this.goal = measure == null ? null : Target.goal(gauges.apply(measure), plan.goal().maximize());
    this.requirements =
        plan.requirements().stream().map(r -> Target.of(gauges.apply(r.measure()), r)).toList();
    this.catalogue = catalogue;
    this.budget = plan.budget().orElse(Double.POSITIVE_INFINITY);
    this.limit = Math.min(plan.limit().orElse(Integer.MAX_VALUE), catalogue.items());
    this.allowance = allowance;
  }

  Catalogue catalogue() {
    return catalogue;
  }

  /** Returns the goal, or null if that is the cost. */
  @Nullable Target goal() {
    return goal;
  }

  List<Target> requirements() {
    return requirements;
  }

  Allowance allowance() {
    return allowance;
  }

  double budget() {
    return budget;
  }

  /** Returns the money left after the picks, with room for rounding: 0.1 + 0.2 fits 0.3. */
  double funds(int[] picks) {
    return budget * (1 + Target.NOISE) - catalogue.fixedCost(picks);
  }

  /** Returns how many more components may change. */
  int slots(int[] picks) {
    int slots = limit;
    for (int pick : picks) {
      slots -= pick > 0 ? 1 : 0;
    }
    return slots;
  }

  boolean isLimited() {
    return limit < catalogue.items();
  }

  boolean allows(int[] picks) {
    return funds(picks) >= 0 && slots(picks) >= 0;
  }

  /** Returns the plan that changes nothing. */
  Trial unchanged() {
    int[] picks = new int[catalogue.items()];
    return assess(picks, catalogue.idle(picks));
  }

  /** Evaluates a plan. One that breaks the budget or the limit has an infinite shortfall. */
  Trial assess(int[] picks, double[] levels) {
    double cost = cost(picks, levels);
    double loss = goal == null ? cost : loss(goal, picks, levels);
    double shortfall = Double.isFinite(loss) ? 0 : UNDEFINED;
    for (Target requirement : requirements) {
      shortfall += Math.min(UNDEFINED, requirement.shortfall(loss(requirement, picks, levels)));
    }
    boolean allowed = cost <= budget * (1 + Target.NOISE) && slots(picks) >= 0;
    return new Trial(picks, levels, cost, loss, allowed ? shortfall : Double.POSITIVE_INFINITY);
  }

  double cost(int[] picks, double[] levels) {
    double cost = 0;
    for (int item = 0; item < picks.length; item++) {
      cost += catalogue.choice(item, picks[item]).cost(levels[item]);
    }
    return cost;
  }

  Failure[] laws(Target target, int[] picks, double[] levels) {
    return target
        .gauge()
        .laws(catalogue, item -> catalogue.choice(item, picks[item]).law(levels[item]));
  }

  double loss(Target target, int[] picks, double[] levels) {
    return target.loss(value(target, picks, levels));
  }

  Value value(Target target, int[] picks, double[] levels) {
    return target.gauge().evaluate(laws(target, picks, levels), allowance);
  }
}
