package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.expr.Expression;

/** The joins of one pass over a tree, so that they can be done again as an expression. */
final class Trace {
  /** How one table came about. */
  sealed interface Step {}

  /**
   * An edge: there, if its event happens; else not, if that can fail; and then not, under each
   * choice of failing conditions.
   */
  record Leaf(int event, int size) implements Step {
    double[] masses(Amounts in) {
      double[] masses = new double[size];
      Arrays.fill(masses, in.one());
      if (event != Expression.ONE) {
        masses[0] = in.of(event);
        masses[1] = in.of(event ^ 1);
      }
      return masses;
    }
  }

  /** A join of the tables of two earlier steps, with so many states. */
  static final class Join implements Step {
    final int a;
    final int b;
    final Pairs pairs;
    final int[] children;
    final int size;

    Join(int a, int b, Pairs pairs, int[] children, int size) {
      this.a = a;
      this.b = b;
      this.pairs = pairs;
      this.children = children;
      this.size = size;
    }
  }

  /** Whether the pass follows every vertex, and so decides nothing early. */
  final boolean follows;

  private final List<Step> steps = new ArrayList<>();
  private final List<@Nullable Probes> probes = new ArrayList<>();
  private final boolean conditional;

  Trace(boolean conditional, boolean follows) {
    this.conditional = conditional;
    this.follows = follows;
  }

  void add(Step step, @Nullable Probes followed) {
    steps.add(step);
    probes.add(followed);
  }

  int size() {
    return steps.size();
  }

  @Nullable Probes probes(int step) {
    return probes.get(step);
  }

  /** Returns, for each of so many vertices, the chances that the root reaches it. */
  Chances[] reached(int vertices, Amounts in) {
    double[][] masses = new double[steps.size()][];
    double leftOut = replay(masses, in).leftOut();
    double[] sums = in.zeros(2 * vertices);
    Map<Integer, Probes.Outside> waiting = new HashMap<>();
    Probes.Outside top = new Probes.Outside(masses[masses.length - 1].length, 0, in);
    Arrays.fill(top.all, in.one());
    waiting.put(masses.length - 1, top);
    for (int at = masses.length - 1; at >= 0; at--) {
      Probes.Outside above = Objects.requireNonNull(waiting.remove(at));
      if (steps.get(at) instanceof Join join) {
        List<Probes.Outside> below =
            Objects.requireNonNull(probes.get(at))
                .descend(join, masses[join.a], masses[join.b], above, sums, in);
        waiting.put(join.a, below.get(0));
        waiting.put(join.b, below.get(1));
      }
    }
    return IntStream.range(0, vertices)
        .mapToObj(v -> new Chances(sums[2 * v], sums[2 * v + 1], leftOut))
        .toArray(Chances[]::new);
  }

  /** Returns the chances of the last table. It takes one node for each pair. */
  Chances replay(Amounts in) {
    return replay(new double[steps.size()][], in);
  }

  private Chances replay(double[][] masses, Amounts in) {
    Ends[] ends = new Ends[steps.size()];
    for (int at = 0; at < masses.length; at++) {
      if (steps.get(at) instanceof Leaf leaf) {
        masses[at] = leaf.masses(in);
        ends[at] = new Ends(in.one(), in.zero(), in.zero(), in.zero());
      } else {
        Join join = (Join) steps.get(at);
        masses[at] = in.zeros(join.size);
        ends[at] =
            sum(join, masses[join.a], masses[join.b], masses[at], in)
                .after(ends[join.a], ends[join.b], in);
        if (!follows) {
          masses[join.a] = new double[0];
          masses[join.b] = masses[join.a];
        }
      }
    }
    Ends last = ends[ends.length - 1];
    return new Chances(last.accepted(), last.rejected(), last.leftOut());
  }

  private Ends sum(Join join, double[] a, double[] b, double[] masses, Amounts in) {
    Pairs pairs = join.pairs;
    double[] rows = pairs.rowSide.closed(a, in);
    double[] columns = pairs.columnSide.closed(b, in);
    double[] factors = new double[columns.length];
    Arrays.fill(factors, Double.NaN);
    double[] ends = in.zeros(2);
    for (int r = pairs.rows.length - 1, k = 0; r >= 0; r--) {
      double mass = rows[pairs.rows[r]];
      for (int first = pairs.firstColumn(r), c = first + pairs.limits[r] - 1; c >= first; c--) {
        factors[c] = Double.isNaN(factors[c]) ? in.factor(columns[pairs.columns[c]]) : factors[c];
        int child = join.children[k++];
        if (child >= 0) {
          masses[child] = in.multiplyAdd(mass, factors[c], masses[child]);
        } else {
          ends[~child] = in.multiplyAdd(mass, factors[c], ends[~child]);
        }
      }
    }
    return new Ends(
        Ends.open(masses, conditional, in),
        ends[~States.ACCEPTED],
        ends[~States.REJECTED],
        pairs.skipped(pairs.rowSide.weights(a, in), pairs.columnSide.weights(b, in), in));
  }
}
