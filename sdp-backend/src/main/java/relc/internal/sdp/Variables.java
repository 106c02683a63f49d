package relc.internal.sdp;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
    long[] ranked = new long[graph.edges()];
    for (int e = 0; e < ranked.length; e++) {
      ranked[e] = (long) (hops[graph.from(e)] + hops[graph.to(e)]) << 32 | e;
    }
    Arrays.sort(ranked);
    IntList order = new IntList();
    for (long entry : ranked) {
      int e = (int) entry;
      for (int component :
          new int[] {
            problem.edgeComponent(e),
            problem.vertexComponent(graph.from(e)),
            problem.vertexComponent(graph.to(e))
          }) {
        for (int cause : problem.causes(component)) {
          if (bitOf.putIfAbsent(cause, order.size()) == null) {
            order.add(cause);
          }
        }
      }
    }
    components = order.toArray();
  }

  Variables(Circuit circuit) {
    problem = null;
    components = circuit.variables().distinct().toArray();
    for (int component : components) {
      bitOf.put(component, bitOf.size());
    }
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
