package relc.internal.plan;

import org.jspecify.annotations.Nullable;
import relc.internal.model.Failure;
import relc.internal.model.Plan;

/**
 * A continuous upgrade of one part. Its <em>level</em> is the part's q, which falls from {@code
 * from} to {@code to}. A <em>step</em> is a distance along it in which the cost is linear: a count
 * of nines, or the share of q that is removed.
 */
record Ramp(Failure start, double from, double to, double price, boolean perNine) {
  /**
   * Where {@code per = nine} has no {@code max}, it ends here: a product of ten is still a double.
   */
  private static final double MOST_NINES = 30;

  private static final double LN_10 = Math.log(10);

  /** Returns the ramp that starts at a law, or null if that is at the upgrade's max already. */
  static @Nullable Ramp of(Plan.Upgrade upgrade, Failure start) {
    double from = start.steadyState().orElseThrow().q();
    double to = upgrade.max().q();
    if (from <= to * (1 + 1e-15)) {
      return null;
    }
    boolean perNine = upgrade.perNine() && upgrade.cost() > 0;
    return new Ramp(
        start,
        from,
        perNine && to == 0 ? from * Math.pow(10, -MOST_NINES) : to,
        upgrade.cost(),
        perNine);
  }

  double costOfStep() {
    return perNine ? price : price * from;
  }

  double step(double level) {
    return perNine ? Math.log10(from / level) : (from - level) / from;
  }

  double cost(double level) {
    return costOfStep() * step(level);
  }

  /** Returns the longest step that the funds pay for. */
  double reach(double funds) {
    return price == 0 ? step(to) : Math.min(step(to), Math.max(0, funds) / costOfStep());
  }

  /** Returns the level after a step, rounded so that it costs no more than the step. */
  double level(double step) {
    if (step >= step(to)) {
      return to;
    }
    double level = perNine ? from * Math.pow(10, -step) : from * (1 - step);
    while (level < from && step(level) > step) {
      level = Math.nextUp(level);
    }
    return Math.max(to, Math.min(from, level));
  }

  /** Returns the derivative of the level by the step. */
  double slope(double level) {
    return perNine ? -LN_10 * level : -from;
  }

  /** Returns the law at a level. A part with rates fails less often, and is repaired as before. */
  Failure law(double level) {
    if (level == from) {
      return start;
    }
    return start instanceof Failure.Repairable rates
        ? new Failure.Repairable(rates.mu() * level / (1 - level), rates.mu())
        : new Failure.Fixed(1 - level, level);
  }
}
