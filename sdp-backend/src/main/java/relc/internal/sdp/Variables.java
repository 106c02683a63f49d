package relc.internal.sdp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Circuit;
import relc.internal.backend.Problem;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/** The variables of a problem as bits, numbered outward from its root. */
final class Variables {
  private final @Nullable Problem problem;
  private final int[] components;
  private final Map<Integer, Integer> bitOf = new HashMap<>();

  Variables(Problem problem) {
    this.problem = problem;
    Graph graph = problem.graph();
    int[] hops = graph.hopsAround(problem.root());
    Comparator<Integer> outward =
        Comparator.comparingInt(e -> hops[graph.from(e)] + hops[graph.to(e)]);
    IntStream.Builder order = IntStream.builder();
    for (int e : IntStream.range(0, graph.edges()).boxed().sorted(outward).toList()) {
      order.add(problem.edgeComponent(e));
      order.add(problem.vertexComponent(graph.from(e)));
      order.add(problem.vertexComponent(graph.to(e)));
    }
    components = number(order.build().flatMap(id -> Arrays.stream(problem.causes(id))));
  }

  Variables(Circuit circuit) {
    problem = null;
    components = number(circuit.variables());
  }

  private int[] number(IntStream ids) {
    int[] distinct = ids.distinct().toArray();
    Arrays.stream(distinct).forEach(id -> bitOf.put(id, bitOf.size()));
    return distinct;
  }

  Problem problem() {
    return Objects.requireNonNull(problem);
  }

  long[] setOf(IntList ids) {
    long[] set = new long[words()];
    for (int i = 0; i < ids.size(); i++) {
      addVariable(set, ids.get(i));
    }
    return set;
  }

  int count() {
    return components.length;
  }

  /** Returns the longs that a set of variables takes. */
  int words() {
    return Math.max(1, (components.length + 63) / 64);
  }

  /** Adds to a set what must be up to take an edge and stand on the vertex at its end. */
  void addStep(long[] set, int edge, int vertex) {
    add(set, problem().edgeComponent(edge));
    add(set, problem().vertexComponent(vertex));
  }

  private void add(long[] set, int component) {
    for (int cause : problem().causes(component)) {
      addVariable(set, cause);
    }
  }

  private void addVariable(long[] set, int cause) {
    int bit = Objects.requireNonNull(bitOf.get(cause));
    set[bit >> 6] |= 1L << bit;
  }

  int component(int bit) {
    return components[bit];
  }

  int input(int bit) {
    return Expression.input(components[bit]);
  }

  /** Returns the event that every variable of the set at {@code sets[at]} is up. */
  int allUp(long[] sets, int at, ExpressionBuilder builder) {
    int all = Expression.ONE;
    for (int word = words() - 1; word >= 0; word--) {
      for (long bits = sets[at + word]; bits != 0; bits ^= Long.highestOneBit(bits)) {
        all = builder.and(input(64 * word + 63 - Long.numberOfLeadingZeros(bits)), all);
      }
    }
    return all;
  }
}
