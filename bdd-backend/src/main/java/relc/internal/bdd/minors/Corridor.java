package relc.internal.bdd.minors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import relc.internal.backend.Problem;
import relc.internal.bdd.tuning.Orders;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * The vertices that matter most to a connection between a few terminals: some nearly disjoint
 * paths, their neighbours, and a ball around each place that many of them must pass. It takes one
 * search for each path.
 */
final class Corridor {
  private final Problem problem;
  private final Graph graph;
  private final double[] edgeLengths;
  private final double[] vertexLengths;

  /** How many of the paths pass each vertex. */
  private final int[] load;

  private record Label(double key, int vertex) implements Comparable<Label> {
    @Override
    public int compareTo(Label other) {
      return key != other.key ? Double.compare(key, other.key) : vertex - other.vertex;
    }
  }

  private Corridor(Problem problem) {
    this.problem = problem;
    graph = problem.graph();
    edgeLengths = new double[graph.edges()];
    vertexLengths = new double[graph.vertices()];
    load = new int[graph.vertices()];
    Arrays.setAll(edgeLengths, e -> problem.edgeFails(e) ? 1 : 0);
    Arrays.setAll(vertexLengths, v -> problem.vertexFails(v) ? 0.5 : 0);
  }

  /** Returns a corridor in which the cuts of fewer than about so many edges are the graph's own. */
  static BitSet of(Problem problem, int width, Job job) {
    Corridor corridor = new Corridor(problem);
    for (int path = 0; path < width; path++) {
      job.progress("choosing a corridor", Double.NaN);
      corridor.addPaths();
    }
    return corridor.surroundings(width);
  }

  /** Takes a shortest path to each target (Dijkstra), and makes its elements longer. */
  private void addPaths() {
    double[] distance = new double[load.length];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int[] arrival = new int[load.length];
    PriorityQueue<Label> queue = new PriorityQueue<>(List.of(new Label(0, problem.root())));
    distance[problem.root()] = 0;
    for (Label next = queue.poll(); next != null; next = queue.poll()) {
      int u = next.vertex;
      for (int i = 0; next.key == distance[u] && i < graph.degree(u); i++) {
        int edge = graph.edge(u, i);
        int v = graph.other(edge, u);
        double through = next.key + edgeLengths[edge] + vertexLengths[v];
        if (through < distance[v] && graph.leaves(edge, u)) {
          distance[v] = through;
          arrival[v] = edge;
          queue.add(new Label(through, v));
        }
      }
    }
    BitSet seen = new BitSet();
    seen.set(problem.root());
    load[problem.root()]++;
    for (int target : problem.targets()) {
      for (int v = target; !seen.get(v); v = graph.other(arrival[v], v)) {
        seen.set(v);
        load[v]++;
        if (Double.isInfinite(distance[v])) {
          break;
        }
        edgeLengths[arrival[v]] *= Orders.PATH_PENALTY;
        vertexLengths[v] *= Orders.PATH_PENALTY;
      }
    }
  }

  /**
   * Spreads out from the paths. A vertex of degree d adds about d - 2 edges to a cut around a set,
   * so it takes that from the radius: a chain is free, and a hub ends the search.
   */
  private BitSet surroundings(int width) {
    PriorityQueue<Label> queue = new PriorityQueue<>();
    for (int v = 0; v < load.length; v++) {
      if (load[v] > 0) {
        double radius = Math.max(Orders.PATH_RADIUS, load[v] * Orders.BALL_RADIUS);
        queue.add(new Label(-Math.max(radius, load[v] == width ? graph.degree(v) : 0), v));
      }
    }
    BitSet kept = new BitSet();
    for (Label next = queue.poll(); next != null; next = queue.poll()) {
      int u = next.vertex;
      double key = next.key + Math.max(0, graph.degree(u) - 2);
      for (int i = 0; !kept.get(u) && key <= 0 && i < graph.degree(u); i++) {
        queue.add(new Label(key, graph.neighbour(u, i)));
      }
      kept.set(u);
    }
    return kept;
  }
}
