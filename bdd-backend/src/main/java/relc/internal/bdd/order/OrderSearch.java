package relc.internal.bdd.order;

import java.util.Arrays;
import java.util.SplittableRandom;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Orders;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * Looks for a good edge order, in rounds of doubling effort, until it has cost a share of what the
 * best order so far would. Effort is counted, not timed, so the result never varies.
 */
public final class OrderSearch {

  private static final int[][] ANY_ORDER = new int[0][];

  private final Kernel kernel;
  private final VertexCosts costs;
  private final VertexBeam beam;
  private final double stateCost;
  private final Job job;
  private final SplittableRandom random = new SplittableRandom(1);
  private final boolean eitherWay;
  private int[] vertices;
  private EdgeOrder best;
  private long work;
  private int effort = 1;
  private final long greedy;
  private final boolean topological;

  /** The cost of another strategy, which caps what a better order can save. */
  private double rivalCost = Double.POSITIVE_INFINITY;

  private OrderSearch(
      Kernel kernel,
      int start,
      int[][] prerequisites,
      double stateCost,
      boolean eitherWay,
      Job job) {
    this.kernel = kernel;
    this.stateCost = stateCost;
    this.eitherWay = eitherWay;
    this.job = job;
    costs = new VertexCosts(kernel);
    beam = new VertexBeam(costs, prerequisites, job);
    vertices = beam.search(start, 1);
    greedy = beam.work() + 1;
    topological = prerequisites.length > 0;
    best = EdgeOrder.of(kernel, vertices);
    consider(vertices);
  }

  /** Starts a search for connection, given what a state costs beside a streamed one of one word. */
  public static OrderSearch forConnection(Kernel kernel, double stateCost, Job job) {
    int[][] tails = tailsIfAcyclic(kernel);
    if (tails.length > 0) {
      // In a topological order a state is just the set of vertices reached, so there are far fewer.
      return new OrderSearch(kernel, kernel.root, tails, 1, false, job);
    }
    int start = farthest(kernel.graph, farthest(kernel.graph, kernel.root));
    return new OrderSearch(kernel, start, ANY_ORDER, stateCost, true, job);
  }

  /** Starts a search for connection on a problem as it is. */
  public static OrderSearch unreduced(Problem problem, Job job) {
    return forConnection(Kernel.of(problem, Expression::input), 1, job);
  }

  /**
   * Returns an order that starts at a terminal. A state can drop a distance only once it knows
   * those from a terminal.
   */
  public static EdgeOrder forDistances(Kernel kernel, double rivalCost, Job job) {
    EdgeOrder fromSource = startingAt(kernel.root, kernel, rivalCost, job);
    EdgeOrder fromSink = startingAt(kernel.target(), kernel, rivalCost, job);
    return fromSource.states <= fromSink.states ? fromSource : fromSink;
  }

  private static EdgeOrder startingAt(int start, Kernel kernel, double rivalCost, Job job) {
    OrderSearch search =
        new OrderSearch(kernel, start, ANY_ORDER, Costs.DISTANCE_STATE / 2, false, job);
    search.rivalCost = rivalCost;
    search.widen(true);
    return search.best;
  }

  public EdgeOrder best() {
    return best;
  }

  /** Returns whether the kernel is a DAG, and so is taken in a topological order. */
  public boolean isTopological() {
    return topological;
  }

  /** Takes an order from elsewhere if it is better. */
  public void offer(EdgeOrder order) {
    best = !topological && order.states < best.states ? order : best;
  }

  /** Searches on, for a share of the best order's cost or of a rival's, whichever is less. */
  public OrderSearch improve(double rivalCost) {
    this.rivalCost = rivalCost;
    if (topological) {
      widen(false);
    } else {
      improve();
    }
    return this;
  }

