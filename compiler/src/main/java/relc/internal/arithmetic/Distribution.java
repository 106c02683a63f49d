package relc.internal.arithmetic;

import org.hipparchus.special.Erf;

/** The law of an uncertain number, given by a low and a high point. */
public enum Distribution {
  /** The two points are those of 5% and 95%. */
  LOGNORMAL,
  /** The same. */
  NORMAL,
  /** The two points are the ends. */
  UNIFORM;

  /** The 95% point of the standard normal. */
  public static final double Z_95 = 1.6448536269514722;

  /** Returns the number below which this share of the draws falls. */
  public double quantile(double share, double low, double high) {
    double way = this == UNIFORM ? share : (1 + score(share) / Z_95) / 2;
    return this == LOGNORMAL ? low * Math.pow(high / low, way) : low + way * (high - low);
  }

  /** Returns the quantile of the standard normal. */
  public static double score(double share) {
    return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
  }
}
