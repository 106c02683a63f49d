package relc.internal.bdd.minors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import relc.internal.backend.Problem;
import relc.internal.bdd.tuning.Orders;
import relc.internal.graph.DisjointSets;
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

  /** How many of the paths pass each vertex, and each edge. */
  private final int[] load;

  private final int[] edgeLoad;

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
    edgeLoad = new int[graph.edges()];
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
        edgeLoad[arrival[v]]++;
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
    BitSet kept = new BitSet();
    PriorityQueue<Label> queue = new PriorityQueue<>();
    for (int v = 0; v < load.length; v++) {
      if (load[v] > 0) {
        double radius = Orders.BALL_RADIUS * width * (1 - 1.0 / mostShared(v));
        queue.add(new Label(-Math.max(radius, load[v] == width ? graph.degree(v) - 2 : 0), v));
      }
    }
    spread(queue, kept);
    for (int v = 0; v < load.length; v++) {
      if (load[v] > 0) {
        addNeighbours(v, 2 + width / 2, kept, queue);
        spread(queue, kept);
      }
    }
    return kept;
  }

  /** Paths share an element that can fail only where a cut has fewer than there are paths. */
  private int mostShared(int vertex) {
    int most = problem.vertexFails(vertex) ? load[vertex] : 1;
    for (int i = 0; i < graph.degree(vertex); i++) {
      int edge = graph.edge(vertex, i);
      most = Math.max(most, problem.edgeFails(edge) ? edgeLoad[edge] : 1);
    }
    return most;
  }

  private void spread(PriorityQueue<Label> queue, BitSet kept) {
    for (Label next = queue.poll(); next != null; next = queue.poll()) {
      int u = next.vertex;
      double key = next.key + Math.max(0, graph.degree(u) - 2);
      for (int i = 0; !kept.get(u) && key <= 0 && i < graph.degree(u); i++) {
        queue.add(new Label(key, graph.neighbour(u, i)));
      }
      kept.set(u);
    }
  }

  /** Gives a vertex so many edges in the corridor, to the neighbours that have the most there. */
  private void addNeighbours(int vertex, int degree, BitSet kept, PriorityQueue<Label> queue) {
    IntStream.range(0, graph.degree(vertex))
        .map(i -> graph.neighbour(vertex, i))
        .filter(v -> !kept.get(v))
        .mapToObj(v -> new Label(-keptDegree(v, kept), v))
        .sorted()
        .limit(Math.max(0, degree - keptDegree(vertex, kept)))
        .forEach(best -> queue.add(new Label(0, best.vertex)));
  }

  private int keptDegree(int vertex, BitSet kept) {
    int count = 0;
    for (int i = 0; i < graph.degree(vertex); i++) {
      count += kept.get(graph.neighbour(vertex, i)) ? 1 : 0;
    }
    return count;
  }

  /**
   * Returns, for each vertex outside a corridor, the one that it is contracted into. Those go
   * together that are connected out there, or through so many vertices of the corridor.
   */
  static int[] pieces(Graph graph, BitSet kept, int width) {
    DisjointSets sets = new DisjointSets();
    sets.reset(graph.vertices());
    for (int e = 0; e < graph.edges(); e++) {
      if (!kept.get(graph.from(e)) && !kept.get(graph.to(e))) {
        sets.union(graph.from(e), graph.to(e));
      }
    }
    Map<List<Integer>, Integer> common = new HashMap<>();
    for (int u : kept.stream().toArray()) {
      int[] around =
          IntStream.range(0, graph.degree(u))
              .map(i -> graph.neighbour(u, i))
              .filter(v -> !kept.get(v))
              .map(sets::find)
              .sorted()
              .distinct()
              .toArray();
      for (int k = 1; k < around.length; k++) {
        common.merge(List.of(around[0], around[k]), 1, Integer::sum);
      }
    }
    common.forEach((pair, count) -> sets.union(pair.get(0), pair.get(count >= width ? 1 : 0)));
    return IntStream.range(0, graph.vertices()).map(sets::find).toArray();
  }
}
