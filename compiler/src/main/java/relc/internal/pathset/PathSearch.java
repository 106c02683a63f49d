package relc.internal.pathset;

import java.util.Arrays;
import relc.internal.backend.Problem;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * Cheapest paths from a problem's root over what is not down, by correcting labels (Moore, 1959);
 * nearly linear on networks.
 */
abstract class PathSearch implements PathSetFinder {
  final Problem problem;
  final Graph graph;
  final int[] targets;
  final double[] costs;
  final int[] arrival;
  private final int[] queue;
  private final boolean[] queued;
  private long visits;

  PathSearch(Problem problem) {
    this.problem = problem;
    graph = problem.graph();
    targets = problem.targets();
    costs = new double[graph.vertices()];
    arrival = new int[costs.length];
    queue = new int[costs.length + 1];
    queued = new boolean[costs.length];
  }

  /**
   * Returns the cost of taking an edge from one of its ends, given the free variables on the way;
   * infinite if it cannot be taken.
   */
  abstract double cost(int edge, int from, int freeCount);

  final void search(int[] state) {
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    if (PathSetFinder.freeCount(vertexCauses(problem.root()), state) < 0) {
      return;
    }
    costs[problem.root()] = 0;
    queue[0] = problem.root();
    for (int head = 0, tail = 1; head != tail; head = (head + 1) % queue.length) {
      int u = queue[head];
      queued[u] = false;
      visits += graph.degree(u);
      for (int i = 0; i < graph.degree(u); i++) {
        int edge = graph.edge(u, i);
        int v = graph.other(edge, u);
        if (costs[v] <= costs[u]) {
          continue;
        }
        int link = PathSetFinder.freeCount(edgeCauses(edge), state);
        int node = PathSetFinder.freeCount(vertexCauses(v), state);
        double cost =
            (link | node) < 0 ? Double.POSITIVE_INFINITY : costs[u] + cost(edge, u, link + node);
        if (cost < costs[v]) {
          costs[v] = cost;
          arrival[v] = edge;
          queue[tail] = v;
          tail = queued[v] ? tail : (tail + 1) % queue.length;
          queued[v] = true;
        }
      }
    }
  }

  final int[] vertexCauses(int vertex) {
    return problem.causes(problem.vertexComponent(vertex));
  }

  final int[] edgeCauses(int edge) {
    return problem.causes(problem.edgeComponent(edge));
  }

  /** Lists the free variables on the way to a vertex. */
  final void listPath(int vertex, int[] state, IntList free) {
    for (int v = vertex; v != problem.root(); v = graph.other(arrival[v], v)) {
      PathSetFinder.list(vertexCauses(v), state, free);
      PathSetFinder.list(edgeCauses(arrival[v]), state, free);
    }
    PathSetFinder.list(vertexCauses(problem.root()), state, free);
  }

  @Override
  public final long visits() {
    return visits / 3;
  }
}
