package relc.internal.simulate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import relc.internal.output.Numbers;
import relc.internal.sampling.Interval;

/** Estimates as people read them: with no more digits than the interval bears. */
public final class EstimateText {
  private static final int MOST_DIGITS = 6;
  private static final double LEAST_WRITTEN_OUT = 1e-6;

  private EstimateText() {}

  public static String value(Interval interval) {
    return Numbers.significant(interval.value(), digits(interval));
  }

  /** Returns "0.61 to 0.63", rounded outward. */
  public static String range(Interval interval) {
    int digits = digits(interval);
    return end(interval.low(), digits, RoundingMode.FLOOR)
        + " to "
        + end(interval.high(), digits, RoundingMode.CEILING);
  }

  /**
   * Returns the value, or why there is none. A probability near 1 shows the digits of its
   * complement.
   */
  public static String value(Estimate estimate) {
    Interval complement = smallComplement(estimate);
    if (complement != null) {
      return oneMinus(value(complement), complement);
    }
    return value(estimate.interval()) + (estimate.reason() == null ? "" : ": " + estimate.reason());
  }

  public static String range(Estimate estimate) {
    Interval complement = smallComplement(estimate);
    if (complement == null) {
      return range(estimate.interval());
    }
    int digits = digits(complement);
    return oneMinus(end(complement.high(), digits, RoundingMode.CEILING), complement)
        + " to "
        + oneMinus(end(complement.low(), digits, RoundingMode.FLOOR), complement);
  }

  private static @Nullable Interval smallComplement(Estimate estimate) {
    return estimate.value() > 0.9 ? estimate.complement() : null;
  }

  private static String oneMinus(String number, Interval complement) {
    BigDecimal q = new BigDecimal(number);
    return q.signum() > 0 && complement.high() < LEAST_WRITTEN_OUT
        ? "1 - " + number
        : BigDecimal.ONE.subtract(q).toPlainString();
  }

  private static String end(double value, int digits, RoundingMode mode) {
    return Numbers.significant(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue()
            : value,
        digits);
  }

  /** Returns enough digits to show two of the interval's width. */
  private static int digits(Interval interval) {
    double width = interval.high() - interval.low();
    if (!(width > 0 && Double.isFinite(width))) {
      return width == 0 ? MOST_DIGITS : 3;
    }
    return (int)
        Math.min(
            MOST_DIGITS,
            2 + Math.floor(Math.log10(interval.high())) - Math.floor(Math.log10(width)));
  }
}
