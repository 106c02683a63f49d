package relc.internal.plan.continuous;

import relc.internal.plan.problem.Tuning;

/** The points y with 0 &lt;= y &lt;= upper whose cost, price . y, is within the funds. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record BudgetPolytope(double[] upper, double[] price, double funds) {

  int size() {
    return upper.length;
  }

  double upper(int i) {
    return upper[i];
  }

  double price(int i) {
    return price[i];
  }

  double cost(double[] y) {
    double cost = 0;
    for (int i = 0; i < y.length; i++) {
      cost += price[i] * y[i];
    }
    return cost;
  }

  /** Returns a point clipped to the bounds, and then scaled down to the funds. */
  double[] shrink(double[] z) {
    double[] y = clip(z, 0);
    double cost = cost(y);
    for (int i = 0; i < y.length && cost > funds; i++) {
      y[i] *= price[i] > 0 ? funds / cost : 1;
    }
    return y;
  }

  /**
   * Returns the Euclidean projection. That is z - m * price, clipped, whose cost is piecewise
   * linear in the multiplier m. Newton's method finds m, safeguarded by bisection.
   */
  double[] project(double[] z) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < z.length; i++) {
      high = Math.max(high, price[i] > 0 ? z[i] / price[i] : 0);
    }
    double multiplier = 0;
    double[] y = clip(z, 0);
    double excess = cost(y) - funds;
    if (excess <= 0) {
      return y;
    }
    for (int round = 0;
        round < Tuning.PROJECTION_ITERATIONS
            && Math.abs(excess) > 1e-15 * funds
            && high - low > 4e-16 * high;
        round++) {
      double slope = 0;
      for (int i = 0; i < y.length; i++) {
        slope += y[i] > 0 && y[i] < upper[i] ? price[i] * price[i] : 0;
      }
      double next = multiplier + excess / slope;
      if (next == multiplier) {
        break;
      }
      multiplier = next > low && next < high ? next : (low + high) / 2;
      y = clip(z, multiplier);
      excess = cost(y) - funds;
      low = excess > 0 ? multiplier : low;
      high = excess > 0 ? high : multiplier;
    }
    return trim(y, excess);
  }

  /**
   * Removes the excess cost that rounding has left, from a coordinate between its bounds if any.
   */
  private double[] trim(double[] y, double excess) {
    for (int i = 0; i < y.length && excess > 0; i++) {
      if (y[i] < upper[i] && price[i] * y[i] > 2 * excess) {
        y[i] -= excess / price[i];
        return y;
      }
    }
    return shrink(y);
  }

  private double[] clip(double[] z, double multiplier) {
    double[] y = new double[z.length];
    for (int i = 0; i < y.length; i++) {
      double free = z[i] - multiplier * price[i];
      y[i] = free > 0 ? Math.min(upper[i], free) : 0;
    }
    return y;
  }
}
