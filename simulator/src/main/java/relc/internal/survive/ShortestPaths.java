package relc.internal.survive;

import java.util.Arrays;
import relc.internal.graph.IntList;
import relc.internal.sampling.Heap;

/**
 * Dijkstra's search over the arcs that have room, from one source at a time. It stops at the node
 * that is asked for, and goes on from there for the next demand of the same source. It starts from
 * the source's tree in the empty network, whose paths are still the shortest wherever they are
 * whole.
 */
final class ShortestPaths {
  /** The trees of a larger network would take too much memory, and its searches start afresh. */
  private static final int MOST_NODES_WITH_TREES = 1000;

  private static final int NONE = -1;

  private final CapacityGraph graph;
  private final double[] room;

  /** By node: infinite, or minus that for a node that is down, so that no arc improves on it. */
  private final double[] start;

  private final double[] distance;
  private final int[] via;
  private final boolean[] settled;
  private final Heap heap;

  /**
   * By source, once it has been used: the arcs of its tree, each after the one that leads to it.
   */
  private final int[][] trees;

  private final int[] cutOff;
  private int source = NONE;

  /** Takes the room on each arc, which the caller changes. */
  ShortestPaths(CapacityGraph graph, double[] room) {
    this.graph = graph;
    this.room = room;
    start = new double[graph.nodes];
    distance = new double[graph.nodes];
    via = new int[graph.nodes];
    settled = new boolean[graph.nodes];
    cutOff = new int[graph.nodes];
    heap = new Heap(room.length + graph.nodes);
    trees = new int[graph.nodes][];
    Arrays.fill(start, Double.POSITIVE_INFINITY);
  }

  static long bytes(CapacityGraph graph) {
    return graph.nodes <= MOST_NODES_WITH_TREES ? 4L * graph.nodes * graph.nodes : 0;
  }

  /** Starts again with the first {@code count} of these nodes down. */
  void avoid(int[] nodes, int count) {
    Arrays.fill(start, Double.POSITIVE_INFINITY);
    for (int i = 0; i < count; i++) {
      start[nodes[i]] = Double.NEGATIVE_INFINITY;
    }
    source = NONE;
  }

  boolean isDown(int node) {
    return start[node] < 0;
  }

  /** Hears that an arc has no room left. */
  void filled() {
    source = NONE;
  }

  /** Returns whether there is a path, which {@link #via} then gives from its end. */
  boolean find(int from, int to) {
    if (from != source) {
      reset(from);
      if (graph.nodes <= MOST_NODES_WITH_TREES) {
        inherit(tree(from));
      } else {
        heap.push(from, 0);
      }
    }
    while (!settled[to] && !heap.isEmpty()) {
      settleNext();
    }
    return settled[to];
  }

  /** Returns the arc by which the path comes to a node. */
  int via(int node) {
    return via[node];
  }

  private void reset(int from) {
    source = from;
    System.arraycopy(start, 0, distance, 0, distance.length);
    Arrays.fill(settled, false);
    heap.clear();
    distance[from] = 0;
  }

  private int[] tree(int from) {
    if (trees[from] == null) {
      ShortestPaths empty = new ShortestPaths(graph, graph.capacity);
      empty.reset(from);
      empty.heap.push(from, 0);
      empty.settleNext();
      IntList arcs = new IntList();
      while (!empty.heap.isEmpty()) {
        int node = empty.settleNext();
        if (node != NONE) {
          arcs.add(empty.via[node]);
        }
      }
      trees[from] = arcs.toArray();
    }
    return trees[from];
  }

  /**
   * Settles the nodes whose paths in a tree are whole, and queues the others by their best way in
   * from those.
   */
  private void inherit(int[] tree) {
    settled[source] = true;
    int count = 0;
    for (int arc : tree) {
      int node = graph.head[arc];
      if (isDown(node)) {
        continue;
      }
      if (settled[graph.tail[arc]] && room[arc] > 0) {
        settled[node] = true;
        distance[node] = distance[graph.tail[arc]] + graph.length[arc];
        via[node] = arc;
      } else {
        cutOff[count++] = node;
      }
    }
    for (int i = 0; i < count; i++) {
      enter(cutOff[i]);
    }
  }

  private void enter(int node) {
    for (int i = graph.firstEntry[node]; i < graph.firstEntry[node + 1]; i++) {
      int arc = graph.entries[i];
      double length = distance[graph.tail[arc]] + graph.length[arc];
      if (settled[graph.tail[arc]] && length < distance[node] && room[arc] > 0) {
        distance[node] = length;
        via[node] = arc;
      }
    }
    if (distance[node] < Double.POSITIVE_INFINITY) {
      heap.push(node, distance[node]);
    }
  }

  /** Settles the nearest node of the heap and returns it, or NONE if it was settled before. */
  private int settleNext() {
    int node = heap.pop();
    if (settled[node]) {
      return NONE;
    }
    settled[node] = true;
    for (int arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      int next = graph.head[arc];
      double farther = distance[node] + graph.length[arc];
      if (farther < distance[next] && room[arc] > 0) {
        distance[next] = farther;
        via[next] = arc;
        heap.push(next, farther);
      }
    }
    return node;
  }
}
