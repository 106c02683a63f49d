package relc.internal.plan.linear;

import java.util.function.IntConsumer;

/**
 * Chooses the column that enters the basis, past those that can as well go to their other bound.
 */
final class RatioTest {
  /** A reduced cost may be off by this much for the sake of a larger pivot (Harris, 1973). */
  private static final double SLACK = 1e-13;

  private final int[] columns;
  private final double[] ratios;
  private final double[] rates;
  private final double[] ranges;
  private int count;

  RatioTest(int capacity) {
    columns = new int[capacity];
    ratios = new double[capacity];
    rates = new double[capacity];
    ranges = new double[capacity];
  }

  void clear() {
    count = 0;
  }

  /** Offers a column that repairs the row at some rate and cost, over some range. */
  void offer(int column, double cost, double rate, double range) {
    columns[count] = column;
    ratios[count] = cost / rate;
    rates[count] = rate;
    ranges[count++] = range;
  }

  /**
   * Returns the column, after flipping the cheaper ones; or -1 if all together do not make up for
   * the miss.
   */
  int choose(double miss, IntConsumer flip) {
    double most = 0;
    for (int k = 0; k < count; k++) {
      most += rates[k] * ranges[k];
    }
    if (most < miss || count == 0) {
      return -1;
    }
    for (double left = miss; ; ) {
      int next = cheapest();
      left -= rates[next] * ranges[next];
      if (left <= 0 || count == 1) {
        return columns[next];
      }
      flip.accept(columns[next]);
      count--;
      columns[next] = columns[count];
      ratios[next] = ratios[count];
      rates[next] = rates[count];
      ranges[next] = ranges[count];
    }
  }

  private int cheapest() {
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      if (ratios[k] < limit) {
        limit = Math.min(limit, ratios[k] + SLACK / rates[k]);
      }
    }
    int best = -1;
    for (int k = 0; k < count; k++) {
      if (ratios[k] <= limit && (best < 0 || rates[k] > rates[best])) {
        best = k;
      }
    }
    return best;
  }
}
