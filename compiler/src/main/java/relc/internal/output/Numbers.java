package relc.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers for a person, the same in every locale. */
public final class Numbers {
  public static final double HOURS_A_YEAR = 365 * 24;
  public static final double MINUTES_A_YEAR = 60 * HOURS_A_YEAR;
  private static final double SECONDS_A_YEAR = 60 * MINUTES_A_YEAR;
  private static final int MOST_NINES_WRITTEN = 12;

  private Numbers() {}

  /** Returns a number to so many significant digits, without trailing zeros. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "infinite" : "-infinite";
    }
    return text(BigDecimal.valueOf(value).round(new MathContext(digits)));
  }

  /** Returns the shortest digits that read back as the same double. */
  public static String exact(double value) {
    return significant(value, 17);
  }

  private static String text(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    return exponent >= -4 && exponent < 12
        ? bare.toPlainString()
        : bare.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Returns a probability with enough digits to show six of its complement. */
  public static String probability(double p, double q) {
    if (q == 0 || p <= 0.5) {
      return significant(p, 6);
    }
    if (nines(q) > MOST_NINES_WRITTEN) {
      return "1 - " + significant(q, 6);
    }
    return text(BigDecimal.ONE.subtract(BigDecimal.valueOf(q).round(new MathContext(6))));
  }

  /** Returns -log10 q: 3 for 0.999. */
  public static double nines(double q) {
    return 0 - Math.log10(q);
  }

  /** Returns the nines to two decimals, rounded down, so that "5.00" is never short of five. */
  public static String ninesText(double q) {
    return q == 0
        ? "-"
        : BigDecimal.valueOf(nines(q) + 1e-9).setScale(2, RoundingMode.DOWN).toPlainString();
  }

  /** Returns the time down in a year of 365 days, in the unit that reads best. */
  public static String downtime(double q) {
    double seconds = q * SECONDS_A_YEAR;
    if (seconds == 0) {
      return "none";
    }
    if (seconds >= 2 * 86_400) {
      return significant(seconds / 86_400, 3) + " d";
    }
    if (seconds >= 3600) {
      return significant(seconds / 3600, 3) + " h";
    }
    if (seconds >= 60) {
      return significant(seconds / 60, 3) + " min";
    }
    return seconds >= 1 || seconds < 1e-6
        ? significant(seconds, 3) + " s"
        : significant(seconds * 1000, 3) + " ms";
  }

  /** Returns a count with its noun, such as "1 link" or "12,993 links". */
  public static String count(long count, String noun) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (count == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
  }
}
