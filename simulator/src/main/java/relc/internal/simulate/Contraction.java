package relc.internal.simulate;

import java.util.Arrays;
import relc.internal.graph.DisjointSets;

/**
 * Shrinks a failed state to what can still matter. Whatever is up stays up from here on, so the
 * vertices that it joins become one, and the edges and variables inside them are dropped.
 */
final class Contraction {
  private final SampleState scene;
  private final DisjointSets clusters = new DisjointSets();
  private final int[] renumbered;

  /** By element: the last contraction that kept it. */
  private final long[] keptIn;

  private long serial;

  Contraction(SampleState scene) {
    this.scene = scene;
    renumbered = new int[scene.wiring.vertices];
    keptIn = new long[scene.blocked.length];
  }

  /**
   * Builds {@code minor} from a wiring without a hop limit, on which the scene's last search has
   * just failed.
   */
  void contract(Wiring wiring, Wiring minor) {
    int[] blocked = scene.blocked;
    clusters.reset(wiring.vertices);
    for (int i = 1; i < scene.search.reached(); i++) {
      clusters.union(scene.search.reached(0), scene.search.reached(i));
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
    for (int v = 0; v < wiring.vertices; v++) {
      if (wiring.roles[v] != 0) {
        minor.addRole(vertex(clusters.find(v), wiring, minor), wiring.roles[v]);
      }
    }
    for (int e = 0; e < wiring.edges; e++) {
      int from = clusters.find(wiring.from(e));
      int to = clusters.find(wiring.to(e));
      if (from != to) {
        keptIn[wiring.edgeElement[e]] = serial;
        minor.addEdge(
            vertex(from, wiring, minor),
            vertex(to, wiring, minor),
            wiring.edgeElement[e],
            wiring.oneWay[e]);
      }
    }
  }

  private int vertex(int cluster, Wiring wiring, Wiring minor) {
    if (renumbered[cluster] < 0) {
      keptIn[wiring.vertexElement[cluster]] = serial;
      renumbered[cluster] = minor.addVertex(wiring.vertexElement[cluster]);
    }
    return renumbered[cluster];
  }

  /**
   * Drops from a list the variables with no member in the last minor, and returns how many are
   * left.
   */
  int keepRelevant(int[] list, int count) {
    Variables variables = scene.variables;
    int size = 0;
    for (int i = 0; i < count; i++) {
      int member = variables.firstMember[list[i]];
      int end = variables.firstMember[list[i] + 1];
      while (member < end && keptIn[variables.members[member]] != serial) {
        member++;
      }
      if (member < end) {
        list[size++] = list[i];
      }
    }
    return size;
  }
}
