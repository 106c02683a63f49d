package relc.internal.plan;

import java.util.SplittableRandom;

/**
 * The best upgrades for given picks. Money spent on one route is wasted on its rivals, so each
 * route is a local optimum, and the search starts from many points: seeded ones, and kicks of the
 * best.
 */
final class MultiStart {
  private static final int MOST_STEPS = 3000;
  private static final int MOST_STARTS = 200;
  private static final int LEAST_STARTS = 4;
  private static final int PATIENCE = 10;

  /** Below this much work, starts are too cheap to save. */
  private static final double SLIGHT_WORK = 3e7;

  /** Above this much work, only the least number of starts is made. */
  private static final double HEAVY_WORK = 2e9;

  private final Allocation allocation;
  private final Region region;
  private final Allowance allowance;

  MultiStart(Task task, int[] picks) {
    allocation = new Allocation(task, picks);
    region = allocation.region();
    allowance = task.allowance();
  }

  /** Returns a good plan quickly: from an even spread, and from the upgrades of a similar plan. */
  Trial quick(Trial similar) {
    if (region.size() == 0) {
      return allocation.assess(new double[0]);
    }
    return descend(allocation.pointOf(similar)).orBetter(descend(spread()));
  }

  /** Starts again and again, until that has stopped paying. */
  Trial thorough(Trial similar, long seed) {
    long before = allowance.work();
    Trial best = quick(similar);
    SplittableRandom random = new SplittableRandom(seed);
    int mostStarts = Math.min(MOST_STARTS, 8 * region.size());
    for (int starts = 2, idle = 0; starts < mostStarts && !allowance.isSpent(); starts++) {
      long work = allowance.work() - before;
      if (starts >= LEAST_STARTS && work > (idle < PATIENCE ? HEAVY_WORK : SLIGHT_WORK)) {
        break;
      }
      Trial next = descend(starts % 2 == 0 ? scattered(random) : kicked(best, random));
      boolean progress =
          next.shortfall() < best.shortfall() * 0.999
              || (next.isFeasible() && best.loss() - next.loss() > 1e-7 * Math.abs(best.loss()));
      idle = progress ? 0 : idle + 1;
      best = best.orBetter(next);
    }
    return best;
  }

  private Trial descend(double[] start) {
    return allocation.task().requirements().isEmpty()
        ? allocation.assess(
            ProjectedGradient.minimize(region, allocation::objective, start, MOST_STEPS, allowance))
        : new AugmentedLagrangian(allocation).solve(start);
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
