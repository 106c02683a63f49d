package relc.internal.syntax;

import java.math.BigDecimal;
import java.util.Optional;

/** Reads numbers as decimals, so that 1 - 0.999999999999 keeps every digit. */
public final class Decimals {
  private static final int LONGEST = 400;
  private static final int LARGEST_EXPONENT = 1000;

  private Decimals() {}

  /** Returns how to mend a text that is no number. */
  public static String hint(String text) {
    return text.matches("[-+]?\\d*,\\d+")
        ? "its comma may be a decimal comma or part the thousands; write "
            + text.replace(',', '.')
            + " or "
            + text.replace(",", "")
        : "write a plain number with a decimal point, and without a unit";
  }

  /** Reads {@code 0.9}, {@code .9}, {@code -1e-5} or {@code 99.9%}; anything else gives nothing. */
  public static Optional<BigDecimal> parse(String text) {
    int end = text.length();
    boolean percent = text.endsWith("%");
    while (end > 0
        && (Character.isSpaceChar(text.charAt(end - 1)) || (percent && end == text.length()))) {
      end--;
    }
    String digits = text.substring(0, end).strip();
    if (digits.isEmpty()
        || digits.length() > LONGEST
        || "+-.0123456789".indexOf(digits.charAt(0)) < 0) {
      return Optional.empty();
    }
    try {
      BigDecimal value = new BigDecimal(digits);
      if (Math.abs((long) value.scale()) > LARGEST_EXPONENT
          || (value.precision() - value.scale() > 300 && Double.isInfinite(value.doubleValue()))) {
        return Optional.empty();
      }
      return Optional.of(percent ? value.movePointLeft(2) : value);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Returns the number that a text is, or the fallback if it is none. */
  public static double number(String text, double fallback) {
    return parse(text).map(BigDecimal::doubleValue).orElse(fallback);
  }

  public static boolean isNumber(String text) {
    return isPlain(text) || parse(text).isPresent();
  }

  /** Tells the likes of -12.5, which most cells of a file are, without making a decimal. */
  private static boolean isPlain(String text) {
    int digits = 0;
    int points = 0;
    for (int at = text.startsWith("-") ? 1 : 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '.') {
        points++;
      } else if (c >= '0' && c <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return digits > 0 && digits < 100 && points <= 1;
  }
}
