package relc.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import relc.internal.backend.Value;

/**
 * Writes a number that is known within bounds: its proved digits, or else the bounds, rounded
 * outward.
 */
public final class Proved {
  private static final int MOST_DIGITS = 9;
  private static final double LEAST_WRITTEN_OUT = 1e-6;

  private Proved() {}

  /** Returns a number to so many digits, or one fewer, if the bounds agree in them. */
  public static String number(double low, double high, int digits) {
    for (int shown = digits; shown >= digits - 1; shown--) {
      if (Numbers.significant(low, shown).equals(Numbers.significant(high, shown))) {
        return Numbers.significant(low, shown);
      }
    }
    return range(low, high, digits(low, high, MOST_DIGITS));
  }

  /** Returns a probability as {@link Numbers#probability} does. */
  public static String probability(Value.Bounds bounds) {
    if (bounds.low() <= 0.5) {
      return number(bounds.low(), bounds.high(), 6);
    }
    String complement = number(bounds.complementLow(), bounds.complementHigh(), 6);
    return complement.contains(" to ")
        ? complementRange(
            bounds.complementLow(),
            bounds.complementHigh(),
            digits(bounds.complementLow(), bounds.complementHigh(), MOST_DIGITS))
        : Numbers.probability(bounds.low(), Double.parseDouble(complement));
  }

  /** Returns the text of both ends, once if it is the same. */
  public static String either(String low, String high) {
    return low.equals(high) ? low : low + " to " + high;
  }

  public static String range(double low, double high, int digits) {
    return end(low, digits, RoundingMode.FLOOR) + " to " + end(high, digits, RoundingMode.CEILING);
  }

  /** Returns the range of a probability near 1, given that of its complement. */
  public static String complementRange(double low, double high, int digits) {
    return oneMinus(end(high, digits, RoundingMode.CEILING), high)
        + " to "
        + oneMinus(end(low, digits, RoundingMode.FLOOR), high);
  }

  /** Returns 1 - number, written out unless the complement is at most tiny. */
  public static String oneMinus(String number, double most) {
    BigDecimal q = new BigDecimal(number);
    return q.signum() > 0 && most < LEAST_WRITTEN_OUT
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

  /** Returns enough digits to show two of an interval's width, up to a most. */
  public static int digits(double low, double high, int most) {
    double width = high - low;
    if (!(width > 0 && Double.isFinite(width))) {
      return width == 0 ? most : 3;
    }
    return (int)
        Math.max(
            2,
            Math.min(
                most,
                2 + Math.floor(Math.log10(Math.max(-low, high))) - Math.floor(Math.log10(width))));
  }
}
