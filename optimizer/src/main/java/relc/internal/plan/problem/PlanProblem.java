package relc.internal.plan.problem;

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
public final class PlanProblem {
  /** The shortfall of a measure without a value, which is more than any defined one has. */
  public static final double UNDEFINED = 1e6;

  private final Catalogue catalogue;
  private final @Nullable Objective goal;
  private final List<Objective> requirements;
  private final double budget;
  private final int limit;
  private final WorkLimit allowance;

  public PlanProblem(
      Plan plan,
      Catalogue catalogue,
      Function<Measure, MeasureFunction> functions,
      WorkLimit allowance) {
    Measure measure = plan.goal().measure();
    this.goal =
        measure == null ? null : Objective.goal(functions.apply(measure), plan.goal().maximize());
    this.requirements =
        plan.requirements().stream()
            .map(r -> Objective.of(functions.apply(r.measure()), r))
            .toList();
    this.catalogue = catalogue;
    this.budget = plan.budget().orElse(Double.POSITIVE_INFINITY);
    this.limit = Math.min(plan.limit().orElse(Integer.MAX_VALUE), catalogue.items());
    this.allowance = allowance;
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  /** Returns the goal, or null if that is the cost. */
  public @Nullable Objective goal() {
    return goal;
  }

  public List<Objective> requirements() {
    return requirements;
  }

  public WorkLimit allowance() {
    return allowance;
  }

  public double budget() {
    return budget;
  }

  /** Returns the money left after the picks, with room for rounding: 0.1 + 0.2 fits 0.3. */
  public double funds(int[] picks) {
    return budget * (1 + Objective.NOISE) - catalogue.fixedCost(picks);
  }

  /** Returns how many more components may change. */
  public int slots(int[] picks) {
    int slots = limit;
    for (int pick : picks) {
      slots -= pick > 0 ? 1 : 0;
    }
    return slots;
  }

  public boolean isLimited() {
    return limit < catalogue.items();
  }

  public boolean allows(int[] picks) {
    return funds(picks) >= 0 && slots(picks) >= 0;
  }

  /** Returns the plan that changes nothing. */
  public Trial unchanged() {
    int[] picks = new int[catalogue.items()];
    return assess(picks, catalogue.idle(picks));
  }

  /** Evaluates a plan. One that breaks the budget or the limit has an infinite shortfall. */
  public Trial assess(int[] picks, double[] levels) {
    double cost = cost(picks, levels);
    double loss = goal == null ? cost : loss(goal, picks, levels);
    double shortfall = Double.isFinite(loss) ? 0 : UNDEFINED;
    for (Objective requirement : requirements) {
      shortfall += Math.min(UNDEFINED, requirement.shortfall(loss(requirement, picks, levels)));
    }
    boolean allowed = cost <= budget * (1 + Objective.NOISE) && slots(picks) >= 0;
    return new Trial(picks, levels, cost, loss, allowed ? shortfall : Double.POSITIVE_INFINITY);
  }

  double cost(int[] picks, double[] levels) {
    double cost = 0;
    for (int item = 0; item < picks.length; item++) {
      cost += catalogue.choice(item, picks[item]).cost(levels[item]);
    }
    return cost;
  }

  public Failure[] laws(Objective target, int[] picks, double[] levels) {
    return target
        .function()
        .laws(catalogue, item -> catalogue.choice(item, picks[item]).law(levels[item]));
  }

  public double loss(Objective target, int[] picks, double[] levels) {
    return target.loss(value(target, picks, levels));
  }

  public Value value(Objective target, int[] picks, double[] levels) {
    return target.function().evaluate(laws(target, picks, levels), allowance);
  }
}
