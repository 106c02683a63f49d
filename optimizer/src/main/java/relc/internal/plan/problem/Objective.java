package relc.internal.plan.problem;

import relc.internal.backend.Value;
import relc.internal.model.Plan;
import relc.internal.model.Unit;

/**
 * A measure that should be high or low, as a <em>loss</em> to be made small. The loss of a
 * probability is its log-odds, so that the fifth nine is as visible to a solver as the first.
 *
 * @param threshold the most loss that meets a requirement
 */
public record Objective(MeasureFunction function, boolean high, double threshold) {
  /** Losses this close differ by rounding alone. */
  public static final double NOISE = 1e-13;

  private static final double TINY = 1e-300;

  public static Objective goal(MeasureFunction function, boolean high) {
    return new Objective(function, high, Double.POSITIVE_INFINITY);
  }

  static Objective of(MeasureFunction function, Plan.Requirement requirement) {
    return new Objective(
        function,
        requirement.atLeast(),
        goal(function, requirement.atLeast()).loss(requirement.bound(), requirement.complement()));
  }

  /** Returns the loss at the worse of a value's bounds, which is infinite where it is undefined. */
  public double loss(Value value) {
    Value.Bounds bounds = value.bounds();
    return bounds == null
        ? loss(value.value(), value.complement().orElse(Double.NaN))
        : high
            ? loss(bounds.low(), bounds.complementHigh())
            : loss(bounds.high(), bounds.complementLow());
  }

  public double loss(double value, double complement) {
    if (Double.isNaN(value)) {
      return Double.POSITIVE_INFINITY;
    }
    double score = function.measure().unit().score(value, complement);
    return high ? -score : score;
  }

  /** Returns the derivative of the loss by the value; at either end of its range, only the sign. */
  public double slope(Value value) {
    double spread = isHopCount() ? 1 : Math.abs(value.value()) * value.complement().orElse(1);
    return (high ? -1 : 1) / (spread > TINY && spread < 1 / TINY ? spread : 1);
  }

  /** Returns the value that has a loss. */
  public double value(double loss) {
    return function.measure().unit().value(high ? -loss : loss);
  }

  /** Returns by how much a loss misses the requirement, or 0. */
  public double shortfall(double loss) {
    return loss <= tolerated() ? 0 : loss - threshold;
  }

  /** Returns the threshold with room for rounding, so that 0.95 * 0.99 meets 0.9405. */
  public double tolerated() {
    return Double.isInfinite(threshold)
        ? threshold
        : threshold + NOISE * Math.max(1, Math.abs(threshold));
  }

  public boolean isProbability() {
    return function.measure().isProbability();
  }

  private boolean isHopCount() {
    return function.measure().unit() == Unit.HOPS;
  }

  /** Returns whether it wants fewer failures of a measure that has a downtime. */
  public boolean hasCuts() {
    return function.downtime().isPresent() && high == (function.trend() > 0);
  }

  /** Returns a loss that the network alone rules out going below. */
  public double leastLoss() {
    return high ? Double.NEGATIVE_INFINITY : function.fewestHops().orElse(Double.NEGATIVE_INFINITY);
  }
}
