package relc.internal.sampling;

import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.util.FastMath;

/** An estimate with its 95% confidence interval. */
public record Interval(double value, double low, double high) {
  private static final double TAIL = 0.025;
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  /** With so many of each outcome, Wilson's interval is Clopper and Pearson's to three digits. */
  private static final long MANY = 100_000;

  /** From so many degrees of freedom on, three terms of a series give Student's factor. */
  private static final long MANY_DEGREES = 200;

  /** Returns the interval of a number that is known. */
  public static Interval of(double value) {
    return new Interval(value, value, value);
  }

  /** Returns Clopper and Pearson's interval for a share, which never covers less than 95%. */
  public static Interval ofShare(long hits, long trials) {
    double share = (double) hits / (double) trials;
    if (2 * hits > trials) {
      Interval misses = ofShare(trials - hits, trials);
      return new Interval(share, 1 - misses.high, 1 - misses.low);
    }
    if (hits >= MANY) {
      return wilson(share, (double) trials);
    }
    return hits == 0
        ? new Interval(0, 0, -FastMath.expm1(FastMath.log(TAIL) / (double) trials))
        : new Interval(
            share,
            betaQuantile(hits, trials - hits + 1, TAIL),
            betaQuantile(hits + 1, trials - hits, 1 - TAIL));
  }

  private static Interval wilson(double share, double trials) {
    double pull = NORMAL_QUANTILE * NORMAL_QUANTILE / trials;
    double centre = (share + pull / 2) / (1 + pull);
    double half = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
    return new Interval(share, centre - half, centre + half);
  }

  private static double betaQuantile(long a, long b, double level) {
    return new BetaDistribution((double) a, (double) b, 1e-9 * (double) a / (double) (a + b))
        .inverseCumulativeProbability(level);
  }

  /**
   * Returns an interval for the mean of observations between two extremes. It is Student's, but
   * each end is found as if two more observations had fallen at the extreme on its side, as Agresti
   * and Coull do for a share. So it leans with a skewed sample, and is never empty for a constant
   * one.
   */
  public static Interval ofMean(Tally tally, double least, double most) {
    if (tally.count() < 2) {
      return new Interval(tally.mean(), least, most);
    }
    double t = student(tally.count() - 1);
    return new Interval(
        tally.mean(), Math.max(least, end(tally, least, -t)), Math.min(most, end(tally, most, t)));
  }

  /**
   * As {@link #ofMean}, for observations of no known bound, of which {@code large} is a large one.
   */
  public static Interval ofUnboundedMean(Tally tally, double large) {
    if (tally.count() < 2) {
      return new Interval(tally.mean(), 0, Double.POSITIVE_INFINITY);
    }
    double t = student(tally.count() - 1);
    return new Interval(
        tally.mean(),
        Math.max(0, end(tally, 0, -t)),
        end(tally, Math.max(large, tally.largest()), t));
  }

  private static double end(Tally tally, double extreme, double t) {
    double n = (double) tally.count();
    double gap = extreme - tally.mean();
    double spread = tally.spread() + gap * gap * 2 * n / (n + 2);
    return tally.mean() + gap * 2 / (n + 2) + t * Math.sqrt(spread / (n + 1) / (n + 2));
  }

  /** Returns the factor from a standard error to half of a 95% interval. */
  public static double student(long freedom) {
    double z = NORMAL_QUANTILE;
    double n = (double) freedom;
    return freedom > MANY_DEGREES
        ? z + z * (z * z + 1) / (4 * n) + z * ((5 * z * z + 16) * z * z + 3) / (96 * n * n)
        : new TDistribution(n).inverseCumulativeProbability(1 - TAIL);
  }

  /** Returns the interval of {@code offset + factor * x}, for a factor of at least 0. */
  public Interval scaled(double factor, double offset) {
    return new Interval(offset + factor * value, offset + factor * low, offset + factor * high);
  }

  /** Returns the interval of 1 - x, rounded outward. */
  public Interval complement() {
    return new Interval(
        1 - value, Math.max(0, Math.nextDown(1 - high)), Math.min(1, Math.nextUp(1 - low)));
  }

  public Interval atMost(double most) {
    return new Interval(Math.min(most, value), Math.min(most, low), Math.min(most, high));
  }

  public Interval reciprocal() {
    return new Interval(1 / value, 1 / high, 1 / low);
  }

  /** Returns the distance to the farther end, as a share of the value. */
  public double relativeError() {
    double error = Math.max(high - value, value - low);
    return error == 0 ? 0 : Double.isNaN(error / value) ? Double.POSITIVE_INFINITY : error / value;
  }
}
