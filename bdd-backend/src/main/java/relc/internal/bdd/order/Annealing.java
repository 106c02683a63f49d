package relc.internal.bdd.order;

import java.util.Arrays;
import java.util.SplittableRandom;
import relc.internal.bdd.tuning.Orders;
import relc.internal.job.Job;

/**
 * Improves a vertex order by simulated annealing. A move lifts one vertex and weighs, in one sweep,
 * every place for it among its neighbours, as in Rudell's sifting; it costs its degree times that
 * stretch.
 */
final class Annealing {

  private final VertexCosts costs;
  private final int[] order;
  private final int[] place;

  /** For each prefix, by its length: the width of its frontier and the terminals in it. */
  private final int[] width;

  private final int[] terminals;

  /** For each place of a move: how the frontier changes, and what the whole move costs. */
  private final int[] change = new int[2 * Orders.LONGEST_SIFT + 3];

  private final double[] price = new double[2 * Orders.LONGEST_SIFT + 3];
  private final SplittableRandom random;

  private Annealing(VertexCosts costs, int[] start, long seed) {
    this.costs = costs;
    this.order = start.clone();
    this.random = new SplittableRandom(seed);
    place = new int[order.length];
    width = new int[order.length + 2];
    terminals = new int[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      place[order[i]] = i;
    }
    for (int v = 0; v < order.length; v++) {
      width[place[v] + 1]++;
      width[lastAround(v, -1) + 1]--;
    }
    for (int i = 0; i < order.length; i++) {
      width[i + 1] += width[i];
      terminals[i + 1] = terminals[i] + costs.terminal[order[i]];
    }
  }

  /**
   * Returns the order after so many moves for each vertex, cooling from a given temperature to
   * none.
   */
  static int[] improve(
      VertexCosts costs, int[] start, int sweeps, double temperature, long seed, Job job) {
    Annealing annealing = new Annealing(costs, start, seed);
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      job.progress("choosing an order", Double.NaN);
      for (int v = 0; v < start.length; v++) {
        annealing.move(v, temperature * (sweeps - sweep) / sweeps + 1e-6);
      }
    }
    return annealing.order;
  }

  /**
   * Returns the last place of a vertex and its neighbours, one of them aside. A hub stays to the
   * end.
   */
  private int lastAround(int vertex, int aside) {
    if (costs.isHub(vertex)) {
      return order.length - 1;
    }
    int last = place[vertex];
    for (int u : costs.neighbours[vertex]) {
      last = Math.max(last, u == aside ? -1 : place[u]);
    }
    return last;
  }

  private void move(int v, double temperature) {
    if (costs.isHub(v)) {
      return;
    }
    int at = place[v];
    int lastNeighbour = -1;
    int first = at;
    for (int u : costs.neighbours[v]) {
      lastNeighbour = Math.max(lastNeighbour, place[u]);
      first = Math.min(first, place[u]);
    }
    int from = Math.max(Math.max(0, first - Orders.SIFT_MARGIN), at - Orders.LONGEST_SIFT);
    int to =
        Math.min(
            Math.min(order.length - 1, Math.max(at, lastNeighbour) + Orders.SIFT_MARGIN),
            at + Orders.LONGEST_SIFT);
    // change[i - from]: how much wider the vertices up to place i - 1 are with v than without it.
    Arrays.fill(change, 0, to - from + 3, 0);
    change[0] = 1;
    narrowFrom(lastNeighbour, from, to);
    for (int u : costs.neighbours[v]) {
      narrowFrom(lastAround(u, v), from, to);
    }
    for (int i = 1; i <= to - from + 1; i++) {
      change[i] += change[i - 1];
    }
    shift(v, choose(v, from, to, temperature), from);
  }

  private void narrowFrom(int last, int from, int to) {
    change[Math.min(Math.max(0, last + 1 - from), to - from + 2)]--;
  }

  /** Draws a place, with a chance that falls with its cost beside that of the frontier here. */
  private int choose(int v, int from, int to, double temperature) {
    int at = place[v];
    int terminal = costs.terminal[v];
    price[at - from] = 0;
    double least = 0;
    for (int i = at - 1; i >= from; i--) {
      price[i - from] =
          price[i + 1 - from]
              + costs.states(width[i] + change[i - from], terminals[i] + terminal)
              - costs.states(width[i + 1], terminals[i + 1]);
      least = Math.min(least, price[i - from]);
    }
    for (int i = at + 1; i <= to; i++) {
      price[i - from] =
          price[i - 1 - from]
              + costs.states(width[i + 1] - change[i + 1 - from], terminals[i + 1] - terminal)
              - costs.states(width[i], terminals[i]);
      least = Math.min(least, price[i - from]);
    }
    double cold = 1 / (temperature * costs.states(width[at + 1], terminals[at + 1]));
    double total = 0;
    for (int i = 0; i <= to - from; i++) {
      // A cheap stand-in for the exponential: (1 + x / 4) ^ -4.
      double root = 1 + (price[i] - least) * cold / 4;
      total += 1 / (root * root * root * root);
      price[i] = total;
    }
    double drawn = random.nextDouble() * total;
    int chosen = from;
    while (chosen < to && price[chosen - from] < drawn) {
      chosen++;
    }
    return chosen;
  }

  private void shift(int v, int target, int from) {
    int at = place[v];
    for (int i = at - 1; i >= target; i--) {
      width[i + 1] = width[i] + change[i - from];
      terminals[i + 1] = terminals[i] + costs.terminal[v];
      put(order[i], i + 1);
    }
    for (int i = at + 1; i <= target; i++) {
      width[i] = width[i + 1] - change[i + 1 - from];
      terminals[i] = terminals[i + 1] - costs.terminal[v];
      put(order[i], i - 1);
    }
    put(v, target);
  }

  private void put(int vertex, int at) {
    order[at] = vertex;
    place[vertex] = at;
  }
}
