package relc.internal.bdd.hops;

import java.util.Comparator;
import java.util.stream.IntStream;
import relc.internal.bdd.kernel.Events;
import relc.internal.graph.Graph;

/**
 * A bound on the length of a shortest path that is linear in the failures. They cut a spanning tree
 * into pieces, and if a target is reached at all, then by a path that enters each piece once and
 * follows the tree within it. So it is no longer than the height of the tree plus, for each failed
 * tree edge, the diameter of the subtree below and the longest edge into that. Most subtrees are
 * small, so the mean of this is far below the number of vertices. It needs two-way edges.
 */
final class DetourBound {
  /** What each variable adds if it is down. */
  final double[] ofFailure;

  /** The mean bound at the events' point, to which the failures that are given must be added. */
  final double mean;

  DetourBound(FailingGraph graph, Events events) {
    ShortestPathTree tree = new ShortestPathTree(graph);
    int vertices = tree.distance.length;
    int[] height = new int[vertices];
    int[] diameter = new int[vertices];
    int[] entry = new int[vertices];
    int[] ofElement = new int[graph.causes.length];
    Comparator<Integer> deepestFirst = Comparator.comparingInt(v -> -tree.distance[v]);
    for (int v : IntStream.range(0, vertices).boxed().sorted(deepestFirst).toList()) {
      for (int i = 2; i < graph.arcsIn[v].length; i += 3) {
        entry[v] = Math.max(entry[v], graph.arcsIn[v][i]);
      }
      int parent = tree.parent[v];
      if (parent >= 0) {
        ofElement[tree.parentEdge[v]] = diameter[v] + entry[v];
        int branch = height[v] + graph.kernel.length[tree.parentEdge[v]];
        diameter[parent] =
            Math.max(Math.max(diameter[parent], diameter[v]), height[parent] + branch);
        height[parent] = Math.max(height[parent], branch);
        entry[parent] = Math.max(entry[parent], entry[v]);
      }
    }
    ofFailure = new double[graph.event.length];
    double sum = graph.kernel.graph.hasOneWayEdges() ? Graph.UNREACHED : height[graph.kernel.root];
    for (int x = 0; x < ofFailure.length; x++) {
      for (int element : graph.members[x]) {
        ofFailure[x] += ofElement[element];
      }
      sum += events.q(graph.event[x]) * ofFailure[x];
    }
    mean = sum;
  }
}
