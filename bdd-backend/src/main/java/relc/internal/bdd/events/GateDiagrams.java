package relc.internal.bdd.events;

import static relc.internal.expr.Expression.ONE;
import static relc.internal.expr.Expression.ZERO;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import relc.internal.bdd.logic.Triples;
import relc.internal.bdd.race.CutoffExceeded;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * Diagrams of gates, by Bryant's apply (1986), which costs at most the product of two sizes. That
 * holds only if no result is forgotten: JavaBDD's cache forgets, and on real fault trees one
 * operation there can take exponential time, neither counted nor stopped. It recurses once for each
 * variable.
 */
final class GateDiagrams {
  /** Results are forgotten, between operations, once there are so many. */
  private static final int MOST_RESULTS = 1 << 18;

  // The parts of a node.
  private static final int LEVEL = 0;
  private static final int HIGH = 1;
  private static final int LOW = 2;

  private final int[] order;
  private final Map<Integer, Integer> levels = new HashMap<>();
  private final long mostSteps;
  private final Job job;

  /** The first two are {@code ONE} and {@code ZERO}. */
  private final Triples nodes;

  /** Each operation with its operands, and under the same number its result. */
  private Triples operations;

  private IntList results = new IntList();
  private long steps;

  /** Takes the variables, top first. It throws {@link CutoffExceeded} beyond so many steps. */
  GateDiagrams(int[] order, long mostSteps, Job job) {
    this.order = order;
    this.mostSteps = mostSteps;
    this.job = job;
    nodes = new Triples(job);
    operations = new Triples(job);
    Arrays.stream(order).forEach(id -> levels.put(id, levels.size()));
    nodes.number(order.length, ONE, ONE);
    nodes.number(order.length, ZERO, ZERO);
  }

  int up(int variable) {
    return nodes.number(Objects.requireNonNull(levels.get(variable)), ONE, ZERO);
  }

  /** Returns the outputs of an expression that is a monotone diagram in the same order. */
  int[] include(Expression diagram) {
    int[] made = new int[diagram.size()];
    for (int node = 0; node < made.length; node++) {
      int level = level(included(diagram, diagram.condition(node), made));
      int high = included(diagram, diagram.high(node), made);
      made[node] = nodes.number(level, high, included(diagram, diagram.low(node), made));
    }
    return IntStream.range(0, diagram.outputs())
        .map(i -> included(diagram, diagram.output(i), made))
        .toArray();
  }

  private int included(Expression diagram, int literal, int[] made) {
    if (literal <= ZERO) {
      return literal;
    }
    return diagram.node(literal) >= 0
        ? made[diagram.node(literal)]
        : up(diagram.component(literal));
  }

  private int level(int node) {
    return nodes.get(node, LEVEL);
  }

  /** Counts from the part that starts lowest up, and only as far as can still matter. */
  int atLeast(int count, List<Integer> unsorted) {
    List<Integer> parts = unsorted.stream().sorted(Comparator.comparingInt(this::level)).toList();
    if (count > parts.size()) {
      return ZERO;
    }
    int[] held = IntStream.rangeClosed(0, count).map(k -> k == 0 ? ONE : ZERO).toArray();
    for (int i = parts.size() - 1; i >= 0; i--) {
      for (int k = Math.min(count, parts.size() - i); k >= Math.max(1, count - i); k--) {
        if (operations.size() > MOST_RESULTS) {
          operations = new Triples(job);
          results = new IntList();
        }
        held[k] = apply(ONE, held[k], apply(ZERO, parts.get(i), held[k - 1]));
      }
    }
    return held[count];
  }

  /**
   * An operation goes by the constant that decides it: {@code ONE} for or, {@code ZERO} for and.
   */
  private int apply(int decisive, int f, int g) {
    if (f == g || Math.min(f, g) <= ZERO) {
      return f == decisive || g == decisive ? decisive : Math.max(f, g);
    }
    int known = operations.number(decisive, Math.min(f, g), Math.max(f, g));
    if (known == results.size()) {
      if (++steps > mostSteps) {
        throw new CutoffExceeded();
      }
      if (steps % 65_536 == 0) {
        job.progress("composing diagrams", Double.NaN);
      }
      results.add(0);
      int top = Math.min(level(f), level(g));
      int high = apply(decisive, branch(f, top, HIGH), branch(g, top, HIGH));
      int low = apply(decisive, branch(f, top, LOW), branch(g, top, LOW));
      results.set(known, high == low ? high : nodes.number(top, high, low));
    }
    return results.get(known);
  }

  private int branch(int node, int level, int which) {
    return level(node) == level ? nodes.get(node, which) : node;
  }

  /** Copies a diagram into an expression, the lowest level first, and returns its literal. */
  int export(int root, ExpressionBuilder builder) {
    job.reserve(16L * nodes.size());
    BitSet used = new BitSet();
    used.set(root);
    for (int node = root; node > ZERO; node = used.previousSetBit(node - 1)) {
      used.set(nodes.get(node, HIGH));
      used.set(nodes.get(node, LOW));
    }
    int[] literals = new int[nodes.size()];
    literals[ZERO] = ZERO;
    long[] lowestFirst =
        used.stream()
            .filter(node -> node > ZERO)
            .mapToLong(node -> (long) -level(node) << 32 | node)
            .sorted()
            .toArray();
    for (long key : lowestFirst) {
      int node = (int) key;
      int high = literals[nodes.get(node, HIGH)];
      int low = literals[nodes.get(node, LOW)];
      literals[node] = builder.chooseOnce(Expression.input(order[level(node)]), high, low);
    }
    return literals[root];
  }
}
