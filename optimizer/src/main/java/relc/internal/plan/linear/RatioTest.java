package relc.internal.plan.linear;

import java.util.function.IntConsumer;

/**
 * Chooses the column that enters the basis, past those that can as well go to their other bound.
 */
final class RatioTest {
  /** A reduced cost may be off by this much for the sake of a larger pivot (Harris, 1973). */
  private static final double SLACK = 1e-13;

  private final double[] ratios;
  private final double[] rates;
  private final double[] repairs;

  /** The columns on offer, as a binary heap by ratio once the choice begins. */
  private final int[] heap;

  private int count;
  private double most;

  RatioTest(int capacity) {
    heap = new int[capacity];
    ratios = new double[capacity];
    rates = new double[capacity];
    repairs = new double[capacity];
  }

  void clear() {
    count = 0;
    most = 0;
  }

  /** Offers a column that repairs the row at some rate and cost, over some range. */
  void offer(int column, double cost, double rate, double range) {
    heap[count++] = column;
    ratios[column] = cost / rate;
    rates[column] = rate;
    repairs[column] = rate * range;
    most += rate * range;
  }

  /**
   * Returns the column, after flipping the cheaper ones; or -1 if all together do not make up for
   * the miss.
   */
  int choose(double miss, IntConsumer flip) {
    if (most < miss || count == 0) {
      return -1;
    }
    for (int at = count / 2; at >= 0; at--) {
      sink(at);
    }
    int next = take();
    for (double left = miss - repairs[next]; left > 0 && count > 0; left -= repairs[next]) {
      flip.accept(next);
      next = take();
    }
    for (double limit = ratios[next] + SLACK / rates[next];
        count > 0 && ratios[heap[0]] <= limit; ) {
      int tied = take();
      limit = Math.min(limit, ratios[tied] + SLACK / rates[tied]);
      next = rates[tied] > rates[next] ? tied : next;
    }
    return next;
  }

  private int take() {
    int least = heap[0];
    heap[0] = heap[--count];
    sink(0);
    return least;
  }

  private void sink(int from) {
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
