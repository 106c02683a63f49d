package relc.internal.bdd.frontier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.order.Schedule.Step;
import relc.internal.bdd.tuning.Orders;
import relc.internal.graph.Graph;

/**
 * Lower bounds on the lengths of paths over the edges that a schedule has yet to decide. A level
 * takes a short search from each vertex of its frontier, which can cost far more than its likely
 * states do, so the bounds are kept for every walk along the schedule.
 */
public final class Lookahead {
  /**
   * The bounds between two levels, by slot.
   *
   * @param fromSource until the source has entered, the least hops that arrive from it
   * @param toSink until the sink has entered, the least hops that leave for it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Future(
      int[] live,
      int[] between,
      int[] fromSource,
      int[] toSink,
      boolean sourceIn,
      boolean sinkIn) {}

  public final Schedule schedule;

  private final Kernel kernel;
  private final List<Future> futures = new ArrayList<>();
  private final int[] fromSource;
  private final int[] toSink;
  private final boolean[] decided;
  private final int[] vertexIn;
  private boolean sourceIn;
  private boolean sinkIn;

  /** By vertex: the last search that settled it, and its distance there. */
  private final int[] settledIn;

  private final int[] distance;
  private int searches;

  public Lookahead(Schedule schedule) {
    this.schedule = schedule;
    kernel = schedule.kernel();
    decided = new boolean[kernel.graph.edges()];
    settledIn = new int[kernel.graph.vertices()];
    distance = new int[settledIn.length];
    vertexIn = new int[schedule.slots()];
    Arrays.fill(vertexIn, -1);
    fromSource = everywhere(kernel.root, true);
    toSink = everywhere(kernel.target(), false);
    futures.add(foresee());
  }

  /** Returns the bounds after so many levels. Levels are first asked for in order. */
  Future after(int levels) {
    if (levels == futures.size()) {
      schedule.levels().get(levels - 1).steps().forEach(this::take);
      futures.add(foresee());
    }
    return futures.get(levels);
  }

  private void take(Step step) {
    if (step.action() == Schedule.Action.JOIN) {
      decided[step.element()] = true;
    } else if (step.action() == Schedule.Action.LEAVE) {
      vertexIn[step.slot()] = -1;
    } else if (step.action() == Schedule.Action.ENTER) {
      vertexIn[step.slot()] = step.element();
      sourceIn |= step.element() == kernel.root;
      sinkIn |= step.element() != kernel.root && kernel.terminal[step.element()];
    }
  }

  private Future foresee() {
    int slots = vertexIn.length;
    int[] live = IntStream.range(0, slots).filter(slot -> vertexIn[slot] >= 0).toArray();
    Future future =
        new Future(live, new int[slots * slots], new int[slots], new int[slots], sourceIn, sinkIn);
    for (int u : live) {
      Search search = new Search(vertexIn[u], true);
      for (int v : live) {
        future.between[u * slots + v] =
            u == v ? DistanceState.FAR : search.atLeast(vertexIn[v], Orders.MOST_LOOKAHEAD);
      }
      future.fromSource[u] = byNextEdge(vertexIn[u], fromSource, false);
      future.toSink[u] = byNextEdge(vertexIn[u], toSink, true);
    }
    return future;
  }

  private int byNextEdge(int vertex, int[] beyond, boolean leaving) {
    Graph graph = kernel.graph;
    int least = DistanceState.FAR;
    for (int i = 0; i < graph.degree(vertex); i++) {
      int edge = graph.edge(vertex, i);
      int other = graph.other(edge, vertex);
      if (!decided[edge] && graph.leaves(edge, leaving ? vertex : other)) {
        least = Math.min(least, kernel.length[edge] + beyond[other]);
      }
    }
    return least;
  }

  private int[] everywhere(int start, boolean forward) {
    Search search = new Search(start, forward);
    return IntStream.range(0, distance.length)
        .map(v -> search.atLeast(v, Integer.MAX_VALUE))
        .toArray();
  }

  /** Dijkstra's search over the undecided edges, run only as far as it is asked, one at a time. */
  private final class Search {
    private final boolean forward;
    private final int serial = ++searches;
    private final PriorityQueue<Long> queue = new PriorityQueue<>();
    private int settled;

    Search(int start, boolean forward) {
      this.forward = forward;
      queue.add((long) start);
    }

    int atLeast(int vertex, int mostSettled) {
      while (settledIn[vertex] != serial) {
        if (queue.isEmpty()) {
          return DistanceState.FAR;
        }
        int length = (int) (queue.element() >>> 32);
        if (settled == mostSettled) {
          return length;
        }
        int u = queue.remove().intValue();
        if (settledIn[u] != serial) {
          settle(u, length);
        }
      }
      return distance[vertex];
    }

    private void settle(int u, int length) {
      Graph graph = kernel.graph;
      settled++;
      settledIn[u] = serial;
      distance[u] = length;
      for (int i = 0; i < graph.degree(u); i++) {
        int edge = graph.edge(u, i);
        int v = graph.other(edge, u);
        if (!decided[edge] && graph.leaves(edge, forward ? u : v)) {
          queue.add((long) (length + kernel.length[edge]) << 32 | v);
        }
      }
    }
  }
}