  private void improve() {
    int sweepsLikeGreedy = sweepsLike(greedy);
    for (; affords(effort * greedy); effort *= 2) {
      // Annealing mends an order's details, and new starts and wider beams its overall course.
      consider(anneal(vertices, 2 * effort * sweepsLikeGreedy, Orders.ORDER_TEMPERATURE));
      if (affords(effort * greedy)) {
        int[] fromEnd = beam.search(vertices[vertices.length - 1], effort);
        consider(anneal(fromEnd, effort * sweepsLikeGreedy, Orders.ORDER_TEMPERATURE / 2));
      }
      int width = (int) Math.sqrt(effort);
      for (int run = 0; run < effort / width && affords(width * greedy); run++) {
        int start = effort == 1 ? kernel.root : random.nextInt(vertices.length);
        int[] fresh = beam.search(start, width);
        consider(anneal(fresh, width * sweepsLikeGreedy, Orders.ORDER_TEMPERATURE / 4));
      }
    }
  }

  /** Searches from the one start with ever wider beams. */
  private void widen(boolean annealing) {
    for (int width = 4; width <= 256 && affords(width * greedy); width *= 4) {
      int start = vertices[0];
      consider(beam.search(start, width));
      if (!annealing) {
        continue;
      }
      int[] annealed = anneal(vertices, width * sweepsLike(greedy), Orders.ORDER_TEMPERATURE);
      int at = 0;
      while (annealed[at] != start) {
        at++;
      }
      System.arraycopy(annealed, 0, annealed, 1, at);
      annealed[0] = start;
      consider(annealed);
    }
  }

  private int sweepsLike(long moves) {
    return (int) (moves / Orders.MOVES_A_SIFT / vertices.length) + 1;
  }

  private boolean affords(long moves) {
    double most = Orders.MOST_ORDER_MOVES / (best.states > Orders.HOPELESS_STATES ? 30 : 1);
    double worth = Orders.ORDER_SHARE * Math.min(rivalCost, best.states * stateCost);
    return work + beam.work() + moves < Math.min(most, worth / Costs.ORDER_MOVE);
  }

  private int[] anneal(int[] start, int sweeps, double temperature) {
    work += (long) Orders.MOVES_A_SIFT * (sweeps + 2) * start.length;
    return Annealing.improve(costs, start, sweeps + 1, temperature, random.nextLong(), job);
  }

  private void consider(int[] candidate) {
    EdgeOrder order = EdgeOrder.of(kernel, candidate);
    EdgeOrder reversed = eitherWay ? order.reversed() : order;
    order = reversed.states < order.states ? reversed : order;
    if (order.states < best.states) {
      best = order;
      vertices = candidate;
    }
  }

  /**
   * Returns the tails of the edges into each vertex, if the kernel is a DAG that starts at its
   * root.
   */
  private static int[][] tailsIfAcyclic(Kernel kernel) {
    Graph graph = kernel.graph;
    int[] waiting = new int[graph.vertices()];
    for (int e = 0; e < graph.edges(); e++) {
      if (!graph.oneWay(e) || graph.to(e) == kernel.root) {
        return ANY_ORDER;
      }
      waiting[graph.to(e)]++;
    }
    int[][] tails = new int[waiting.length][];
    Arrays.setAll(tails, v -> new int[waiting[v]]);
    IntList ready = new IntList();
    ready.add(kernel.root);
    for (int head = 0; head < ready.size(); head++) {
      int u = ready.get(head);
      for (int i = 0; i < graph.degree(u); i++) {
        int v = graph.neighbour(u, i);
        if (graph.leaves(graph.edge(u, i), u)) {
          tails[v][--waiting[v]] = u;
          if (waiting[v] == 0) {
            ready.add(v);
          }
        }
      }
    }
    return ready.size() == tails.length ? tails : ANY_ORDER;
  }

  private static int farthest(Graph graph, int from) {
    int[] hops = graph.hopsAround(from);
    int far = from;
    for (int v = 0; v < hops.length; v++) {
      if (hops[v] > hops[far] || (hops[v] == hops[far] && graph.degree(v) < graph.degree(far))) {
        far = v;
      }
    }
    return far;
  }
}
