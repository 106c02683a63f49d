package relc.internal.simulate;

import java.util.Arrays;
import relc.internal.graph.DisjointSets;
import relc.internal.graph.IntList;

/**
 * Shrinks a failed state to what can still matter. Whatever is up stays up from here on, so the
 * vertices that it joins become one, and the edges and variables inside them are dropped. So is a
 * cluster without a terminal that has a single neighbour.
 */
final class Contraction {
  private static final int NONE = -1;
  private static final int MANY = -2;

  private final SampleState state;
  private final DisjointSets clusters = new DisjointSets();
  private final int[] renumbered;

  /** By cluster: its one neighbour, or NONE, or MANY. */
  private final int[] neighbour;

  private final IntList crossing = new IntList();

  /** By element: the last contraction that kept it. */
  private final long[] keptIn;

  private long serial;

  Contraction(SampleState state) {
    this.state = state;
    renumbered = new int[state.wiring.vertices];
    neighbour = new int[renumbered.length];
    keptIn = new long[state.blocked.length];
  }

  /**
   * Builds {@code minor} from a wiring without a hop limit, on which the state's last search has
   * just failed.
   */
  void contract(Wiring wiring, Wiring minor) {
    int[] blocked = state.blocked;
    clusters.reset(wiring.vertices);
    for (int i = 1; state.problem.isConnection() && i < state.search.reached(); i++) {
      clusters.union(state.search.reached(0), state.search.reached(i));
    }
    for (int e = 0; e < wiring.edges; e++) {
      if (!wiring.oneWay[e]
          && (blocked[wiring.edgeElement[e]]
                  | blocked[wiring.vertexElement[wiring.from(e)]]
                  | blocked[wiring.vertexElement[wiring.to(e)]])
              == 0) {
        clusters.union(wiring.from(e), wiring.to(e));
      }
    }
    serial++;
    minor.clear();
    Arrays.fill(renumbered, 0, wiring.vertices, -1);
    Arrays.fill(neighbour, 0, wiring.vertices, NONE);
    for (int v = 0; v < wiring.vertices; v++) {
      if (wiring.roles[v] != 0) {
        minor.addRole(vertex(clusters.find(v), wiring, minor), wiring.roles[v]);
        neighbour[clusters.find(v)] = MANY;
      }
    }
    crossing.clear();
    for (int e = 0; e < wiring.edges; e++) {
      int from = clusters.find(wiring.from(e));
      int to = clusters.find(wiring.to(e));
      if (from != to) {
        neighbour[from] = neighbour[from] == NONE || neighbour[from] == to ? to : MANY;
        neighbour[to] = neighbour[to] == NONE || neighbour[to] == from ? from : MANY;
        crossing.add(e);
      }
    }
    for (int i = 0; i < crossing.size(); i++) {
      int e = crossing.get(i);
      int from = clusters.find(wiring.from(e));
      int to = clusters.find(wiring.to(e));
      if (neighbour[from] == MANY && neighbour[to] == MANY) {
        keptIn[wiring.edgeElement[e]] = serial;
        minor.addEdge(
            vertex(from, wiring, minor),
            vertex(to, wiring, minor),
            wiring.edgeElement[e],
            wiring.oneWay[e]);
      }
    }
    state.work += 6L * wiring.vertices + 14L * wiring.edges + 20L * crossing.size();
  }

  private int vertex(int cluster, Wiring wiring, Wiring minor) {
    if (renumbered[cluster] < 0) {
      keptIn[wiring.vertexElement[cluster]] = serial;
      renumbered[cluster] = minor.addVertex(wiring.vertexElement[cluster]);
    }
    return renumbered[cluster];
  }

  /**
   * Moves the variables with a member in the last minor to the front of a list, and counts them.
   */
  int relevantFirst(int[] list, int count) {
    Variables variables = state.variables;
    int size = 0;
    for (int i = 0; i < count; i++) {
      int member = variables.firstMember[list[i]];
      int end = variables.firstMember[list[i] + 1];
      while (member < end && keptIn[variables.members[member]] != serial) {
        member++;
      }
      if (member < end) {
        int held = list[size];
        list[size++] = list[i];
        list[i] = held;
      }
    }
    return size;
  }
}
