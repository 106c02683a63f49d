package relc.internal.bdd.hops;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The probability of each hop count, times a power of two of its own, so that a long network cannot
 * underflow it.
 */
final class HopDistribution {
  /** Over more hop counts than this, tails below {@link #NEGLIGIBLE} of the peak are left out. */
  private static final int WIDEST_UNTRIMMED = 256;

  private static final double NEGLIGIBLE = 1e-40;

  final int first;
  final double[] masses;
  final long exponent;

  /** Takes the masses from {@code first} hops on, each to be multiplied by 2 ^ exponent. */
  HopDistribution(int first, double[] masses, long exponent) {
    double peak = 0;
    for (double mass : masses) {
      peak = Math.max(peak, mass);
    }
    double least = masses.length > WIDEST_UNTRIMMED ? peak * NEGLIGIBLE : 0;
    int from = 0;
    int to = masses.length;
    while (from < to && masses[from] <= least) {
      from++;
    }
    while (from < to && masses[to - 1] <= least) {
      to--;
    }
    int scale = peak == 0 ? 0 : Math.getExponent(peak);
    this.first = first + from;
    this.masses = Arrays.copyOfRange(masses, from, to);
    this.exponent = exponent + scale;
    double factor = Math.scalb(1.0, -scale);
    for (int i = 0; i < this.masses.length; i++) {
      this.masses[i] *= factor;
    }
  }

  static HopDistribution single(int hops, double mass) {
    return new HopDistribution(hops, new double[] {mass}, 0);
  }

  boolean isEmpty() {
    return masses.length == 0;
  }

  /** Returns the masses of the sum of two independent hop counts. */
  HopDistribution then(HopDistribution other) {
    double[] sum = new double[masses.length + other.masses.length];
    for (int k = 0; k < other.masses.length; k++) {
      for (int i = 0; i < masses.length; i++) {
        sum[i + k] += masses[i] * other.masses[k];
      }
    }
    return new HopDistribution(first + other.first, sum, exponent + other.exponent);
  }

  /** Returns the masses of either of two disjoint cases. */
  HopDistribution plus(HopDistribution other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    int start = Math.min(first, other.first);
    double[] sum =
        new double[Math.max(first + masses.length, other.first + other.masses.length) - start];
    long common = Math.max(exponent, other.exponent);
    for (HopDistribution part : List.of(this, other)) {
      double factor = power(part.exponent - common);
      for (int i = 0; i < part.masses.length; i++) {
        sum[part.first - start + i] += part.masses[i] * factor;
      }
    }
    return new HopDistribution(start, sum, common);
  }

  /** Returns the mean, given that there is a path. */
  double mean() {
    double beyondFirst = 0;
    for (int i = 0; i < masses.length; i++) {
      beyondFirst += i * masses[i];
    }
    return first + beyondFirst / scaledTotal();
  }

  /** Returns the total of these masses over that of those. */
  double over(HopDistribution other) {
    return isEmpty() ? 0 : scaledTotal() / other.scaledTotal() * power(exponent - other.exponent);
  }

  /** Returns the masses that a double can hold. */
  SortedMap<Integer, Double> toMap() {
    SortedMap<Integer, Double> map = new TreeMap<>();
    for (int i = 0; i < masses.length; i++) {
      double mass = masses[i] * power(exponent);
      if (mass > 0) {
        map.put(first + i, mass);
      }
    }
    return map;
  }

  private double scaledTotal() {
    double total = 0;
    for (double mass : masses) {
      total += mass;
    }
    return total;
  }

  private static double power(long exponent) {
    return Math.scalb(1.0, (int) Math.max(-2000, Math.min(2000, exponent)));
  }
}
