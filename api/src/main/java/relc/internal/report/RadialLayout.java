package relc.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.graph.Graph;

/**
 * Draws a breadth-first tree on rings around the largest hub, each subtree in a wedge of its own.
 * That suits hundreds of feeders from one bus, which no plane has room for at their true distances.
 */
final class RadialLayout {
  private static final int FEWEST_NODES = 300;
  private static final double MOST_LINKS_A_NODE = 1.2;

  /** A mesh has about two nodes for each square of its radius in hops. */
  private static final int CROWDED = 8;

  private RadialLayout() {}

  /** Returns the places, if the graph is large, crowded and nearly a tree. */
  static Optional<List<Layout.Point>> of(Graph graph) {
    int n = graph.vertices();
    if (n < FEWEST_NODES || graph.edges() > MOST_LINKS_A_NODE * n) {
      return Optional.empty();
    }
    int hub = IntStream.range(0, n).boxed().max(Comparator.comparing(graph::degree)).orElseThrow();
    int[] hops = graph.hopsAround(hub);
    long far = IntStream.of(hops).filter(h -> h < Graph.UNREACHED).max().orElseThrow();
    if (IntStream.of(hops).filter(h -> h < Graph.UNREACHED).count() < CROWDED * far * far) {
      return Optional.empty();
    }
    List<Integer> inward =
        IntStream.range(0, n)
            .filter(v -> v != hub)
            .boxed()
            .sorted(Comparator.comparing(v -> -hops[v]))
            .toList();
    int[] parent = new int[n];
    int[] leaves = new int[n];
    double[] branches = new double[n];
    double[] slot = new double[n];
    double[] width = new double[n];
    for (int v : inward) {
      parent[v] =
          IntStream.range(0, graph.degree(v))
              .map(i -> graph.neighbour(v, i))
              .filter(u -> hops[u] < hops[v])
              .findFirst()
              .orElse(hub);
      width[v] = Math.max(leaves[v], branches[v]);
      slot[v] = width[v] == 0 ? leaves[parent[v]]++ : branches[parent[v]];
      branches[parent[v]] += width[v];
    }
    width[hub] = Math.max(leaves[hub], branches[hub]);
    Layout.Point[] points = new Layout.Point[n];
    points[hub] = new Layout.Point(0, 0);
    for (int i = inward.size() - 1; i >= 0; i--) {
      int v = inward.get(i);
      // A leaf stands between two rings, and so needs no wedge.
      boolean leaf = width[v] == 0;
      slot[v] =
          slot[parent[v]]
              + (leaf ? (slot[v] + 0.15) * width[parent[v]] / leaves[parent[v]] : slot[v]);
      double angle = 2 * Math.PI * (slot[v] + width[v] / 2) / width[hub];
      double radius = far / 4.0 + Math.min(far + 2, hops[v]) - (leaf ? 0.6 : 0);
      points[v] = new Layout.Point(1.25 * radius * Math.cos(angle), radius * Math.sin(angle));
    }
    return Optional.of(List.of(points));
  }
}
