package relc.internal.simulate;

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

  private static int digits(Interval interval) {
    return Proved.digits(interval.low(), interval.high(), MOST_DIGITS);
  }
}
