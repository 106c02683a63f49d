package relc.internal.survive;

import java.util.Arrays;

/**
 * Dijkstra's search over the arcs that have room, from one source at a time. It stops at the node
 * that is asked for, and goes on from there for the next demand of the same source.
 */
final class ShortestPaths {
  private static final int NONE = -1;

  private final Roads roads;
  private final double[] room;

  /** By node: infinite, or minus that for a node that is down, so that no arc improves on it. */
  private final double[] start;

  private final double[] distance;
  private final int[] via;
  private final boolean[] settled;

  /** A binary heap, in which a node stands again whenever it gets nearer. */
  private final int[] heapNode;

  private final double[] heapKey;
  private int heapSize;
  private int source = NONE;

  /** Takes the room on each arc, which the caller changes. */
  ShortestPaths(Roads roads, double[] room) {
    this.roads = roads;
    this.room = room;
    start = new double[roads.nodes];
    distance = new double[roads.nodes];
    via = new int[roads.nodes];
    settled = new boolean[roads.nodes];
    heapNode = new int[room.length + 2];
    heapKey = new double[room.length + 2];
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
      source = from;
      System.arraycopy(start, 0, distance, 0, distance.length);
      Arrays.fill(settled, false);
      heapSize = 0;
      distance[from] = 0;
      push(from, 0);
    }
    while (!settled[to] && heapSize > 0) {
      int node = pop();
      if (!settled[node]) {
        settle(node);
      }
    }
    return settled[to];
  }

  /** Returns the arc by which the path comes to a node. */
  int via(int node) {
    return via[node];
  }

  private void settle(int node) {
    settled[node] = true;
    for (int arc = roads.firstArc[node]; arc < roads.firstArc[node + 1]; arc++) {
      int next = roads.head[arc];
      double farther = distance[node] + roads.length[arc];
      if (farther < distance[next] && room[arc] > 0) {
        distance[next] = farther;
        via[next] = arc;
        push(next, farther);
      }
    }
  }

  private void push(int node, double key) {
    int at = ++heapSize;
    for (; at > 1 && heapKey[at >> 1] > key; at >>= 1) {
      heapKey[at] = heapKey[at >> 1];
      heapNode[at] = heapNode[at >> 1];
    }
    heapKey[at] = key;
    heapNode[at] = node;
  }

  private int pop() {
    int top = heapNode[1];
    int node = heapNode[heapSize];
    double key = heapKey[heapSize--];
    int at = 1;
    for (int child = 2; child <= heapSize; at = child, child *= 2) {
      child += child < heapSize && heapKey[child + 1] < heapKey[child] ? 1 : 0;
      if (heapKey[child] >= key) {
        break;
      }
      heapKey[at] = heapKey[child];
      heapNode[at] = heapNode[child];
    }
    heapKey[at] = key;
    heapNode[at] = node;
    return top;
  }
}
