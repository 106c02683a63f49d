package relc.internal.pathset;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Circuit;
import relc.internal.graph.Dag;
import relc.internal.graph.IntList;

/**
 * A circuit of gates, each of which takes those of its parts that need the fewest free variables.
 * One pass up counts them, a shared part each time that it is used, and one pass down lists them.
 */
final class GateFinder implements PathSetFinder {
  private static final int FAILS = Integer.MAX_VALUE;

  private final Dag<Circuit> dag;

  /**
   * By place: the search of a question about a graph, a variable's id or -1, and a gate's count.
   */
  private final @Nullable PathSetFinder[] searches;

  private final int[] variables;
  private final int[] counts;
  private final int[] costs;
  private final boolean[] taken;

  /** The path sets of the searches, each from its start to that of the next place. */
  private final IntList found = new IntList();

  private final int[] starts;
  private final long[] ranked;
  private long visits;

  GateFinder(Circuit circuit) {
    dag = circuit.dag();
    searches =
        dag.nodes.stream()
            .map(part -> part instanceof Circuit.OfGraph ? PathSetFinder.of(part) : null)
            .toArray(PathSetFinder[]::new);
    variables =
        dag.nodes.stream()
            .mapToInt(part -> part instanceof Circuit.Variable one ? one.id() : -1)
            .toArray();
    counts =
        dag.nodes.stream()
            .mapToInt(part -> part instanceof Circuit.Gate gate ? gate.count() : 0)
            .toArray();
    costs = new int[dag.size()];
    taken = new boolean[dag.size()];
    starts = new int[dag.size() + 1];
    ranked =
        new long
            [IntStream.range(0, dag.size()).map(at -> dag.parts[at].length).max().orElseThrow()];
  }

  @Override
  public double find(int[] state, IntList free, double least) {
    int root = dag.size() - 1;
    visits += dag.size();
    found.clear();
    for (int at = 0; at <= root; at++) {
      costs[at] = cost(at, state);
      starts[at + 1] = found.size();
    }
    if (costs[root] == FAILS) {
      return NONE;
    }
    Arrays.fill(taken, false);
    taken[root] = true;
    for (int at = root; at >= 0; at--) {
      for (int k = taken[at] && rank(at) ? counts[at] : 0; k > 0; k--) {
        taken[dag.parts[at][(int) ranked[k - 1]]] = true;
      }
    }
    int first = free.size();
    for (int at = 0; at <= root; at++) {
      if (taken[at] && variables[at] >= 0) {
        PathSetFinder.list(variables[at], state, free);
      }
      for (int i = starts[at]; taken[at] && i < starts[at + 1]; i++) {
        PathSetFinder.list(found.get(i), state, free);
      }
    }
    PathSetFinder.release(state, free, first);
    return 0;
  }

  private int cost(int at, int[] state) {
    PathSetFinder search = searches[at];
    if (search != null) {
      return search.find(state, found, 0) == NONE ? FAILS : found.size() - starts[at];
    }
    if (variables[at] >= 0) {
      return state[variables[at]] > FREE ? FAILS : state[variables[at]] == FREE ? 1 : 0;
    }
    if (!rank(at)) {
      return FAILS;
    }
    long sum = 0;
    for (int k = 0; k < counts[at]; k++) {
      sum += ranked[k] >> 32;
    }
    return (int) Math.min(sum, FAILS - 1);
  }

  /**
   * Ranks the parts of a gate that hold, the cheapest first, and returns whether they are enough.
   */
  private boolean rank(int at) {
    int[] parts = dag.parts[at];
    int holding = 0;
    for (int i = 0; i < parts.length; i++) {
      if (costs[parts[i]] != FAILS) {
        ranked[holding++] = (long) costs[parts[i]] << 32 | i;
      }
    }
    if (holding > counts[at]) {
      Arrays.sort(ranked, 0, holding);
    }
    return holding >= counts[at];
  }

  @Override
  public long visits() {
    return visits
        + Stream.of(searches).filter(Objects::nonNull).mapToLong(PathSetFinder::visits).sum();
  }
}
