package relc.internal.plan;

import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Plan;

/**
 * A measure that should be high or low, as a <em>loss</em> to be made small. The loss of a
 * probability is its log-odds, so that the fifth nine is as visible to a solver as the first.
 *
 * @param threshold the most loss that meets a requirement
 */
record Target(Gauge gauge, boolean high, double threshold) {
  /** Losses this close differ by rounding alone. */
  static final double NOISE = 1e-13;

  private static final double TINY = 1e-300;

  static Target goal(Gauge gauge, boolean high) {
    return new Target(gauge, high, Double.POSITIVE_INFINITY);
  }

  static Target of(Gauge gauge, Plan.Requirement requirement) {
    return new Target(
        gauge,
        requirement.atLeast(),
        goal(gauge, requirement.atLeast()).loss(requirement.bound(), requirement.complement()));
  }

  /** Returns the loss, which is infinite where the value is undefined. */
  double loss(Value value) {
    return loss(value.value(), value.complement().orElse(Double.NaN));
  }

  double loss(double value, double complement) {
    if (Double.isNaN(value)) {
      return Double.POSITIVE_INFINITY;
    }
    double score =
        isHopCount() ? value : isProbability() ? log(value) - log(complement) : log(value);
    return high ? -score : score;
  }

  private static double log(double value) {
    return Math.log(Math.max(TINY, Math.min(1 / TINY, value)));
  }

  /** Returns the derivative of the loss by the value; at either end of its range, only the sign. */
  double slope(Value value) {
    double spread = isHopCount() ? 1 : value.value() * value.complement().orElse(1);
    return (high ? -1 : 1) / (spread > TINY && spread < 1 / TINY ? spread : 1);
  }

  /** Returns the value that has a loss. */
  double value(double loss) {
    double score = high ? -loss : loss;
    return isHopCount() ? score : isProbability() ? 1 / (1 + Math.exp(-score)) : Math.exp(score);
  }

  /** Returns by how much a loss misses the requirement, or 0. */
  double shortfall(double loss) {
    return loss <= tolerated() ? 0 : loss - threshold;
  }

  /** Returns the threshold with room for rounding, so that 0.95 * 0.99 meets 0.9405. */
  double tolerated() {
    return threshold + NOISE * Math.max(1, Math.abs(threshold));
  }

  boolean isProbability() {
    return gauge.measure().kind().isProbability();
  }

  private boolean isHopCount() {
    return gauge.measure().kind() == Measure.Kind.EHC;
  }
}
