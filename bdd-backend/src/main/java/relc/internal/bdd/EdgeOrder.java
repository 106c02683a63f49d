package relc.internal.bdd;

import java.util.Arrays;
import java.util.SplittableRandom;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/** An order of a kernel's edges, with an estimate of what it will cost. */
final class EdgeOrder {
  /** Weighing one move of the search takes about as long as this many states of one word. */
  private static final double STATES_A_MOVE = 25;

  private static final double DISTANCE_STATE_COST = 200;
  private static final double SEARCH_SHARE = 0.25;
  private static final double MOST_MOVES = 2e7;

  /** No order is within reach of an estimate this large, so the search is kept short. */
  private static final double HOPELESS = 1e16;

  final int[] edges;
  private final Kernel kernel;
  private final double[] logStates;
  private final double states;
  private final int lastVertex;

  private EdgeOrder(Kernel kernel, int[] edges, int lastVertex) {
    this.kernel = kernel;
    this.edges = edges;
    this.lastVertex = lastVertex;
    logStates = StateEstimate.along(kernel, edges);
    double sum = 0;
    for (double log : logStates) {
      sum += Math.exp(Math.min(600, log));
    }
    states = sum;
  }

  /**
   * Searches for an order, from ever more starts and with ever wider beams, until the search has
   * cost a share of what the best order so far would. The effort is counted, not timed, so the
   * result never varies.
   *
   * @param stateCost what a state costs, where streaming one of one word costs 1
   */
  static EdgeOrder search(Kernel kernel, double stateCost, Job job) {
    VertexBeam beam = new VertexBeam(kernel, job);
    int start = farthest(kernel.graph, farthest(kernel.graph, kernel.root));
    EdgeOrder best = betterWay(kernel, beam.search(start, 1, Double.POSITIVE_INFINITY));
    long movesABeam = beam.work() + 1;
    SplittableRandom random = new SplittableRandom(1);
    int width = 1;
    for (int run = 1; beam.work() + width * movesABeam < best.allowance(stateCost); run++) {
      // Every other run starts where the best ended, which is a true end of the graph.
      int from =
          run % 2 == 1
              ? best.lastVertex
              : run == 2
                  ? kernel.root
                  : run % 4 == 0 ? start : random.nextInt(kernel.graph.vertices());
      int[] vertices = beam.search(from, width, 2 * best.states);
      EdgeOrder found = vertices.length == 0 ? best : betterWay(kernel, vertices);
      if (Tune.LOG) {
        System.err.printf(
            "run %d from %d width %d: %.3g work %d%n", run, from, width, found.states, beam.work());
      }
      if (found.states < best.states) {
        best = found;
        start = from;
      }
      width = Math.min(1 << 14, run % 2 == 0 ? 2 * width : width);
    }
    if (Tune.LOG && best.states > 1000) {
      System.err.printf(
          "n %d m %d estimate %.3g slots %d work %d%n",
          kernel.graph.vertices(),
          kernel.graph.edges(),
          best.states,
          best.schedule().slots(),
          beam.work());
    }
    return best;
  }

  /**
   * Returns an order that starts at a terminal: only distances from one let others be forgotten.
   */
  static EdgeOrder forDistances(Kernel kernel, Job job) {
    VertexBeam beam = new VertexBeam(kernel, job);
    EdgeOrder forward = from(kernel, kernel.root, beam);
    EdgeOrder backward = from(kernel, kernel.target(), beam);
    return Tune.START == 1 || (Tune.START == 0 && forward.states <= backward.states)
        ? forward
        : backward;
  }

  private static EdgeOrder from(Kernel kernel, int start, VertexBeam beam) {
    long before = beam.work();
    EdgeOrder best =
        new EdgeOrder(
            kernel, backward(kernel.graph, beam.search(start, 1, Double.POSITIVE_INFINITY)), start);
    for (int width = 4;
        width <= 256 && 8 * (beam.work() - before) < best.allowance(DISTANCE_STATE_COST);
        width *= 4) {
      EdgeOrder found =
          new EdgeOrder(
              kernel,
              backward(kernel.graph, beam.search(start, width, Double.POSITIVE_INFINITY)),
              start);
      best = found.states < best.states ? found : best;
    }
    return best;
  }

  private static int[] reversed(int[] edges) {
    int[] reversed = new int[edges.length];
    for (int i = 0; i < edges.length; i++) {
      reversed[i] = edges[edges.length - 1 - i];
    }
    return reversed;
  }

  double estimate() {
    return states;
  }

  Schedule schedule() {
    return Schedule.of(kernel, edges);
  }

  Outlook outlook(Frontier frontier, Schedule schedule) {
    return new Outlook(logStates, frontier.levels(), schedule.slots());
  }

  private double allowance(double stateCost) {
    return Tune.EFFORT
        * Math.min(
            states > HOPELESS ? MOST_MOVES / 50 : MOST_MOVES,
            SEARCH_SHARE * states * stateCost / STATES_A_MOVE);
  }

  /** Read backward, an order has the same frontiers, but finishes one vertex's edges at a time. */
  private static EdgeOrder betterWay(Kernel kernel, int[] vertices) {
    int[] edges = backward(kernel.graph, vertices);
    EdgeOrder one = new EdgeOrder(kernel, edges, vertices[vertices.length - 1]);
    EdgeOrder other = new EdgeOrder(kernel, reversed(edges), vertices[vertices.length - 1]);
    return Tune.MODE == 1 ? one : Tune.MODE == 2 ? other : other.states < one.states ? other : one;
  }

  /** Gives each vertex its edges to earlier ones, first those that free a slot. */
  private static int[] backward(Graph graph, int[] vertices) {
    boolean[] placed = new boolean[vertices.length];
    int[] done = new int[vertices.length];
    IntList edges = new IntList();
    for (int v : vertices) {
      long[] ranked = new long[graph.degree(v)];
      int count = 0;
      for (int i = 0; i < ranked.length; i++) {
        int u = graph.neighbour(v, i);
        if (placed[u]) {
          ranked[count++] = (long) (graph.degree(u) - ++done[u]) << 32 | graph.edge(v, i);
        }
      }
      Arrays.sort(ranked, 0, count);
      for (int i = 0; i < count; i++) {
        edges.add((int) ranked[i]);
      }
      done[v] = count;
      placed[v] = true;
    }
    return edges.toArray();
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
