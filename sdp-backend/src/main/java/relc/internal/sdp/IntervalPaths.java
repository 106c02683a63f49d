package relc.internal.sdp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import relc.internal.graph.Graph;

/**
 * NPG_IG (Soh and others, 2007): the chordless paths of an interval graph, read off its cliques.
 * The vertex that reaches farthest comes first, an order in which each path makes a single disjoint
 * product. A step costs the degree of its vertex.
 */
final class IntervalPaths {
  private final Variables variables;
  private final Graph graph;
  private final Intervals intervals;
  private final int sink;
  private final PathSet paths;
  private final Allowance allowance;

  /** For each vertex, one edge to each neighbour that reaches farther, the farthest first. */
  private final List<List<Integer>> onward = new ArrayList<>();

  private IntervalPaths(Variables variables, Intervals intervals, Allowance allowance) {
    this.variables = variables;
    this.graph = variables.problem().graph();
    this.sink = variables.problem().targets()[0];
    this.intervals =
        intervals.first[variables.problem().root()] > intervals.last[sink]
            ? intervals.mirrored()
            : intervals;
    this.allowance = allowance;
    this.paths = new PathSet(variables, allowance);
    paths.ordered = true;
    int[] last = this.intervals.last;
    for (int u = 0; u < graph.vertices(); u++) {
      Map<Integer, Integer> edges =
          new TreeMap<>(
              Comparator.<Integer>comparingInt(v -> -last[v])
                  .thenComparingInt(v -> this.intervals.first[v])
                  .thenComparingInt(v -> v));
      for (int i = 0; i < graph.degree(u); i++) {
        if (last[graph.neighbour(u, i)] > last[u]) {
          edges.put(graph.neighbour(u, i), graph.edge(u, i));
        }
      }
      onward.add(List.copyOf(edges.values()));
    }
  }

  /** Takes a problem whose links are perfect, and whose root and target are too. */
  static PathSet list(Variables variables, Intervals intervals, Allowance allowance) {
    IntervalPaths generator = new IntervalPaths(variables, intervals, allowance);
    generator.extend(variables.problem().root(), Integer.MIN_VALUE, new long[variables.words()], 1);
    return generator.paths;
  }

  /** Goes on from a vertex; the next must start beyond {@code passed}, or it would make a chord. */
  private void extend(int u, int passed, long[] set, int hops) {
    allowance.spend(graph.degree(u));
    if (hops > variables.problem().hopLimit()) {
      return;
    }
    if (intervals.first[sink] <= intervals.last[u]) {
      paths.add(set, hops);
      return;
    }
    for (int edge : onward.get(u)) {
      int v = graph.other(edge, u);
      if (intervals.first[v] > passed) {
        long[] longer = set.clone();
        variables.addStep(longer, edge, v);
        extend(v, intervals.last[u], longer, hops + 1);
      }
    }
  }
}
