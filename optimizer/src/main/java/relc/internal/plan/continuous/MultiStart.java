package relc.internal.plan.continuous;

import java.util.SplittableRandom;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.problem.WorkLimit;

/**
 * The best upgrades for given picks. Money spent on one route is wasted on its rivals, so each
 * route is a local optimum, and the search starts from many points: seeded ones, and kicks of the
 * best.
 */
public final class MultiStart {

  private static final int MOST_STARTS = 100;
  private static final int LEAST_STARTS = 2;
  private static final int PATIENCE = 8;
  private static final double SAME = 1e-4;

  /** Below this much work, starts are too cheap to save. */
  private static final double SLIGHT_WORK = 3e7;

  /** Above this much work, only the least number of starts is made. */
  private static final double HEAVY_WORK = 1e9;

  private static final double NEARBY_WORK = 1e8;

  private final Allocation allocation;
  private final BudgetPolytope region;
  private final WorkLimit allowance;

  public MultiStart(PlanProblem task, int[] picks) {
    allocation = new Allocation(task, picks);
    region = allocation.region();
    allowance = task.allowance();
  }

  /** Returns a good plan quickly: from an even spread, and from the upgrades of a similar plan. */
  public Trial quick(Trial similar) {
    if (region.size() == 0) {
      return allocation.assess(new double[0]);
    }
    return descend(allocation.pointOf(similar), Precision.ROUGH)
        .orBetter(descend(spread(), Precision.ROUGH));
  }

  /** Starts again and again, until that has stopped paying. */
  public Trial thorough(Trial similar, long seed) {
    long before = allowance.work();
    Trial best = quick(similar);
    double[] everything = allocation.each(region::upper);
    if (region.cost(everything) <= region.funds()) {
      best = best.orBetter(allocation.assess(everything));
    }
    SplittableRandom random = new SplittableRandom(seed);
    int mostStarts = Math.min(MOST_STARTS, 8 * region.size());
    int patience = LEAST_STARTS;
    for (int starts = 0, idle = 0; starts < mostStarts && !allowance.isSpent(); starts++) {
      if (starts >= LEAST_STARTS
          && allowance.work() - before > (idle < patience ? HEAVY_WORK : SLIGHT_WORK)) {
        break;
      }
      Trial next =
          descend(starts % 2 == 0 ? scattered(random) : kicked(best, random), Precision.ROUGH);
      boolean elsewhere = differs(next, best);
      patience = elsewhere ? PATIENCE : patience;
      idle = elsewhere && next.beats(best) ? 0 : idle + 1;
      best = best.orBetter(next);
    }
    return best;
  }

  /**
   * Tries the plan with some levels and returns it. If it is promising, the problem is offered a
   * better one close by.
   */
  public Trial near(double[] levels) {
    PlanProblem task = allocation.task();
    Trial before = task.best();
    Trial plan = task.assess(allocation.picks(), levels);
    if (region.size() > 0) {
      Trial met =
          plan.isFeasible()
              ? plan
              : allowance.within(
                  NEARBY_WORK,
                  () ->
                      new Restoration(allocation, Precision.ROUGH)
                          .settle(allocation.pointOf(levels)));
      if (met.beats(before) || !before.isFeasible()) {
        task.offer(
            allowance.within(NEARBY_WORK, () -> descend(allocation.pointOf(met), Precision.ROUGH)));
      }
    }
    return plan;
  }

  /** Takes a plan to its local optimum, to the last digits. */
  public Trial refine(Trial plan) {
    return region.size() == 0
        ? plan
        : plan.orBetter(descend(allocation.pointOf(plan), Precision.FINE));
  }

  /** Returns whether two rough descents have ended at different optima. */
  private static boolean differs(Trial a, Trial b) {
    return Math.abs(a.shortfall() - b.shortfall()) > SAME * b.shortfall()
        || Math.abs(a.loss() - b.loss()) > SAME * Math.abs(b.loss());
  }

  private Trial descend(double[] start, Precision precision) {
    return Descent.from(allocation, start, precision);
  }

  private double[] spread() {
    return region.shrink(allocation.each(i -> 0.5));
  }

  /** Returns a random point; some are spread over all the variables, and some rest on a few. */
  private double[] scattered(SplittableRandom random) {
    double density = Math.pow(region.size(), -random.nextDouble());
    return region.shrink(
        allocation.each(
            i ->
                random.nextDouble()
                    * (random.nextDouble() < density ? Math.min(3, region.upper(i)) : 0.01)));
  }

  /** Returns a plan with some of its upgrades undone, and something else bought instead. */
  private double[] kicked(Trial trial, SplittableRandom random) {
    double[] y = allocation.pointOf(trial);
    double undone = 0.1 + 0.6 * random.nextDouble();
    for (int i = 0; i < y.length; i++) {
      y[i] = y[i] == 0 ? 0.05 * random.nextDouble() : random.nextDouble() < undone ? 0 : y[i];
    }
    y[random.nextInt(y.length)] += 1;
    return region.shrink(y);
  }
}
