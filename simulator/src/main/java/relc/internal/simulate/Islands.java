package relc.internal.simulate;

import relc.internal.graph.IntList;

/**
 * The parts of an undirected state that hold targets and are cut off from the sources, and which of
 * them one repair would bring back. It costs the size of those parts. A target that is down is an
 * island alone.
 */
final class Islands {
  private final SampleState state;
  private final Wiring wiring;

  /** Islands are numbered on from one state to the next, so nothing need be cleared. */
  private final long[] islandOf;

  private final long[] sourceSince;
  private final IntList stack = new IntList();
  private final IntList joined = new IntList();
  private long first = 1;
  private int count;

  Islands(SampleState state) {
    this.state = state;
    wiring = state.wiring;
    islandOf = new long[wiring.vertices];
    sourceSince = new long[wiring.vertices];
  }

  /** Finds the islands after a search of a group that missed some target, and counts them. */
  int find(SampledProblem.Group group) {
    first += count;
    count = 0;
    for (int source : group.sources()) {
      sourceSince[source] = first;
    }
    for (int i = 0; i < state.missed.size(); i++) {
      int target = group.targets()[state.missed.get(i)];
      if (of(target) < 0) {

        flood(target, first + count++);
      }
    }
    return count;
  }

  private void flood(int start, long island) {
    islandOf[start] = island;
    if (state.blocked[start] == 0) {
      stack.add(start);
    }
    while (!stack.isEmpty()) {
      for (int arc = wiring.firstArc[stack.removeLast()]; arc >= 0; arc = wiring.nextArc[arc]) {
        state.work += 10;
        if (islandOf[wiring.head[arc]] != island && wiring.isOpen(arc, state.blocked)) {
          islandOf[wiring.head[arc]] = island;
          stack.add(wiring.head[arc]);
        }
      }
    }
  }

  /** Returns the island of a vertex, or -1. */
  int of(int vertex) {
    return (int) Math.max(-1, islandOf[vertex] - first);
  }

  /** Returns the islands that the sources would reach if one cause of an element were mended. */
  IntList joinedBy(int element) {
    joined.clear();
    state.work += 15;
    int edge = state.edgeOf(element);
    if (state.blocked[element] == 1 && edge >= 0) {
      cross(wiring.from(edge), wiring.to(edge));
      cross(wiring.to(edge), wiring.from(edge));
    } else if (state.blocked[element] == 1 && element < wiring.vertices) {
      boolean fed = sourceSince[element] == first;
      add(of(element));
      for (int arc = wiring.firstArc[element]; arc >= 0; arc = wiring.nextArc[arc]) {
        if (wiring.isOpen(arc, state.blocked)) {
          fed = fed || state.reaches(wiring.head[arc]);
          add(of(wiring.head[arc]));
        }
      }
      if (!fed) {
        joined.clear();
      }
    }
    return joined;
  }

  private void cross(int from, int to) {
    if (of(to) >= 0 && state.blocked[to] == 0 && state.reaches(from)) {
      add(of(to));
    }
  }

  private void add(int island) {
    boolean fresh = island >= 0;
    for (int i = 0; fresh && i < joined.size(); i++) {
      fresh = joined.get(i) != island;
    }
    if (fresh) {
      joined.add(island);
    }
  }
}
