package relc.internal.output;

import relc.internal.backend.Value;

/** Writes an estimate with no more digits than its interval bears. */
public final class Estimated {
  private static final int MOST_DIGITS = 6;

  private Estimated() {}

  /** Returns the value, or why there is none. One near 1 shows the digits of its complement. */
  public static String value(Value estimate) {
    Value.Bounds range = estimate.range();
    return isNearOne(estimate)
        ? Proved.oneMinus(complement(estimate), range.complementHigh())
        : Numbers.significant(estimate.value(), digits(range))
            + (estimate.reason() == null ? "" : ": " + estimate.reason());
  }

  /** Returns 1 - value for a probability, and nothing for any other value. */
  public static String complement(Value estimate) {
    return estimate.complement().isEmpty()
        ? ""
        : Numbers.significant(
            estimate.complement().getAsDouble(), digits(estimate.range().complement()));
  }

  /** Returns "0.61 to 0.63", rounded outward. */
  public static String range(Value estimate) {
    Value.Bounds range = estimate.range();
    return isNearOne(estimate)
        ? Proved.complementRange(
            range.complementLow(), range.complementHigh(), digits(range.complement()))
        : Proved.range(range.low(), range.high(), digits(range));
  }

  private static boolean isNearOne(Value estimate) {
    return estimate.complement().isPresent() && estimate.value() > 0.9;
  }

  private static int digits(Value.Bounds range) {
    return Proved.digits(range.low(), range.high(), MOST_DIGITS);
  }
}
