package relc.internal.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * The baseline of the hop-count paper, its Alg2: take a shortest path, count it, and factor on each
 * of its nodes being the first one down. It costs a search for each term.
 */
final class Factoring {
  private final Graph graph;
  private final int source;
  private final int sink;
  private final double p;
  private final boolean[] up;
  private final boolean[] down;
  private long terms;
  private double total;
  private double weighted;

  /** Takes a graph whose nodes are each up with probability p, the source aside. */
  Factoring(Graph graph, int source, int sink, double p) {
    this.graph = graph;
    this.source = source;
    this.sink = sink;
    this.p = p;
    up = new boolean[graph.vertices()];
    down = new boolean[graph.vertices()];
    factor(1);
  }

  long terms() {
    return terms;
  }

  double hopCount() {
    return weighted / total;
  }

  private void factor(double chance) {
    int[] path = shortestPath();
    int[] open = IntStream.of(path).filter(v -> !up[v]).toArray();
    double allUp = chance;
    for (int v : open) {
      down[v] = true;
      factor(allUp * (1 - p));
      down[v] = false;
      up[v] = true;
      allUp *= p;
    }
    for (int v : open) {
      up[v] = false;
    }
    if (path.length > 0) {
      terms++;
      total += allUp;
      weighted += allUp * path.length;
    }
  }

  /** Returns the nodes after the source, from the sink backward, or none if there is no path. */
  private int[] shortestPath() {
    int[] before = new int[graph.vertices()];
    Arrays.fill(before, -1);
    IntList queue = new IntList();
    queue.add(source);
    for (int head = 0; head < queue.size() && before[sink] < 0; head++) {
      int u = queue.get(head);
      for (int i = 0; i < graph.degree(u); i++) {
        int v = graph.neighbour(u, i);
        if (v != source && before[v] < 0 && !down[v]) {
          before[v] = u;
          queue.add(v);
        }
      }
    }
    return before[sink] < 0
        ? new int[0]
        : IntStream.iterate(sink, v -> v != source, v -> before[v]).toArray();
  }
}
