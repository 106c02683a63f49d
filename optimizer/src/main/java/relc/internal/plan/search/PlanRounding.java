package relc.internal.plan.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.stream.IntStream;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.ContinuousUpgrade;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/**
 * Makes a feasible plan fit to read: drops what buys nothing, the dearest first, and turns
 * 0.59999999987 into 0.6. Each edit is assessed, so the plan stays within its budget and its
 * requirements.
 */
final class PlanRounding {
  private static final int MOST_DIGITS = 7;

  /** The share of the improvement that rounding may give away. */
  private static final double ROUNDING_LOSS = 1e-10;

  private final PlanProblem task;
  private final Catalogue catalogue;
  private final double tolerated;
  private Trial plan;

  PlanRounding(PlanProblem task, Trial plan) {
    this.task = task;
    this.plan = plan;
    catalogue = task.catalogue();
    double improvement = Math.abs(task.unchanged().loss() - plan.loss());
    tolerated =
        plan.loss()
            + (catalogue.isDiscrete()
                ? Objective.NOISE * Math.abs(plan.loss())
                : ROUNDING_LOSS * (task.goal() == null ? improvement : Math.min(1, improvement)));
  }

  Trial tidy() {
    Lanes.inTime(this::edit);
    return plan;
  }

  private void edit() {
    Trial found = plan;
    IntStream.range(0, catalogue.items())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                item -> -catalogue.choice(item, found.pick(item)).cost(found.level(item))))
        .takeWhile(item -> !task.allowance().isOverdue())
        .forEach(this::economize);
    for (int digits = 2;
        digits <= MOST_DIGITS && !catalogue.isDiscrete() && !task.allowance().isOverdue();
        digits++) {
      if (accept(plan.picks(), rounded(digits))) {
        break;
      }
    }
  }

  /** Takes the cheapest choice for an item that does as well, without an upgrade. */
  private void economize(int item) {
    for (int pick = 0; pick < catalogue.choices(item).size(); pick++) {
      Choice now = catalogue.choice(item, plan.pick(item));
      Choice other = catalogue.choice(item, pick);
      boolean changed = plan.pick(item) > 0 || plan.level(item) != now.idle();
      if (changed && (pick == 0 || other.cost() < now.cost(plan.level(item)))) {
        int[] picks = plan.picks();
        double[] levels = plan.levels();
        picks[item] = pick;
        levels[item] = other.idle();
        accept(picks, levels);
      }
    }
  }

  private double[] rounded(int digits) {
    double[] levels = plan.levels();
    for (int item = 0; item < levels.length; item++) {
      ContinuousUpgrade ramp = catalogue.choice(item, plan.pick(item)).ramp();
      if (ramp != null && levels[item] != ramp.from() && levels[item] != ramp.to()) {
        double level =
            BigDecimal.valueOf(levels[item]).round(new MathContext(digits)).doubleValue();
        levels[item] = Math.max(ramp.to(), Math.min(ramp.from(), level));
      }
    }
    return levels;
  }

  private boolean accept(int[] picks, double[] levels) {
    Trial edited = task.assess(picks, levels);
    boolean good = edited.isFeasible() && edited.loss() <= tolerated;
    plan = good ? edited : plan;
    return good;
  }
}
