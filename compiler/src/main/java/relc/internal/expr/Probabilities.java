package relc.internal.expr;

import java.util.Arrays;

/**
 * The p and the q of every variable, by id: a point at which to evaluate. It can be changed. The
 * variables are the components and, in a network with devices, then the zones, which follow their
 * members.
 */
public final class Probabilities {
  private final double[] pairs;
  private final ZoneChances zones;
  private volatile boolean stale;

  /** Starts with every component up. */
  public Probabilities(int components) {
    this(components, ZoneChances.NONE);
  }

  public Probabilities(int variables, ZoneChances zones) {
    this(new double[2 * variables], zones);
    for (int id = 0; id < variables; id++) {
      pairs[2 * id] = 1;
    }
  }

  private Probabilities(double[] pairs, ZoneChances zones) {
    this.pairs = pairs;
    this.zones = zones;
  }

  public int size() {
    return pairs.length / 2;
  }

  public double p(int variable) {
    return (variable < zones.members() ? pairs : fresh())[2 * variable];
  }

  public double q(int variable) {
    return (variable < zones.members() ? pairs : fresh())[2 * variable + 1];
  }

  /** Returns the share of a component's q in which it is faulted, and not yet isolated. */
  public double faultedShare(int component) {
    return component < zones.members() ? zones.faultedShare(component) : 0;
  }

  /** Sets both numbers, which add up to 1, so that neither has to come from the other. */
  public void set(int component, double p, double q) {
    pairs[2 * component] = p;
    pairs[2 * component + 1] = q;
    if (component < zones.members() && !stale) {
      stale = true;
    }
  }

  private double[] fresh() {
    if (stale) {
      synchronized (this) {
        if (stale) {
          zones.update(pairs);
          stale = false;
        }
      }
    }
    return pairs;
  }

  public Probabilities copy() {
    return new Probabilities(fresh().clone(), zones);
  }

  void copyTo(double[] target, int offset) {
    System.arraycopy(fresh(), 0, target, offset, pairs.length);
  }

  /**
   * Adds to the derivatives by the components' p those by the p of their zones, and returns them.
   */
  public double[] fold(double[] gradient) {
    if (zones.members() > 0) {
      zones.fold(pairs, gradient);
    }
    return gradient;
  }

  /** Returns how often each variable fails in the long run, given the components' failure rates. */
  public double[] intensities(double[] rates) {
    double[] intensities = zones.rates(pairs, rates);
    Arrays.setAll(intensities, id -> intensities[id] * p(id));
    return intensities;
  }

  /**
   * Returns the derivative of a failure frequency by each component's failure rate.
   *
   * @param slopes the derivative of each component's q by its rate
   * @param birnbaum by variable, the derivative of the availability by its p
   * @param curvature the same of the availability's derivative along the {@link #intensities}
   */
  public double[] byRates(double[] rates, double[] slopes, double[] birnbaum, double[] curvature) {
    double[] ofVariables = zones.rates(pairs, rates);
    double[] byRate = new double[size()];
    double[] byP = new double[size()];
    for (int id = zones.members(); id < byP.length; id++) {
      byRate[id] = p(id) * birnbaum[id];
      byP[id] = curvature[id] + ofVariables[id] * birnbaum[id];
    }
    zones.foldRates(pairs, rates, slopes, byRate);
    fold(byP);
    double[] gradient = new double[rates.length];
    // For a variable of its own, p - lambda dq/dlambda is p squared, which does not cancel.
    Arrays.setAll(
        gradient,
        id ->
            id < zones.members()
                ? byRate[id] - slopes[id] * byP[id]
                : p(id) * byRate[id] - slopes[id] * curvature[id]);
    return gradient;
  }
}
