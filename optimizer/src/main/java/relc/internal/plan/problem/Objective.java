package relc.internal.plan.problem;

import java.util.Optional;
import relc.internal.backend.Value;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.plan.cutsets.Unreliability;
import relc.internal.plan.faults.SingleFaults;

/**
 * A goal or a requirement on a measure, as a <em>loss</em> to minimise. The loss of a probability
 * is its log-odds, so that the fifth nine is as well scaled as the first.
 *
 * @param threshold the largest loss that meets a requirement
 */
public record Objective(MeasureFunction function, boolean maximize, double threshold) {

  private static final double TINY = 1e-300;

  public static Objective goal(MeasureFunction function, boolean maximize) {
    return new Objective(function, maximize, Double.POSITIVE_INFINITY);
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
        : maximize
            ? loss(bounds.low(), bounds.complementHigh())
            : loss(bounds.high(), bounds.complementLow());
  }

  public double loss(double value, double complement) {
    if (Double.isNaN(value)) {
      return Double.POSITIVE_INFINITY;
    }
    double score = function.measure().unit().score(value, complement);
    return maximize ? -score : score;
  }

  /** Returns the loss at an unreliability. Where arithmetic has no value, nothing is bounded. */
  public double lossAt(Unreliability unreliability, double amount) {
    Value value = unreliability.value(amount);
    return Double.isNaN(value.value()) ? Double.NEGATIVE_INFINITY : loss(value);
  }

  /** Returns the derivative of the loss by the value; at either end of its range, only the sign. */
  public double slope(Value value) {
    boolean hops = function.measure().unit() == Unit.HOPS;
    double scale = hops ? 1 : Math.abs(value.value()) * value.complement().orElse(1);
    return (maximize ? -1 : 1) / (scale > TINY && scale < 1 / TINY ? scale : 1);
  }

  /** As {@link #rise}, but a first value where there was none counts as a step the right way. */
  public double change(Value from, Value to) {
    return Double.isNaN(from.value()) && !Double.isNaN(to.value())
        ? (maximize ? 1 : -1)
        : rise(from, to);
  }

  /**
   * Returns by how much one value is above another, from the finer of them and their complements.
   */
  public static double rise(Value from, Value to) {
    return from.complement().orElse(1) < 0.5 && to.complement().isPresent()
        ? from.complement().getAsDouble() - to.complement().getAsDouble()
        : to.value() - from.value();
  }

  /** Inverts {@link #loss}. */
  public double value(double loss) {
    return function.measure().unit().value(maximize ? -loss : loss);
  }

  /** Returns by how much a loss misses the requirement, or 0. */
  public double violation(double loss) {
    return loss <= toleratedLoss() ? 0 : loss - threshold;
  }

  /** Returns the threshold with room for rounding, so that 0.95 * 0.99 meets 0.9405. */
  public double toleratedLoss() {
    return Double.isInfinite(threshold)
        ? threshold
        : threshold + Tuning.ROUNDING + 4 * Math.ulp(threshold);
  }

  public boolean isProbability() {
    return function.measure().isProbability();
  }

  /** Returns the sum over single faults, if the measure has one and the loss rises with it. */
  public Optional<SingleFaults> singleFaults() {
    return function
        .properties
        .singleFaults()
        .filter(faults -> faults.unreliability.raisesMeasure() != maximize);
  }

  /** Returns whether the loss rises with an {@link Unreliability}, so that cut sets bound it. */
  public boolean hasCutSets() {
    return function
        .properties
        .unreliability()
        .filter(own -> own.raisesMeasure() != maximize)
        .isPresent();
  }
}
