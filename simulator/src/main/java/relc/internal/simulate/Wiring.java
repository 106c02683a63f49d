package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A graph with sources and targets that can be rebuilt in place. Each vertex and edge stands for an
 * element, whose state is kept elsewhere. Edge e has the arcs 2e, forward, and 2e + 1.
 */
final class Wiring implements Serializable {
  private static final long serialVersionUID = 1;

  static final int TARGET = 1;
  static final int SOURCE = 2;

  /** The roles in the group g are those bits shifted by 2g. */
  static final int MOST_GROUPS = 15;

  final int hopLimit;
  int vertices;
  int edges;
  int targets;
  int[] vertexElement = new int[0];
  int[] roles = new int[0];
  int[] firstArc = new int[0];
  int[] nextArc = new int[0];
  int[] head = new int[0];
  int[] edgeElement = new int[0];
  boolean[] oneWay = new boolean[0];

  Wiring(int hopLimit) {
    this.hopLimit = hopLimit;
  }

  Wiring copy() {
    Wiring copy = new Wiring(hopLimit);
    for (int v = 0; v < vertices; v++) {
      copy.addRole(copy.addVertex(vertexElement[v]), roles[v]);
    }
    for (int e = 0; e < edges; e++) {
      copy.addEdge(from(e), to(e), edgeElement[e], oneWay[e]);
    }
    return copy;
  }

  void clear() {
    vertices = 0;
    edges = 0;
    targets = 0;
  }

  /** Drops the edges that were added since this was copied from {@code original}. */
  void revertTo(Wiring original) {
    edges = original.edges;
    System.arraycopy(original.firstArc, 0, firstArc, 0, vertices);
  }

  int from(int edge) {
    return head[2 * edge + 1];
  }

  int to(int edge) {
    return head[2 * edge];
  }

  /**
   * Returns whether an arc and its head are up, in a wiring whose vertices are their own elements.
   */
  boolean isOpen(int arc, int[] blocked) {
    return (blocked[edgeElement[arc >> 1]] | blocked[head[arc]]) == 0;
  }

  int addVertex(int element) {
    if (vertices == roles.length) {
      vertexElement = Arrays.copyOf(vertexElement, 2 * vertices + 4);
      roles = Arrays.copyOf(roles, vertexElement.length);
      firstArc = Arrays.copyOf(firstArc, vertexElement.length);
    }
    vertexElement[vertices] = element;
    roles[vertices] = 0;
    firstArc[vertices] = -1;
    return vertices++;
  }

  void addRole(int vertex, int role) {
    targets += role & ~roles[vertex] & TARGET;
    roles[vertex] |= role;
  }

  void addEdge(int from, int to, int element, boolean forwardOnly) {
    if (edges == edgeElement.length) {
      edgeElement = Arrays.copyOf(edgeElement, 2 * edges + 4);
      oneWay = Arrays.copyOf(oneWay, edgeElement.length);
      head = Arrays.copyOf(head, 2 * edgeElement.length);
      nextArc = Arrays.copyOf(nextArc, head.length);
    }
    int arc = 2 * edges;
    edgeElement[edges] = element;
    oneWay[edges++] = forwardOnly;
    head[arc] = to;
    head[arc + 1] = from;
    nextArc[arc] = firstArc[from];
    firstArc[from] = arc;
    if (!forwardOnly) {
      nextArc[arc + 1] = firstArc[to];
      firstArc[to] = arc + 1;
    }
  }
}
