package relc.internal.pathset;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.backend.Circuit;
import relc.internal.graph.IntList;

/**
 * A flow of the amount, by augmenting paths (Ford and Fulkerson, 1956) that take few new free
 * variables.
 */
final class FlowFinder extends PathSearch {
  /** Beside a free variable, what a hop costs. It keeps the paths short, and so few. */
  private static final double HOP = 0.25;

  private final long amount;
  private final long[] capacities;
  private final long[] flows;

  FlowFinder(Circuit.Flow flow) {
    super(flow.problem());
    amount = flow.needed();
    capacities = IntStream.range(0, graph.edges()).mapToLong(flow::capacity).toArray();
    flows = new long[capacities.length];
  }

  private long room(int edge, int from) {
    return (graph.leaves(edge, from) ? capacities[edge] : 0)
        + (graph.from(edge) == from ? -flows[edge] : flows[edge]);
  }

  @Override
  double cost(int edge, int from, int freeCount) {
    return room(edge, from) > 0 ? HOP + freeCount : Double.POSITIVE_INFINITY;
  }

  @Override
  public double find(int[] state, IntList free, double least) {
    Arrays.fill(flows, 0);
    int first = free.size();
    long missing = amount;
    while (missing > 0) {
      search(state);
      int sink = -1;
      for (int target : targets) {
        sink = costs[target] < (sink < 0 ? Double.POSITIVE_INFINITY : costs[sink]) ? target : sink;
      }
      if (sink < 0) {
        break;
      }
      missing -= augment(sink, missing);
      listPath(sink, state, free);
    }
    PathSetFinder.release(state, free, first);
    boolean enough = missing == 0;
    while (!enough && free.size() > first) {
      free.removeLast();
    }
    return enough ? 0 : NONE;
  }

  private long augment(int sink, long most) {
    long more = most;
    for (int v = sink; v != problem.root(); v = graph.other(arrival[v], v)) {
      more = Math.min(more, room(arrival[v], graph.other(arrival[v], v)));
    }
    for (int v = sink; v != problem.root(); v = graph.other(arrival[v], v)) {
      flows[arrival[v]] += graph.to(arrival[v]) == v ? more : -more;
    }
    return more;
  }
}
