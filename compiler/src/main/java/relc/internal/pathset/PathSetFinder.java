package relc.internal.pathset;

import relc.internal.backend.Circuit;
import relc.internal.graph.IntList;

/**
 * Finds a path set: variables whose working makes an event hold. It has scratch space, so each
 * thread needs its own.
 */
public interface PathSetFinder {
  /** A state holds UP, FREE or DOWN for each variable. Any number above FREE counts as down. */
  int UP = -1;

  int FREE = 0;
  int DOWN = 1;

  double NONE = -1;

  /**
   * Adds to a list the free variables of one path set, few of them and each once. Returns the
   * length of its longest path, which for a question about lengths is the least there is; or NONE
   * if the event fails even with all of them up.
   *
   * @param least a length that it is known not to be below
   */
  double find(int[] state, IntList free, double least);

  /** Returns the vertices and gates visited so far. */
  long visits();

  static PathSetFinder of(Circuit circuit) {
    return circuit instanceof Circuit.Flow flow
        ? new FlowFinder(flow)
        : circuit instanceof Circuit.OfGraph graph
            ? new PathFinder(graph)
            : new GateFinder(circuit);
  }

  /** Returns the length from the root to each vertex, with everything up. */
  static double[] distances(Circuit.Within within) {
    PathFinder search = new PathFinder(within);
    search.search(new int[within.problem().inputs()]);
    return search.costs;
  }

  /** Returns how many of some causes are free, or -1 if one is down. */
  static int freeCount(int[] causes, int[] state) {
    int count = 0;
    for (int id : causes) {
      if (state[id] > FREE) {
        return -1;
      }
      count += state[id] == FREE ? 1 : 0;
    }
    return count;
  }

  /** Lists a variable if it is free, and marks it as up until {@link #release}. */
  static void list(int id, int[] state, IntList free) {
    if (state[id] == FREE) {
      state[id] = UP;
      free.add(id);
    }
  }

  static void list(int[] causes, int[] state, IntList free) {
    for (int id : causes) {
      list(id, state, free);
    }
  }

  static void release(int[] state, IntList free, int first) {
    for (int i = first; i < free.size(); i++) {
      state[free.get(i)] = FREE;
    }
  }
}
