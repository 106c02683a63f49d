package relc.internal.bdd.order;

import java.util.Arrays;
import java.util.BitSet;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/** An order of a kernel's edges, with an estimate of the states that it will take. */
public final class EdgeOrder {
  public final int[] edges;
  public final double states;
  private final Kernel kernel;
  private final double[] logStates;

  private EdgeOrder(Kernel kernel, int[] edges) {
    this.kernel = kernel;
    this.edges = edges;
    logStates = StateEstimate.along(kernel, edges);
    double sum = 0;
    for (double log : logStates) {
      sum += Math.exp(Math.min(600, log));
    }
    states = sum;
  }

  /** Gives each vertex in turn its edges to earlier ones, first those that free a slot. */
  static EdgeOrder of(Kernel kernel, int[] vertices) {
    Graph graph = kernel.graph;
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
    return new EdgeOrder(kernel, edges.toArray());
  }

  /** Gives each vertex of an elimination order its edges to later ones. */
  public static EdgeOrder eliminating(Kernel kernel, int[] vertices) {
    Graph graph = kernel.graph;
    BitSet gone = new BitSet();
    IntList edges = new IntList();
    for (int v : vertices) {
      gone.set(v);
      for (int i = 0; i < graph.degree(v); i++) {
        if (!gone.get(graph.neighbour(v, i))) {
          edges.add(graph.edge(v, i));
        }
      }
    }
    return new EdgeOrder(kernel, edges.toArray());
  }

  /** Read backward, an order has the same frontiers, but finishes one vertex's edges at a time. */
  EdgeOrder reversed() {
    int[] reversed = new int[edges.length];
    Arrays.setAll(reversed, i -> edges[edges.length - 1 - i]);
    return new EdgeOrder(kernel, reversed);
  }

  public Schedule schedule() {
    return Schedule.of(kernel, edges);
  }

  public GrowthMonitor monitor(int levels, Schedule schedule) {
    return new GrowthMonitor(logStates, levels, schedule.slots());
  }
}
