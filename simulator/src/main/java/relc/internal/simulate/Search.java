package relc.internal.simulate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Breadth-first search from the sources of a wiring, in linear time. */
final class Search {
  static final int APART = -1;

  private static final long STEPS_AN_ARC = 5;

  /** The elementary steps taken. */
  long steps;

  private final int[] closed;
  private final int[] queue;
  private int reached;

  Search(int mostVertices) {
    closed = new int[mostVertices];
    queue = new int[mostVertices + 1];
  }

  /**
   * Returns the hops to the farthest target of a group, or APART. An element is up while its entry
   * in {@code blocked} is 0.
   */
  int hops(Wiring wiring, int[] blocked, int group) {
    int tail = 0;
    int missing = 0;
    for (int v = 0; v < wiring.vertices; v++) {
      closed[v] = blocked[wiring.vertexElement[v]];
      int roles = wiring.roles[v] >> (2 * group);
      missing += roles & Wiring.TARGET;
      if ((roles & Wiring.SOURCE) != 0 && closed[v] == 0) {
        closed[v] = 1;
        queue[tail++] = v;
      }
    }
    steps += 20 + 2L * wiring.vertices;

    for (int hops = 0, start = 0; start < tail; hops++) {
      int end = tail;
      for (int i = start; i < end; i++) {
        missing -= (wiring.roles[queue[i]] >> (2 * group)) & Wiring.TARGET;
      }
      if (missing == 0) {
        return hops;
      }
      tail = hops < wiring.hopLimit ? expand(wiring, blocked, start, end) : end;
      start = end;
    }
    reached = tail;
    return APART;
  }

  /** Searches as far as it can from other sources than the wiring's, for {@link #reaches}. */
  void spread(Wiring wiring, int[] blocked, int[] sources) {
    depths(wiring, blocked, sources, null);
  }

  /** As {@link #spread}, and fills in the hops to each vertex, or APART. */
  void depths(Wiring wiring, int[] blocked, int[] sources, int @Nullable [] depths) {
    steps += 20 + wiring.vertices;
    if (depths != null) {
      Arrays.fill(depths, APART);
    }
    System.arraycopy(blocked, 0, closed, 0, wiring.vertices);
    int tail = 0;
    for (int v : sources) {
      if (closed[v] == 0) {
        closed[v] = 1;
        queue[tail++] = v;
      }
    }
    for (int hops = 0, start = 0; start < tail; hops++) {
      int end = tail;
      for (int i = start; depths != null && i < end; i++) {
        depths[queue[i]] = hops;
      }
      tail = hops < wiring.hopLimit ? expand(wiring, blocked, start, end) : end;
      start = end;
    }
  }

  /** Takes a node of a wiring that is not contracted, and so is its own element. */
  boolean reaches(int node, int[] blocked) {
    return closed[node] != 0 && blocked[node] == 0;
  }

  /**
   * Queues the next layer. Whether an arc leads anywhere new is random, so there is no branch on
   * it.
   */
  private int expand(Wiring wiring, int[] blocked, int start, int end) {
    int[] nextArc = wiring.nextArc;
    int[] head = wiring.head;
    int[] edgeElement = wiring.edgeElement;
    int tail = end;
    int arcs = 0;
    for (int i = start; i < end; i++) {
      for (int arc = wiring.firstArc[queue[i]]; arc >= 0; arc = nextArc[arc]) {
        int v = head[arc];
        int fresh = ((closed[v] | blocked[edgeElement[arc >> 1]]) - 1) >>> 31;
        closed[v] |= fresh;
        queue[tail] = v;
        tail += fresh;
        arcs++;
      }
    }
    steps += STEPS_AN_ARC * arcs;
    return tail;
  }

  /** Returns how many vertices the last search reached, if it ended with APART. */
  int reached() {
    return reached;
  }

  int reached(int i) {
    return queue[i];
  }
}
