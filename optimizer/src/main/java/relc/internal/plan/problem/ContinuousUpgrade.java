package relc.internal.plan.problem;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Failure;
import relc.internal.model.Plan;

/**
 * A continuous upgrade of one part. Its <em>level</em> is the part's q, which falls from {@code
 * from} to {@code to}. A <em>step</em> is a distance along it in which the cost is linear: a count
 * of nines, or the share of q that is removed.
 *
 * @param horizon the time at which a part that is never repaired has its q; without one, the level
 *     of such a part is its lambda
 */
public record ContinuousUpgrade(
    Failure start, double from, double to, double price, boolean perNine, OptionalDouble horizon) {
  /** Where {@code per = nine} has no {@code max}, it ends at the edge of what a double can hold. */
  private static final double MIN_LEVEL = 1e-300;

  private static final double LN_10 = Math.log(10);

  /** Returns the upgrade from a law, or null if that law is at the max already. */
  static @Nullable ContinuousUpgrade of(
      Plan.Upgrade upgrade, Failure start, OptionalDouble horizon) {
    double from = levelOf(start, horizon);
    double to = upgrade.max().q();
    if (from <= to * (1 + 1e-15)) {
      return null;
    }
    boolean perNine = upgrade.perNine() && upgrade.cost() > 0;
    return new ContinuousUpgrade(
        start,
        from,
        perNine ? Math.min(from, Math.max(to, MIN_LEVEL)) : to,
        upgrade.cost(),
        perNine,
        horizon);
  }

  private static double levelOf(Failure law, OptionalDouble horizon) {
    if (law instanceof Failure.Unrepaired rate) {
      // A q of exactly 1 would stand for no lambda at all.
      return horizon.isEmpty()
          ? rate.lambda()
          : Math.min(Math.nextDown(1.0), -Math.expm1(-rate.lambda() * horizon.getAsDouble()));
    }
    return law.steadyState().orElseThrow().q();
  }

  public double costOfStep() {
    return perNine ? price : price * from;
  }

  public double step(double level) {
    return perNine ? Math.log10(Math.min(from / level, Double.MAX_VALUE)) : (from - level) / from;
  }

  double cost(double level) {
    return costOfStep() * step(level);
  }

  /** Returns the longest step that the funds pay for. */
  public double maxStep(double funds) {
    return price == 0 ? step(to) : Math.min(step(to), Math.max(0, funds) / costOfStep());
  }

  /** Returns the level that these funds buy, rounded in favour of the part, as a bound needs it. */
  public double bestLevel(double funds) {
    return level(Math.nextUp(maxStep(funds)));
  }

  /** Returns the level after a step, rounded so that it costs no more than the step. */
  public double level(double step) {
    if (step >= step(to)) {
      return to;
    }
    double level = perNine ? from * Math.pow(10, -step) : from * (1 - step);
    for (double nudge = Math.ulp(level); level < from && step(level) > step; nudge *= 2) {
      level += nudge;
    }
    return Math.max(to, Math.min(from, level));
  }

  /** Returns the law at a level. A part with rates fails less often, and is repaired as before. */
  Failure law(double level) {
    if (level == from) {
      return start;
    }
    if (start instanceof Failure.Repairable rates) {
      return new Failure.Repairable(
          rates.mu() * level / (1 - level), rates.mu(), rates.switching());
    }
    if (start instanceof Failure.Unrepaired) {
      return new Failure.Unrepaired(
          horizon.isEmpty() ? level : -Math.log1p(-level) / horizon.getAsDouble());
    }
    return new Failure.Fixed(1 - level, level);
  }

  /** Returns the derivative by the step of the law's lambda, or of its q if it has no rates. */
  public double slope(double level) {
    double ofLevel = perNine ? -LN_10 * level : -from;
    if (start instanceof Failure.Repairable rates) {
      return ofLevel * rates.mu() / (1 - level) / (1 - level);
    }
    return start instanceof Failure.Unrepaired && horizon.isPresent()
        ? ofLevel / horizon.getAsDouble() / (1 - level)
        : ofLevel;
  }

  boolean hasMax() {
    return !perNine || to > MIN_LEVEL;
  }
}
