package relc.internal.plan.continuous;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.ContinuousUpgrade;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/**
 * The continuous problem that is left once the picks are made: how far to go along each ramp. A
 * variable is a step, scaled so that its whole reach, or one nine if that is less, is 1.
 */
public final class Allocation {
  private final PlanProblem task;
  private final int[] picks;
  private final int[] items;
  private final ContinuousUpgrade[] ramps;
  private final double[] reach;
  private final double[] scale;
  private final BudgetPolytope region;

  public Allocation(PlanProblem task, int[] picks) {
    this.task = task;
    this.picks = picks.clone();
    Catalogue catalogue = task.catalogue();
    double funds = Math.max(0, task.budget() - catalogue.fixedCost(picks));
    IntFunction<@Nullable ContinuousUpgrade> rampOf =
        item -> catalogue.choice(item, picks[item]).ramp();
    items =
        IntStream.range(0, picks.length)
            .filter(
                item -> {
                  ContinuousUpgrade ramp = rampOf.apply(item);
                  return ramp != null && ramp.reach(funds) > 1e-15;
                })
            .toArray();
    ramps = Arrays.stream(items).mapToObj(rampOf).toArray(ContinuousUpgrade[]::new);
    // Parts that cost far more than the best plan would spoil the scale of the rest.
    double stake = Math.min(funds, Math.max(Double.MIN_NORMAL, 2 * task.stake()));
    reach = each(i -> Math.max(1e-15, ramps[i].reach(stake)));
    scale = each(i -> Math.min(1, reach[i]));
    region =
        new BudgetPolytope(
            each(i -> reach[i] / scale[i]), each(i -> ramps[i].costOfStep() * scale[i]), funds);
  }

  PlanProblem task() {
    return task;
  }

  public BudgetPolytope region() {
    return region;
  }

  /** Returns a vector with an entry for each variable. */
  public double[] each(IntToDoubleFunction entry) {
    double[] vector = new double[items.length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** Returns the point that keeps a trial's upgrades, as far as the picks and the funds allow. */
  double[] pointOf(Trial trial) {
    return region.shrink(
        each(
            i ->
                trial.pick(items[i]) == picks[items[i]]
                    ? ramps[i].step(trial.level(items[i])) / scale[i]
                    : 0));
  }

  int[] picks() {
    return picks;
  }

  public Trial assess(double[] y) {
    return task.assess(picks, levels(y));
  }

  /** Returns the point of some levels of these picks, as far as the funds allow. */
  double[] pointOf(double[] levels) {
    return region.shrink(each(i -> ramps[i].step(levels[items[i]]) / scale[i]));
  }

  private double[] levels(double[] y) {
    double[] levels = task.catalogue().idle(picks);
    for (int i = 0; i < items.length; i++) {
      levels[items[i]] = ramps[i].level(y[i] >= region.upper(i) ? reach[i] : y[i] * scale[i]);
    }
    return levels;
  }

  /** Returns the loss of the goal, or the cost of the upgrades, and fills in its gradient. */
  public double objective(double[] y, double[] gradient) {
    Objective goal = task.goal();
    if (goal != null) {
      return loss(goal, y, gradient);
    }
    Arrays.setAll(gradient, region::price);
    return region.cost(y);
  }

  double loss(Objective target, double[] y) {
    return task.loss(target, picks, levels(y));
  }

  /** Returns the loss of a target, and fills in its gradient. */
  double loss(Objective target, double[] y, double[] gradient) {
    double[] levels = levels(y);
    Failure[] laws = task.laws(target, picks, levels);
    double[] byLaw = target.function().byLaw(laws, task.allowance());
    Value value = target.function().evaluate(laws, task.allowance());
    for (int i = 0; i < items.length; i++) {
      double derivative =
          target.slope(value)
              * byLaw[task.catalogue().component(items[i])]
              * ramps[i].slope(levels[items[i]])
              * scale[i];
      gradient[i] = Double.isFinite(derivative) ? derivative : 0;
    }
    return target.loss(value);
  }

  /** Returns the most by which a requirement is missed, which is negative if all have room. */
  double worstExcess(double[] y) {
    double[] levels = levels(y);
    return task.requirements().stream()
        .mapToDouble(
            r -> Math.min(PlanProblem.UNDEFINED, task.loss(r, picks, levels) - r.threshold()))
        .max()
        .orElse(-1);
  }
}
