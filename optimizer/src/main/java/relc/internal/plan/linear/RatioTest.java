package relc.internal.plan.linear;

import java.util.function.IntConsumer;

/**
 * The bound-flipping ratio test of the dual simplex method. It passes over the columns that can
 * flip to their other bound without making the row feasible, and the next one enters the basis.
 */
final class RatioTest {
  /** A reduced cost may be off by this much for the sake of a larger pivot (Harris, 1973). */
  private static final double DUAL_TOLERANCE = 1e-13;

  private final double[] ratios;
  private final double[] rates;
  private final double[] flipGains;

  /** The columns on offer, as a binary heap by ratio once the choice begins. */
  private final int[] heap;

  private int count;
  private double totalFlipGain;

  RatioTest(int capacity) {
    heap = new int[capacity];
    ratios = new double[capacity];
    rates = new double[capacity];
    flipGains = new double[capacity];
  }

  void clear() {
    count = 0;
    totalFlipGain = 0;
  }

  /**
   * Offers a column that lowers the row's violation at some rate and reduced cost, over its range.
   */
  void offer(int column, double cost, double rate, double range) {
    heap[count++] = column;
    ratios[column] = cost / rate;
    rates[column] = rate;
    flipGains[column] = rate * range;
    totalFlipGain += rate * range;
  }

  /** Returns the entering column after flipping those before it, or -1 if the row is infeasible. */
  int choose(double violation, IntConsumer flip) {
    if (totalFlipGain < violation || count == 0) {
      return -1;
    }
    for (int at = count / 2; at >= 0; at--) {
      siftDown(at);
    }
    int next = take();
    for (double left = violation - flipGains[next];
        left > 0 && count > 0;
        left -= flipGains[next]) {
      flip.accept(next);
      next = take();
    }
    for (double limit = ratios[next] + DUAL_TOLERANCE / rates[next];
        count > 0 && ratios[heap[0]] <= limit; ) {
      int tied = take();
      limit = Math.min(limit, ratios[tied] + DUAL_TOLERANCE / rates[tied]);
      next = rates[tied] > rates[next] ? tied : next;
    }
    return next;
  }

  private int take() {
    int first = heap[0];
    heap[0] = heap[--count];
    siftDown(0);
    return first;
  }

  private void siftDown(int from) {
    int column = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
      child += child + 1 < count && ratios[heap[child + 1]] < ratios[heap[child]] ? 1 : 0;
      if (ratios[heap[child]] >= ratios[column]) {
        break;
      }
      heap[at] = heap[child];
    }
    heap[at] = column;
  }
}
