package relc.internal.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/** Finds the nodes and shared risks on which two steps of one packet's path can both depend. */
final class RepeatedCauses {
  private final RoutingDag dag;
  private final int[] heights;

  /** By node or risk: the senders with an attempt that needs it, once for each such attempt. */
  private final Map<Integer, IntList> attempts = new TreeMap<>();

  /** By risk: the senders that belong to it. */
  private final Map<Integer, IntList> starts = new HashMap<>();

  RepeatedCauses(RoutingDag dag, int[] senders, int[][] needs) {
    this.dag = dag;
    this.heights = dag.heights();
    for (int node : senders) {
      note(starts, needs[node], node, node);
      for (int link : dag.out(node)) {
        note(attempts, needs[link], link, node);
      }
    }
  }

  private static void note(Map<Integer, IntList> users, int[] causes, int own, int node) {
    for (int cause : causes) {
      if (cause != own) {
        users.computeIfAbsent(cause, id -> new IntList()).add(node);
      }
    }
  }

  BitSet repeated(Job job) {
    BitSet repeated = new BitSet();
    attempts.forEach(
        (cause, senders) -> {
          job.check();
          repeated.set(
              cause,
              isRepeated(senders.toArray(), starts.getOrDefault(cause, new IntList()).toArray()));
        });
    return repeated;
  }

  /** Searches downstream from all of them at once, no lower than the lowest sender. */
  private boolean isRepeated(int[] senders, int[] members) {
    Set<Integer> targets = new HashSet<>();
    int lowest = Integer.MAX_VALUE;
    for (int node : senders) {
      lowest = Math.min(lowest, heights[node]);
      if (!targets.add(node)) {
        return true;
      }
    }
    if (Arrays.stream(members).anyMatch(targets::contains)) {
      return true;
    }
    Set<Integer> seen = new HashSet<>(targets);
    Arrays.stream(members).forEach(seen::add);
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (int link : dag.out(open.pop())) {
        int next = dag.head(link);
        if (heights[next] >= lowest && targets.contains(next)) {
          return true;
        }
        if (heights[next] > lowest && seen.add(next)) {
          open.push(next);
        }
      }
    }
    return false;
  }
}
