package relc.internal.plan.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.IntStream;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.ContinuousUpgrade;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Sorting;
import relc.internal.plan.problem.Tuning;

/**
 * Makes a feasible plan readable: drops the purchases that gain nothing, the costliest first, and
 * turns 0.59999999987 into 0.6. Each edit is evaluated, so the plan stays feasible.
 */
final class PlanRounding {

  private final PlanProblem problem;
  private final Catalogue catalogue;
  private final double maxLoss;
  private EvaluatedPlan plan;

  PlanRounding(PlanProblem problem, EvaluatedPlan plan) {
    this.problem = problem;
    this.plan = plan;
    catalogue = problem.catalogue;
    double improvement = Math.abs(problem.unchanged().loss() - plan.loss());
    maxLoss =
        plan.loss()
            + (problem.isDiscrete()
                ? Tuning.ROUNDING * Math.min(1, Math.abs(plan.loss())) + 2 * Math.ulp(plan.loss())
                : Tuning.ROUNDING_LOSS
                    * (problem.goal == null ? improvement : Math.min(1, improvement)));
  }

  EvaluatedPlan round() {
    Workers.inTime(this::edit);
    return plan;
  }

  private void edit() {
    double end = problem.workLimit.work() + Tuning.ROUNDING_WORK;
    Sorting.falling(catalogue.items(), this::cost).stream()
        .takeWhile(item -> !problem.workLimit.isOverdue() && problem.workLimit.work() < end)
        .forEach(this::economize);
    for (int digits = 2;
        digits <= Tuning.MAX_DIGITS && !problem.isDiscrete() && !problem.workLimit.isOverdue();
        digits++) {
      if (accept(plan.picks(), rounded(digits))) {
        break;
      }
    }
    trimToBudget();
  }

  private double cost(int item) {
    return catalogue.choice(item, plan.pick(item)).cost(plan.level(item));
  }

  /** A descent may pass the budget by its rounding. The costliest upgrade gives that back. */
  private void trimToBudget() {
    double[] levels = plan.levels();

    BigDecimal shown =
        IntStream.range(0, levels.length)
            .mapToObj(item -> Catalogue.rounded(cost(item)))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    if (problem.isDiscrete() || shown.doubleValue() <= problem.budget) {
      return;
    }
    double excess = shown.doubleValue() - problem.budget * (1 - Tuning.ROUNDING);
    for (int item : Sorting.falling(levels.length, this::cost)) {
      Choice choice = catalogue.choice(item, plan.pick(item));
      ContinuousUpgrade upgrade = choice.upgrade();
      if (upgrade != null && levels[item] != upgrade.to() && cost(item) - choice.cost() > excess) {
        levels[item] = upgrade.level(upgrade.step(levels[item]) - excess / upgrade.costOfStep());
        accept(plan.picks(), levels);
        return;
      }
    }
  }

  /** Takes the cheapest choice for an item that does as well, without an upgrade. */
  private void economize(int item) {
    for (int pick = 0; pick < catalogue.choices(item).size(); pick++) {
      Choice now = catalogue.choice(item, plan.pick(item));
      Choice other = catalogue.choice(item, pick);
      boolean changed = plan.pick(item) > 0 || plan.level(item) != now.baseLevel();
      if (changed && (pick == 0 || other.cost() < cost(item))) {
        int[] picks = plan.picks();
        double[] levels = plan.levels();
        picks[item] = pick;
        levels[item] = other.baseLevel();
        accept(picks, levels);
      }
    }
  }

  private double[] rounded(int digits) {
    double[] levels = plan.levels();
    for (int item = 0; item < levels.length; item++) {
      ContinuousUpgrade upgrade = catalogue.choice(item, plan.pick(item)).upgrade();
      if (upgrade != null && levels[item] != upgrade.from() && levels[item] != upgrade.to()) {
        double level =
            BigDecimal.valueOf(levels[item]).round(new MathContext(digits)).doubleValue();
        levels[item] = Math.max(upgrade.to(), Math.min(upgrade.from(), level));
      }
    }
    return levels;
  }

  private boolean accept(int[] picks, double[] levels) {
    EvaluatedPlan edited = problem.evaluate(picks, levels);
    boolean good = edited.isFeasible() && edited.loss() <= maxLoss;
    plan = good ? edited : plan;
    return good;
  }
}
