package relc.internal.simulate;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.model.Unit;

/**
 * When sampling stops: at so many samples, at so much work, or once the estimate is close enough.
 *
 * @param work in the unit of an {@code AccuracyTarget}
 * @param excess says how many times too wide an estimate of a unit is; null to use all the rest
 */
record Budget(long samples, double work, @Nullable BiFunction<Value, Unit, Double> excess) {
  /** A sampler's steps are smaller than a back end's units of work. */
  static final double STEPS_A_UNIT = 4;

  static Budget of(Sampling sampling) {
    return new Budget(
        sampling.samples(),
        Double.POSITIVE_INFINITY,
        sampling.relativeError() == 0
            ? null
            : (value, unit) -> Estimates.relativeError(value) / sampling.relativeError());
  }

  static Budget of(double work, Tolerance tolerance) {
    return new Budget(Long.MAX_VALUE, work, tolerance.amount() == 0 ? null : tolerance::excess);
  }

  /** Returns the budget of one of so many parts. */
  Budget shared(double parts) {
    return new Budget(samples, work / parts, excess);
  }
}
