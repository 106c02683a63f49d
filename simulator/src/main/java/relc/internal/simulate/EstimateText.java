package relc.internal.simulate;

import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.output.Numbers;
import relc.internal.output.Proved;
import relc.internal.sampling.Interval;

/** Estimates as people read them: with no more digits than the interval bears. */
public final class EstimateText {
  private static final int MOST_DIGITS = 6;

  private EstimateText() {}

  public static String value(Interval interval) {
    return Numbers.significant(interval.value(), digits(interval));
  }

  /** Returns "0.61 to 0.63", rounded outward. */
  public static String range(Interval interval) {
    return Proved.range(interval.low(), interval.high(), digits(interval));
  }

  /**
   * Returns the value, or why there is none. A probability near 1 shows the digits of its
   * complement.
   */
  public static String value(Value estimate) {
    Interval complement = smallComplement(estimate);
    if (complement != null) {
      return Proved.oneMinus(value(complement), complement.high());
    }
    return value(Estimates.interval(estimate))
        + (estimate.reason() == null ? "" : ": " + estimate.reason());
  }

  public static String range(Value estimate) {
    Interval complement = smallComplement(estimate);
    return complement == null
        ? range(Estimates.interval(estimate))
        : Proved.complementRange(complement.low(), complement.high(), digits(complement));
  }

  private static @Nullable Interval smallComplement(Value estimate) {
    return estimate.value() > 0.9 ? Estimates.complement(estimate) : null;
  }

  private static int digits(Interval interval) {
    return Proved.digits(interval.low(), interval.high(), MOST_DIGITS);
  }
}
