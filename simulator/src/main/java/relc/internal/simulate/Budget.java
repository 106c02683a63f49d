package relc.internal.simulate;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.model.Unit;

/**
 * When sampling stops: at so many samples, at so much work, or once the estimate is close enough.
 *
 * @param work in the unit of an {@code AccuracyTarget}
 * @param fixed whether to take all the samples, so that the work only sizes the pilot runs
 * @param excess says how many times too wide an estimate of a unit is; null to use all the rest
 */
record Budget(
    long samples, double work, boolean fixed, @Nullable BiFunction<Value, Unit, Double> excess) {
  /** An elementary step is about a nanosecond of one core. */
  private static final double STEPS_A_UNIT = 2e9 / AccuracyTarget.WORK_A_SECOND;

  /** The share of the work that may go to pilot runs. */
  private static final double PILOT_SHARE = 0.1;

  private static final double LEAST_PILOT_STEPS = 1e5;

  static Budget of(Sampling sampling) {
    double wanted = sampling.relativeError();
    BiFunction<Value, Unit, Double> excess =
        wanted == 0 ? null : (value, unit) -> Estimates.relativeError(value) / wanted;
    return new Budget(sampling.samples(), Double.POSITIVE_INFINITY, false, excess);
  }

  static Budget of(double work, Tolerance tolerance) {
    return new Budget(
        Long.MAX_VALUE, work, false, tolerance.amount() == 0 ? null : tolerance::excess);
  }

  static Budget ofSamples(long samples, double work) {
    return new Budget(samples, work, true, null);
  }

  /** Returns the steps after which sampling stops. */
  double steps() {
    return fixed ? Double.POSITIVE_INFINITY : work * STEPS_A_UNIT;
  }

  /** Returns the steps for pilot runs, given those of a plain sample. */
  double pilotSteps(long stepsASample) {
    double all =
        Double.isFinite(work) ? work * STEPS_A_UNIT : (double) samples * (double) stepsASample;
    return Math.max(LEAST_PILOT_STEPS, PILOT_SHARE * all);
  }

  /** Returns the budget of one of so many parts. */
  Budget shared(double parts) {
    return new Budget(samples, work / parts, fixed, excess);
  }
}
