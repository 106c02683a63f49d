package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * A kernel with its independent variables numbered. An element is an edge, or a vertex numbered
 * after the edges. The root is taken as up.
 */
final class FailingGraph {
  final Kernel kernel;
  final int edges;

  /** The variables that each element needs. */
  final int[][] causes;

  /** The elements that fail with each variable. The edges at a vertex fail with it. */
  final int[][] members;

  /** The event that each variable is up. */
  final int[] event;

  /** For each vertex, the tail, the edge and the length of each arc into it, in threes. */
  final int[][] arcsIn;

  final int[][] arcsOut;

  /** The problem has the causes of the kernel's tags. */
  FailingGraph(Kernel kernel, Problem problem, Events events) {
    this.kernel = kernel;
    Graph graph = kernel.graph;
    edges = graph.edges();
    causes = new int[edges + graph.vertices()][];
    IntList variables = new IntList();
    List<IntList> lists = new ArrayList<>();
    Map<Integer, Integer> shared = new HashMap<>();
    for (int element = 0; element < causes.length; element++) {
      int v = element - edges;
      int own = v < 0 ? kernel.edgeEvent[element] : kernel.vertexEvent[v];
      boolean tag = Kernel.isTag(own);
      int[] ids =
          v == kernel.root || own == Expression.ONE
              ? new int[0]
              : tag ? problem.causes(~own) : new int[] {own};
      causes[element] = new int[ids.length];
      for (int i = 0; i < ids.length; i++) {
        int variable = tag ? shared.computeIfAbsent(ids[i], id -> lists.size()) : lists.size();
        if (variable == lists.size()) {
          lists.add(new IntList());
          variables.add(tag ? events.up(ids[i]) : own);
        }
        causes[element][i] = variable;
        lists.get(variable).add(element);
        for (int k = 0; v >= 0 && k < graph.degree(v); k++) {
          lists.get(variable).add(graph.edge(v, k));
        }
      }
    }
    event = variables.toArray();
    members = lists.stream().map(IntList::toArray).toArray(int[][]::new);
    arcsIn = new int[graph.vertices()][];
    arcsOut = new int[graph.vertices()][];
    Arrays.setAll(arcsIn, v -> arcs(v, false));
    Arrays.setAll(
        arcsOut, v -> Arrays.equals(arcs(v, true), arcsIn[v]) ? arcsIn[v] : arcs(v, true));
  }

  private int[] arcs(int v, boolean out) {
    IntList arcs = new IntList();
    for (int i = 0; i < kernel.graph.degree(v); i++) {
      int edge = kernel.graph.edge(v, i);
      int other = kernel.graph.other(edge, v);
      if (kernel.graph.leaves(edge, out ? v : other)) {
        arcs.add(other);
        arcs.add(edge);
        arcs.add(kernel.length[edge]);
      }
    }
    return arcs.toArray();
  }
}
