package relc.internal.model;

import java.io.Serializable;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/**
 * How distance decides whether two nodes hear each other. The arithmetic is FastMath's, which gives
 * the same bits on every machine of a cluster.
 */
public sealed interface Radio extends Serializable {
  /** Links that are less likely than this are left out. */
  double LEAST_P = 1e-12;

  /** The standard normal deviate that is exceeded with probability LEAST_P. */
  double FARTHEST_DEVIATE = 7.034483825301132;

  /** Returns the chances that nodes so far apart do and do not hear each other. */
  Failure.Fixed chance(double distance);

  /** Returns the distance at which half of all links work. */
  double range();

  /** Returns a distance beyond which no link has a p of LEAST_P. */
  double reach();

  /** Returns the line of a model that means this. */
  String statement();

  /** Nodes hear each other up to a range, and not beyond. */
  record Disk(double range) implements Radio {
    @Override
    public Failure.Fixed chance(double distance) {
      return distance <= reach() ? new Failure.Fixed(1, 0) : new Failure.Fixed(0, 1);
    }

    @Override
    public double reach() {
      // In doubles, 0.4 - 0.1 is above 0.3.
      return range * (1 + 1e-12);
    }

    @Override
    public String statement() {
      return "radio disk [range = " + range + "]";
    }
  }

  /** Independent shadowing: {@code psi} is its deviation in dB over the path-loss exponent. */
  record Lognormal(double range, double psi) implements Radio {
    @Override
    public Failure.Fixed chance(double distance) {
      return psi == 0
          ? new Disk(range).chance(distance)
          : below(10 * FastMath.log10(range / distance) / psi);
    }

    @Override
    public double reach() {
      return new Disk(range).reach() * FastMath.pow(10, FARTHEST_DEVIATE * psi / 10);
    }

    @Override
    public String statement() {
      return "radio lognormal [range = " + range + ", psi = " + psi + "]";
    }
  }

  /**
   * Shadowing from a Gaussian field (Lu, May and Haines 2014). A link loses (1 - c) / sqrt(2 (1 +
   * c)) (f(A) + f(B)) dB, where c is the correlation of the field f between its ends.
   *
   * @param resolution the spacing of a gridded map, or 0 to sample the field at the nodes
   */
  record Shadowing(
      double power,
      double sensitivity,
      double loss,
      double exponent,
      double sigma,
      double decorrelation,
      double resolution)
      implements Radio {
    /** Returns the dB that a link has to spare before shadowing. */
    private double margin(double distance) {
      return power - loss - sensitivity - 10 * exponent * FastMath.log10(distance);
    }

    /** Returns the correlation of the field between two points. */
    public double correlation(double distance) {
      return distance == 0 ? 1 : FastMath.exp(-distance / decorrelation);
    }

    /** Returns the most that f(A) + f(B) may be for a link to work. */
    public double threshold(double distance) {
      double c = correlation(distance);
      return c == 1
          ? Math.copySign(Double.POSITIVE_INFINITY, margin(distance))
          : margin(distance) * Math.sqrt(2 * (1 + c)) / (1 - c);
    }

    @Override
    public Failure.Fixed chance(double distance) {
      double deviation = sigma * (1 - correlation(distance));
      return deviation == 0
          ? new Disk(range()).chance(distance)
          : below(margin(distance) / deviation);
    }

    @Override
    public double range() {
      return FastMath.pow(10, (power - loss - sensitivity) / (10 * exponent));
    }

    @Override
    public double reach() {
      // Snapping to a map can put both ends on one point, which raises the deviation.
      return new Lognormal(range(), (resolution > 0 ? Math.sqrt(2) : 1) * sigma / exponent).reach();
    }

    /** Returns the comparison model, in which each link has a shadow of its own. */
    public Lognormal independent() {
      return new Lognormal(range(), sigma / exponent);
    }

    @Override
    public String statement() {
      return "radio shadowing [power = %s, sensitivity = %s, loss = %s, exponent = %s, sigma = %s, decorrelation = %s%s]"
          .formatted(
              power,
              sensitivity,
              loss,
              exponent,
              sigma,
              decorrelation,
              resolution > 0 ? ", resolution = " + resolution : "");
    }
  }

  /** Returns the chances that a standard normal deviate is below and above z. */
  private static Failure.Fixed below(double z) {
    double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
    return z < 0 ? new Failure.Fixed(tail, 1 - tail) : new Failure.Fixed(1 - tail, tail);
  }
}
