package relc.internal.bdd.frontier;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.order.Schedule.Step;
import relc.internal.bdd.tuning.Orders;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * The length of the shortest working path between two terminals. A state holds the distances among
 * the frontier, less those that cannot shorten a path; hops that all its paths share move onto the
 * diagram's edges, so that states do not multiply along a long network. A step costs time quadratic
 * in the width.
 */
public final class Distances implements Frontier {
  public static final int MOST_SLOTS = 63;

  /** Lower bounds, by slot, on the lengths of paths that use only the edges after a level. */
  static final class Future {
    int[] live = new int[0];
    int[] between = new int[0];

    /** While a terminal has not entered: the least hops that arrive from it, or leave for it. */
    int[] fromSource = new int[0];

    int[] toSink = new int[0];
    boolean sourceIn;
    boolean sinkIn;
  }

  private final Schedule schedule;
  private final Kernel kernel;
  private final int slots;
  private final int limit;
  private final int longest;
  private final int bits;
  private final int[] fromSource;
  private final int[] toSink;
  private final boolean[] decided;
  private final int[] vertexIn;
  private Future future = new Future();
  private int level;

  /** With a limit on the hops, a state is accepted as soon as some path keeps it. */
  public Distances(Schedule schedule, int limit) {
    this.schedule = schedule;
    this.kernel = schedule.kernel();
    this.slots = schedule.slots();
    this.limit = limit;
    longest = Math.min(limit, Arrays.stream(kernel.length).sum());
    bits = 32 - Integer.numberOfLeadingZeros(longest + 2);
    decided = new boolean[kernel.graph.edges()];
    vertexIn = new int[slots];
    Arrays.fill(vertexIn, -1);
    fromSource = everywhere(kernel.root, true);
    toSink = everywhere(kernel.target(), false);
  }

  @Override
  public int levels() {
    return schedule.levels().size();
  }

  @Override
  public long[] root() {
    long[] root = new long[words(future)];
    DistanceState state = new DistanceState(slots);
    state.limit(limit == Problem.NO_LIMIT ? limit : longest);
    state.write(new BitFields(root), future.live, bits);
    return root;
  }

  private int words(Future at) {
    return BitFields.words(DistanceState.bits(at.live.length, bits));
  }

  @Override
  public Transition next() {
    Schedule.Level next = schedule.levels().get(level++);
    Future before = future;
    future = new Future();
    future.sourceIn = before.sourceIn;
    future.sinkIn = before.sinkIn;
    for (Step step : next.steps()) {
      if (step.action() == Schedule.Action.JOIN) {
        decided[step.element()] = true;
      } else if (step.action() == Schedule.Action.LEAVE) {
        vertexIn[step.slot()] = -1;
      } else if (step.action() == Schedule.Action.ENTER) {
        vertexIn[step.slot()] = step.element();
        future.sourceIn |= step.element() == kernel.root;
        future.sinkIn |= step.element() != kernel.root && kernel.terminal[step.element()];
      }
    }
    foresee();
    return new Level(next, before, future);
  }

  private void foresee() {
    IntList live = new IntList();
    for (int slot = 0; slot < slots; slot++) {
      if (vertexIn[slot] >= 0) {
        live.add(slot);
      }
    }
    future.live = live.toArray();
    future.between = new int[slots * slots];
    future.fromSource = new int[slots];
    future.toSink = new int[slots];
    for (int u : future.live) {
      Search search = new Search(vertexIn[u], true);
      for (int v : future.live) {
        future.between[u * slots + v] =
            u == v ? DistanceState.FAR : search.atLeast(vertexIn[v], Orders.MOST_LOOKAHEAD);
      }
      future.fromSource[u] = byNextEdge(vertexIn[u], fromSource, false);
      future.toSink[u] = byNextEdge(vertexIn[u], toSink, true);
    }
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
    int[] lengths = new int[kernel.graph.vertices()];
    for (int v = 0; v < lengths.length; v++) {
      lengths[v] = search.atLeast(v, Integer.MAX_VALUE);
    }
    return lengths;
  }

  /** Dijkstra's search over the undecided edges, run only as far as it is asked. */
  private final class Search {
    private final boolean forward;
    private final Map<Integer, Integer> settled = new HashMap<>();
    private final PriorityQueue<Long> queue = new PriorityQueue<>();

    Search(int start, boolean forward) {
      this.forward = forward;
      queue.add((long) start);
    }

    int atLeast(int vertex, int mostSettled) {
      Graph graph = kernel.graph;
      while (!settled.containsKey(vertex) && !queue.isEmpty() && settled.size() < mostSettled) {
        long entry = queue.remove();
        int u = (int) entry;
        int length = (int) (entry >>> 32);
        for (int i = settled.putIfAbsent(u, length) == null ? graph.degree(u) - 1 : -1;
            i >= 0;
            i--) {
          int edge = graph.edge(u, i);
          int v = graph.other(edge, u);
          if (!decided[edge] && graph.leaves(edge, forward ? u : v)) {
            queue.add((long) (length + kernel.length[edge]) << 32 | v);
          }
        }
      }
      return settled.getOrDefault(
          vertex, queue.isEmpty() ? DistanceState.FAR : (int) (queue.element() >>> 32));
    }
  }

  private final class Level implements Transition {
    private final Schedule.Level level;
    private final Future before;
    private final Future after;

    Level(Schedule.Level level, Future before, Future after) {
      this.level = level;
      this.before = before;
      this.after = after;
    }

    @Override
    public int event() {
      return level.event();
    }

    @Override
    public int words() {
      return Distances.this.words(after);
    }

    @Override
    public void expand(long[] states, int first, int count, long[] children, int[] outcomes) {
      BitFields in = new BitFields(states);
      BitFields out = new BitFields(children);
      DistanceState low = new DistanceState(slots);
      DistanceState high = new DistanceState(slots);
      for (int i = 0; i < count; i++) {
        in.seek((first + i) * Distances.this.words(before));
        low.read(in, before.live, bits);
        high.copy(low);
        out.clear(i * words(), words());
        outcomes[i] = child(low, false, out);
        out.clear((count + i) * words(), words());
        outcomes[count + i] = child(high, true, out);
      }
    }

    private int child(DistanceState state, boolean happens, BitFields out) {
      for (Step step : level.steps()) {
        state.apply(step, happens || !step.decision(), kernel);
      }
      boolean limited = limit != Problem.NO_LIMIT;
      if (limited && state.found()) {
        return ACCEPTED;
      }
      if (!state.forget(after, longest)) {
        return state.found() ? ACCEPTED | state.best() << HOP_SHIFT : REJECTED;
      }
      int common = state.takeCommonHops(after);
      state.write(out, after.live, bits);
      return limited ? OPEN : common << HOP_SHIFT;
    }
  }
}
