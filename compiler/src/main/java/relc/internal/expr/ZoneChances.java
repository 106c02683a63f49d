package relc.internal.expr;

import java.util.Arrays;

/**
 * How the probabilities of zones follow from those of their members. A member's three stages are
 * those of two independent events: "not faulted", and given that, "not isolated". A protection zone
 * is up if the first happens for all its members, and an isolation zone if the second does. A fault
 * takes down all that its isolation will, so the second event does not matter without the first.
 */
public final class ZoneChances {
  static final ZoneChances NONE = new ZoneChances(0, new int[0], new int[0], new double[0]);

  private final int firstZone;
  private final int[] isolation;
  private final int[] protection;
  private final double[] faulted;

  /**
   * Takes for each member its two zones, whose ids start at {@code firstZone}, and the share of its
   * downtime in which it is faulted.
   */
  public ZoneChances(int firstZone, int[] isolation, int[] protection, double[] faulted) {
    this.firstZone = firstZone;
    this.isolation = isolation;
    this.protection = protection;
    this.faulted = faulted;
  }

  /** Returns the number of components in zones, which are those with the lowest ids. */
  public int members() {
    return isolation.length;
  }

  double faultedShare(int id) {
    return faulted[id];
  }

  /** Returns the probability that a member is not faulted. */
  private double sound(double[] pairs, int id) {
    return faulted[id] == 0 ? 1 : pairs[2 * id] + pairs[2 * id + 1] * (1 - faulted[id]);
  }

  /** Returns the probability that it is up, or else isolated, given that it is not faulted. */
  private double given(double[] pairs, int id, boolean up) {
    double sound = sound(pairs, id);
    return sound == 0
        ? (up ? 1 : 0)
        : (up ? pairs[2 * id] : pairs[2 * id + 1] * (1 - faulted[id])) / sound;
  }

  /** Returns the derivative of the probability of "not isolated" by the member's p. */
  private double slope(double[] pairs, int id) {
    double sound = sound(pairs, id);
    return faulted[id] == 1 ? 0 : (1 - faulted[id]) / sound / sound;
  }

  /** Works out the zones' p and q, each as a sum of positive terms. */
  void update(double[] pairs) {
    for (int at = 2 * firstZone; at < pairs.length; at += 2) {
      pairs[at] = 1;
      pairs[at + 1] = 0;
    }
    for (int id = 0; id < isolation.length; id++) {
      if (pairs[2 * id + 1] > 0) {
        and(pairs, protection[id], sound(pairs, id), pairs[2 * id + 1] * faulted[id]);
        and(pairs, isolation[id], given(pairs, id, true), given(pairs, id, false));
      }
    }
  }

  private static void and(double[] pairs, int zone, double p, double q) {
    pairs[2 * zone + 1] += pairs[2 * zone] * q;
    pairs[2 * zone] *= p;
  }

  /** Adds to each member's derivative by p what comes by way of its zones. */
  void fold(double[] pairs, double[] gradient) {
    // A zone's p over one factor, with the factors of 0 counted apart.
    double[] products = new double[gradient.length];
    int[] zeros = new int[gradient.length];
    Arrays.fill(products, 1);
    for (boolean folding : new boolean[] {false, true}) {
      for (int id = 0; id < isolation.length; id++) {
        for (int stage = 0; stage < 2; stage++) {
          int zone = stage == 0 ? protection[id] : isolation[id];
          double factor = stage == 0 ? sound(pairs, id) : given(pairs, id, true);
          if (!folding) {
            zeros[zone] += factor == 0 ? 1 : 0;
            products[zone] *= factor == 0 ? 1 : factor;
          } else if (zeros[zone] == (factor == 0 ? 1 : 0)) {
            gradient[id] +=
                gradient[zone]
                    * (factor == 0 ? products[zone] : products[zone] / factor)
                    * (stage == 0 ? faulted[id] : slope(pairs, id));
          }
        }
      }
    }
  }

  /**
   * Returns the failure rate of each variable, given those of the components. They make the flow
   * from "up" to "faulted" the only one that counts, so that one fault is one interruption.
   */
  double[] rates(double[] pairs, double[] own) {
    double[] rates = Arrays.copyOf(own, pairs.length / 2);
    for (int id = 0; id < isolation.length; id++) {
      rates[id] = 0;
      rates[protection[id]] += faulted[id] == 0 ? 0 : own[id] * given(pairs, id, true);
      rates[isolation[id]] += faulted[id] == 0 ? own[id] : own[id] * given(pairs, id, false);
    }
    return rates;
  }

  /**
   * Turns derivatives by the variables' {@link #rates} into those by the components' own, in place.
   *
   * @param slopes the derivative of each component's q by its rate
   */
  void foldRates(double[] pairs, double[] own, double[] slopes, double[] gradient) {
    for (int id = 0; id < isolation.length; id++) {
      double moved = own[id] * slopes[id] * slope(pairs, id);
      gradient[id] =
          faulted[id] == 0
              ? gradient[isolation[id]]
              : gradient[protection[id]] * (given(pairs, id, true) - moved)
                  + gradient[isolation[id]] * (given(pairs, id, false) + moved);
    }
  }
}
