package relc.internal.bdd.frontier;

import java.util.Arrays;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.Schedule.Step;
import relc.internal.graph.Graph;

/**
 * One state of {@link Distances}, unpacked: the lengths of the shortest working paths so far
 * between the frontier's slots, from the source, to the sink, and from the source to the sink.
 */
final class DistanceState {
  static final int FAR = Graph.UNREACHED;

  private final int slots;

  /**
   * The matrix has two more rows and columns: paths start at {@code source} and end at {@code
   * sink}.
   */
  private final int source;

  private final int sink;
  private final int stride;
  private final int[] d;
  private final int[] arrival;
  private final int[] onward;
  private final int[] bound;
  private long down;

  /** False while the source-to-sink entry is only the hop limit plus one. */
  private boolean found;

  DistanceState(int slots) {
    this.slots = slots;
    source = slots;
    sink = slots + 1;
    stride = slots + 2;
    d = new int[stride * stride];
    arrival = new int[slots];
    onward = new int[slots];
    bound = new int[slots];
    clear();
  }

  private void clear() {
    Arrays.fill(d, FAR);
    for (int slot = 0; slot < slots; slot++) {
      d[slot * stride + slot] = 0;
    }
  }

  /** Returns the bits of a state with so many live slots. */
  static long bits(int live, int lengthBits) {
    return 1 + live + (1L + live + (long) live * live) * lengthBits;
  }

  void limit(int hops) {
    d[source * stride + sink] = Math.min(FAR - 1, hops) + 1;
  }

  boolean found() {
    return found;
  }

  int best() {
    return d[source * stride + sink];
  }

  void copy(DistanceState other) {
    System.arraycopy(other.d, 0, d, 0, d.length);
    down = other.down;
    found = other.found;
  }

  void read(BitFields in, int[] live, int bits) {
    clear();
    found = in.read(1) == 1;
    down = 0;
    d[source * stride + sink] = length(in, bits);
    for (int u : live) {
      down |= in.read(1) << u;
      d[source * stride + u] = length(in, bits);
      for (int v : live) {
        d[u * stride + (u == v ? sink : v)] = length(in, bits);
      }
    }
  }

  private static int length(BitFields in, int bits) {
    int stored = (int) in.read(bits);
    return stored == 0 ? FAR : stored - 1;
  }

  void write(BitFields out, int[] live, int bits) {
    out.write(found ? 1 : 0, 1);
    out.write(stored(best()), bits);
    for (int u : live) {
      out.write(down >>> u & 1, 1);
      out.write(stored(d[source * stride + u]), bits);
      for (int v : live) {
        out.write(stored(d[u * stride + (u == v ? sink : v)]), bits);
      }
    }
  }

  private static int stored(int length) {
    return length >= FAR ? 0 : length + 1;
  }

  /** Takes a step, in the branch where its element is up or the one where it is down. */
  void apply(Step step, boolean up, Kernel kernel) {
    int slot = step.slot();
    switch (step.action()) {
      case ENTER -> {
        down |= up ? 0 : 1L << slot;
        if (kernel.terminal[step.element()]) {
          d[step.element() == kernel.root ? source * stride + slot : slot * stride + sink] = 0;
        }
      }
      case JOIN -> {
        if (up && (down & (1L << slot | 1L << step.other())) == 0) {
          int before = best();
          arc(slot, step.other(), kernel.length[step.element()]);
          if (!kernel.graph.oneWay(step.element())) {
            arc(step.other(), slot, kernel.length[step.element()]);
          }
          found |= best() < before;
        }
      }
      case REVIVE -> down &= ~(1L << slot);
      case LEAVE -> {
        down &= ~(1L << slot);
        for (int other = 0; other < stride; other++) {
          d[slot * stride + other] = other == slot ? 0 : FAR;
          d[other * stride + slot] = other == slot ? 0 : FAR;
        }
      }
    }
  }

  private void arc(int from, int to, int length) {
    for (int u = 0; u <= source; u++) {
      int head = d[u * stride + from] + length;
      for (int v = 0; v < stride && head < FAR; v++) {
        d[u * stride + v] = Math.min(d[u * stride + v], head + d[to * stride + v]);
      }
    }
  }

  /**
   * Forgets each length that no shortest path can use, even if all that is yet to come is up, and
   * returns whether a shorter path than the best is still possible.
   */
  boolean forget(Lookahead.Future future, int longest) {
    int[] live = future.live();
    int best = Math.min(best(), longest + 1);
    leastVia(future, true, arrival);
    leastVia(future, false, onward);
    boolean starts = !future.sourceIn();
    boolean ends = !future.sinkIn();
    for (int u : live) {
      for (int v : live) {
        int length = d[u * stride + v];
        if (u != v
            && length < FAR
            && (arrival[u] + length + onward[v] >= best
                || d[source * stride + v] <= arrival[u] + length
                || d[u * stride + sink] <= length + onward[v])) {
          d[u * stride + v] = FAR;
        }
      }
    }
    for (int u : live) {
      d[source * stride + u] =
          d[source * stride + u] + onward[u] >= best ? FAR : d[source * stride + u];
      d[u * stride + sink] = arrival[u] + d[u * stride + sink] >= best ? FAR : d[u * stride + sink];
      starts |= d[source * stride + u] < FAR;
      ends |= d[u * stride + sink] < FAR;
    }
    return starts && ends;
  }

  /**
   * Finds, for each slot, the fewest hops from the source that arrive by an edge yet to come; or,
   * backward, the fewest to the sink that leave by one. This is Dijkstra's search over the slots.
   */
  private void leastVia(Lookahead.Future future, boolean forward, int[] via) {
    int[] live = future.live();
    boolean known = forward ? future.sourceIn() : future.sinkIn();
    long open = 0;
    for (int u : live) {
      via[u] = known ? FAR : forward ? future.fromSource()[u] : future.toSink()[u];
      bound[u] = d[forward ? source * stride + u : u * stride + sink];
      open |= 1L << u;
    }
    for (open &= known ? ~down : 0; open != 0; ) {
      int u = Long.numberOfTrailingZeros(open);
      for (long rest = open & (open - 1); rest != 0; rest &= rest - 1) {
        int v = Long.numberOfTrailingZeros(rest);
        u = bound[v] < bound[u] ? v : u;
      }
      open = bound[u] >= FAR ? 0 : open & ~(1L << u);
      for (int v : live) {
        via[v] =
            Math.min(via[v], bound[u] + future.between()[forward ? u * slots + v : v * slots + u]);
        bound[v] =
            Math.min(
                bound[v],
                Math.min(via[v], bound[u] + d[forward ? u * stride + v : v * stride + u]));
      }
    }
  }

  /**
   * Takes off and returns the hops that all paths from the source, and all to the sink, have in
   * common.
   */
  int takeCommonHops(Lookahead.Future future) {
    return (future.sourceIn() ? takeLeast(future.live(), source * stride, 1) : 0)
        + (future.sinkIn() ? takeLeast(future.live(), sink, stride) : 0);
  }

  private int takeLeast(int[] live, int first, int step) {
    int least = FAR;
    for (int u : live) {
      least = Math.min(least, d[first + u * step]);
    }
    for (int u : live) {
      d[first + u * step] -= d[first + u * step] < FAR ? least : 0;
    }
    d[source * stride + sink] -= best() < FAR ? least : 0;
    return least;
  }
}
