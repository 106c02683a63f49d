package relc.internal.bdd.hops;

import java.util.Arrays;
import relc.internal.backend.Problem;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.pathset.PathSetFinder;

/** Shortest paths in hops, by a breadth-first search that keeps near those of the whole network. */
final class HopPathFinder implements PathSetFinder {
  private final Problem problem;
  private final Graph graph;
  private final int[] targets;
  private final int[] toTarget;
  private final int[] hops;
  private final int[] freeCounts;
  private final int[] arrival;
  private final int[] queue;
  private int tail;
  private boolean cutShort;
  private long visits;

  HopPathFinder(Problem problem) {
    this.problem = problem;
    graph = problem.graph();
    targets = problem.targets();
    toTarget = graph.hopsTo(targets);
    hops = new int[graph.vertices()];
    freeCounts = new int[hops.length];
    arrival = new int[hops.length];
    queue = new int[hops.length];
    Arrays.fill(hops, -1);
  }

  /**
   * Most detours are short, so the search keeps near the shortest paths until it must go further.
   */
  @Override
  public double find(int[] state, IntList free, double least) {
    for (int slack = targets.length > 1 ? hops.length : 0; ; slack = 2 * slack + 2) {
      int bound =
          Math.min(problem.hopLimit(), Math.max((int) least, toTarget[problem.root()]) + slack);
      int length = search(state, free, bound);
      if (length >= 0 || !cutShort || bound == problem.hopLimit()) {
        return length;
      }
    }
  }

  @Override
  public long visits() {
    return visits;
  }

  /**
   * Lists the free variables of shortest paths to the targets, as few as it can, and returns the
   * most hops, or -1 if that is beyond a bound.
   */
  private int search(int[] state, IntList free, int bound) {
    while (tail > 0) {
      hops[queue[--tail]] = -1;
    }
    cutShort = false;
    int root = problem.root();
    hops[root] = 0;
    queue[0] = root;
    tail = 1;
    if (PathSetFinder.freeCount(problem.causes(problem.vertexComponent(root)), state) < 0) {
      return -1;
    }
    for (int head = 0;
        head < tail && queue[head] != (targets.length == 1 ? targets[0] : -1);
        head++) {
      int u = queue[head];
      visits++;
      for (int i = 0; i < graph.degree(u); i++) {
        int edge = graph.edge(u, i);
        int v = graph.other(edge, u);
        if (hops[v] < 0 && hops[u] + 1 + toTarget[v] > bound) {
          cutShort |= toTarget[v] < Graph.UNREACHED;
        } else if ((hops[v] < 0 || hops[v] > hops[u]) && graph.leaves(edge, u)) {
          int link = PathSetFinder.freeCount(problem.causes(problem.edgeComponent(edge)), state);
          int node = PathSetFinder.freeCount(problem.causes(problem.vertexComponent(v)), state);
          if ((link | node) >= 0 && (hops[v] < 0 || freeCounts[u] + link + node < freeCounts[v])) {
            if (hops[v] < 0) {
              queue[tail++] = v;
            }
            hops[v] = hops[u] + 1;
            freeCounts[v] = freeCounts[u] + link + node;
            arrival[v] = edge;
          }
        }
      }
    }
    return listPaths(state, free);
  }

  private int listPaths(int[] state, IntList free) {
    int most = 0;
    for (int target : targets) {
      if (hops[target] < 0) {
        return -1;
      }
      most = Math.max(most, hops[target]);
    }
    int first = free.size();
    PathSetFinder.list(problem.causes(problem.vertexComponent(problem.root())), state, free);
    for (int target : targets) {
      for (int v = target; hops[v] > 0; v = graph.other(arrival[v], v)) {
        hops[v] = 0;
        PathSetFinder.list(problem.causes(problem.vertexComponent(v)), state, free);
        PathSetFinder.list(problem.causes(problem.edgeComponent(arrival[v])), state, free);
      }
    }
    PathSetFinder.release(state, free, first);
    return most;
  }
}
