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
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import relc.internal.bdd.race.CutoffExceeded;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * Diagrams of gates, by Bryant's apply (1986), which costs at most the product of two sizes. That
 * holds only if no result is forgotten: JavaBDD's cache forgets, and on real fault trees one
 * operation there can take exponential time, neither counted nor stopped. It recurses once for each
 * variable.
 */
final class GateDiagrams {
  /** Results are forgotten, between operations, once there are so many. */
  private static final int MOST_RESULTS = 1 << 18;

  private final int[] order;
  private final Map<Integer, Integer> levels = new HashMap<>();
  private final long mostSteps;
  private final Job job;

  /** A node is its level, high and low. The first two are {@code ONE} and {@code ZERO}. */
  private final Triples nodes = new Triples();

  /** Each operation with its operands, and under the same number its result. */
  private Triples operations = new Triples();

  private IntList results = new IntList();
  private long steps;

  /** Numbers triples in the order in which they first come. */
  private final class Triples {
    int[] all = new int[3 * 32];
    int size;
    private int[] table = new int[64];

    /** Returns the slot that has the triple's number plus 1, or else 0. */
    private int slot(int a, int b, int c) {
      long hash = ((a * 0x9E3779B97F4A7C15L + b) * 0xBF58476D1CE4E5B9L + c) * 0x94D049BB133111EBL;
      for (int at = (int) (hash >>> 32); ; at++) {
        int i = 3 * table[at &= table.length - 1] - 3;
        if (i < 0 || (all[i] == a && all[i + 1] == b && all[i + 2] == c)) {
          return at;
        }
      }
    }

    int number(int a, int b, int c) {
      if (3 * size == all.length) {
        if (size >= 1 << 28) {
          throw new TooLargeException("the diagram has more than " + size + " nodes", null);
        }
        job.reserve(48L * size);
        all = Arrays.copyOf(all, 6 * size);
        table = new int[4 * size];
        for (int i = 0; i < size; i++) {
          table[slot(all[3 * i], all[3 * i + 1], all[3 * i + 2])] = i + 1;
        }
      }
      int at = slot(a, b, c);
      if (table[at] == 0) {
        all[3 * size] = a;
        all[3 * size + 1] = b;
        all[3 * size + 2] = c;
        table[at] = ++size;
      }
      return table[at] - 1;
    }
  }

  /** Takes the variables, top first. It throws {@link CutoffExceeded} beyond so many steps. */
  GateDiagrams(int[] order, long mostSteps, Job job) {
    this.order = order;
    this.mostSteps = mostSteps;
    this.job = job;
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
    IntUnaryOperator copy =
        literal ->
            literal <= ZERO
                ? literal
                : diagram.node(literal) >= 0
                    ? made[diagram.node(literal)]
                    : up(diagram.component(literal));
    for (int node = 0; node < made.length; node++) {
      made[node] =
          nodes.number(
              level(copy.applyAsInt(diagram.condition(node))),
              copy.applyAsInt(diagram.high(node)),
              copy.applyAsInt(diagram.low(node)));
    }
    return IntStream.range(0, diagram.outputs()).map(diagram::output).map(copy).toArray();
  }

  private int level(int node) {
    return nodes.all[3 * node];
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
        if (operations.size > MOST_RESULTS) {
          operations = new Triples();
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
      int high = apply(decisive, branch(f, top, 1), branch(g, top, 1));
      int low = apply(decisive, branch(f, top, 2), branch(g, top, 2));
      results.set(known, high == low ? high : nodes.number(top, high, low));
    }
    return results.get(known);
  }

  private int branch(int node, int level, int which) {
    return level(node) == level ? nodes.all[3 * node + which] : node;
  }

  /** Copies a diagram into an expression, the lowest level first, and returns its literal. */
  int export(int root, ExpressionBuilder builder) {
    job.reserve(16L * nodes.size);
    BitSet used = new BitSet();
    used.set(root);
    for (int node = root; node > ZERO; node = used.previousSetBit(node - 1)) {
      used.set(nodes.all[3 * node + 1]);
      used.set(nodes.all[3 * node + 2]);
    }
    int[] literals = new int[nodes.size];
    literals[ZERO] = ZERO;
    for (long key :
        used.stream()
            .filter(node -> node > ZERO)
            .mapToLong(node -> (long) -level(node) << 32 | node)
            .sorted()
            .toArray()) {
      int node = (int) key;
      literals[node] =
          builder.chooseOnce(
              Expression.input(order[level(node)]),
              literals[nodes.all[3 * node + 1]],
              literals[nodes.all[3 * node + 2]]);
    }
    return literals[root];
  }
}
