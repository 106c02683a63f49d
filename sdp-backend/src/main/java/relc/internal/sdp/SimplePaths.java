package relc.internal.sdp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * Lists minimal paths with no test for redundancy. Where only nodes fail they are the chordless
 * paths, and this is NPG (Soh and others, 2007): a breadth-first search at each fork keeps it from
 * entering a dead end, so a path costs time linear in the graph for each of its forks. Where every
 * link fails, chords prune nothing, and they are the simple paths.
 */
final class SimplePaths {
  private final Variables variables;
  private final Graph graph;
  private final int sink;
  private final int limit;
  private final boolean chordless;
  private final Allowance allowance;

  /** For each vertex, how many vertices of the path rule it out. */
  private final int[] barred;

  private final int[] toSink;
  private final int[] queue;
  private final IntList vertices = new IntList();
  private final IntList edges = new IntList();

  private SimplePaths(Variables variables, boolean chordless, Allowance allowance) {
    this.variables = variables;
    this.chordless = chordless;
    this.allowance = allowance;
    graph = variables.problem().graph();
    sink = variables.problem().targets()[0];
    limit = Math.min(variables.problem().hopLimit(), graph.vertices());
    barred = new int[graph.vertices()];
    toSink = new int[graph.vertices()];
    queue = new int[graph.vertices()];
  }

  static PathSet list(Variables variables, boolean chordless, Allowance allowance) {
    return new SimplePaths(variables, chordless, allowance).run();
  }

  private PathSet run() {
    PathSet paths = new PathSet(variables, allowance);
    Deque<IntList> forks = new ArrayDeque<>();
    forks.push(enter(variables.problem().root(), -1));
    while (!forks.isEmpty()) {
      if (forks.element().isEmpty()) {
        forks.pop();
        edges.removeLast();
        bar(vertices.removeLast(), -1);
        continue;
      }
      int edge = forks.element().removeLast();
      int next = graph.other(edge, vertices.get(vertices.size() - 1));
      if (next == sink) {
        long[] set = new long[variables.words()];
        for (int i = 1; i < vertices.size(); i++) {
          variables.addStep(set, edges.get(i), vertices.get(i));
        }
        variables.addStep(set, edge, sink);
        paths.add(set, vertices.size());
      } else {
        forks.push(enter(next, edge));
      }
    }
    return paths;
  }

  /** Extends the path, and returns the edges by which it can go on to the sink. */
  private IntList enter(int vertex, int via) {
    vertices.add(vertex);
    edges.add(via);
    IntList open = new IntList();
    for (int i = 0; i < graph.degree(vertex) && vertices.size() <= limit; i++) {
      int edge = graph.edge(vertex, i);
      if (graph.leaves(edge, vertex)
          && barred[graph.other(edge, vertex)] == 0
          && !(chordless && repeats(open, vertex, graph.other(edge, vertex)))) {
        open.add(edge);
      }
    }
    bar(vertex, 1);
    if (open.size() < 2) {
      return open;
    }
    measure();
    IntList leading = new IntList();
    for (int i = open.size() - 1; i >= 0; i--) {
      if (hopsLeft(graph.other(open.get(i), vertex)) <= limit - vertices.size()) {
        leading.add(open.get(i));
      }
    }
    return leading;
  }

  private boolean repeats(IntList open, int vertex, int neighbour) {
    for (int i = 0; i < open.size(); i++) {
      if (graph.other(open.get(i), vertex) == neighbour) {
        return true;
      }
    }
    return false;
  }

  private void bar(int vertex, int change) {
    barred[vertex] += change;
    for (int i = 0; chordless && i < graph.degree(vertex); i++) {
      if (graph.leaves(graph.edge(vertex, i), vertex)) {
        barred[graph.neighbour(vertex, i)] += change;
      }
    }
  }

  private int hopsLeft(int vertex) {
    int least = vertex == sink ? 0 : Graph.UNREACHED;
    for (int i = 0; i < graph.degree(vertex); i++) {
      if (graph.leaves(graph.edge(vertex, i), vertex)) {
        least = Math.min(least, 1 + toSink[graph.neighbour(vertex, i)]);
      }
    }
    return least;
  }

  /** Finds the hops to the sink through the vertices that are not barred. */
  private void measure() {
    allowance.spend(graph.edges());
    Arrays.fill(toSink, Graph.UNREACHED);
    toSink[sink] = barred[sink] == 0 ? 0 : Graph.UNREACHED;
    queue[0] = sink;
    for (int head = 0, tail = barred[sink] == 0 ? 1 : 0; head < tail; head++) {
      int v = queue[head];
      for (int i = 0; i < graph.degree(v); i++) {
        int u = graph.neighbour(v, i);
        if (barred[u] == 0 && toSink[u] == Graph.UNREACHED && graph.leaves(graph.edge(v, i), u)) {
          toSink[u] = toSink[v] + 1;
          queue[tail++] = u;
        }
      }
    }
  }
}
