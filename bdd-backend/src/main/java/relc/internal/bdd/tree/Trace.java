package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.expr.Expression;

/** The joins of one pass over a tree, so that they can be done again as an expression. */
final class Trace {
  /** How one table came about. */
  sealed interface Step {}

  /**
   * An edge or a vertex. Its states are: present; absent because its own event fails, if that can;
   * and absent under each nonempty set of failed conditions.
   */
  record Leaf(int event, int size) implements Step {
    double[] masses(Semiring semiring) {
      double[] masses = new double[size];
      Arrays.fill(masses, semiring.one());
      if (event != Expression.ONE) {
        masses[0] = semiring.of(event);
        masses[1] = semiring.of(event ^ 1);
      }
      return masses;
    }
  }

  /**
   * A join of the tables of two earlier steps, with so many states.
   *
   * @param merges what a {@link Relaxation} merged
   * @param dependent as in {@link TableMass#after}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Join(
      int a,
      int b,
      StatePairs pairs,
      int[] children,
      int size,
      int[] merges,
      int[] eventOfSlot,
      boolean dependent)
      implements Step {}

  /** Whether it is a marginal pass, which accepts and rejects no state. */
  final boolean marginal;

  private final List<Step> steps = new ArrayList<>();
  private final List<@Nullable MarginalPass> marks = new ArrayList<>();
  private final boolean conditional;

  Trace(boolean conditional, boolean marginal) {
    this.conditional = conditional;
    this.marginal = marginal;
  }

  void add(Step step, @Nullable MarginalPass marginals) {
    steps.add(step);
    marks.add(marginals);
  }

  int size() {
    return steps.size();
  }

  /** Returns the marks of a table of a marginal pass. A leaf has none. */
  Marks marks(Table table) {
    MarginalPass pass = marks.get(table.step);
    return pass == null ? new Marks(table.size()) : pass.marks;
  }

  /** Returns, for each of so many vertices, the bounds on the root reaching it. */
  ReliabilityBounds[] marginals(int vertices, @Nullable TableMass known, Semiring semiring) {
    double[][] masses = new double[steps.size()][];
    TableMass replayed = replay(masses, semiring).mass();
    TableMass whole = Objects.requireNonNullElse(known, replayed);
    double[] sums = semiring.zeros(MarginalPass.SUMS * vertices);
    Map<Integer, MarginalPass.Outside> waiting = new HashMap<>();
    MarginalPass.Outside top =
        new MarginalPass.Outside(new int[masses[masses.length - 1].length + 1], semiring);
    Arrays.fill(top.all, semiring.one());
    waiting.put(masses.length - 1, top);
    for (int at = masses.length - 1; at >= 0; at--) {
      MarginalPass.Outside above = Objects.requireNonNull(waiting.remove(at));
      if (steps.get(at) instanceof Join join) {
        List<MarginalPass.Outside> below =
            Objects.requireNonNull(marks.get(at))
                .descend(join, masses[join.a], masses[join.b], above, sums, semiring);
        waiting.put(join.a, below.get(0));
        waiting.put(join.b, below.get(1));
      }
    }
    ReliabilityBounds[] bounds = new ReliabilityBounds[vertices];
    for (int v = 0, at = 0; v < vertices; v++, at += MarginalPass.SUMS) {
      double leftOut = semiring.plus(sums[at + 2], whole.leftOut());
      bounds[v] =
          new ReliabilityBounds(sums[at], sums[at + 1], leftOut).less(whole.excess(), semiring);
    }
    return bounds;
  }

  /** The masses of a table's states, and of all else. */
  record Sums(IntToDoubleFunction states, TableMass mass) {}

  /** Returns the last table's sums. It takes one node for each pair. */
  Sums replay(Semiring semiring) {
    return replay(new double[steps.size()][], semiring);
  }

  private Sums replay(double[][] masses, Semiring semiring) {
    TableMass[] ends = new TableMass[steps.size()];
    for (int at = 0; at < masses.length; at++) {
      if (steps.get(at) instanceof Leaf leaf) {
        masses[at] = leaf.masses(semiring);
        ends[at] = TableMass.ofLeaf(semiring);
      } else {
        Join join = (Join) steps.get(at);
        masses[at] = semiring.zeros(join.size);
        ends[at] =
            sum(join, masses[join.a], masses[join.b], masses[at], semiring)
                .after(ends[join.a], ends[join.b], conditional, join.dependent, semiring);
        if (!marginal) {
          masses[join.a] = new double[0];
          masses[join.b] = masses[join.a];
        }
      }
    }
    return new Sums(state -> masses[masses.length - 1][state], ends[ends.length - 1]);
  }

  private TableMass sum(Join join, double[] a, double[] b, double[] masses, Semiring semiring) {
    StatePairs pairs = join.pairs;
    double[] rows = pairs.rowSide.closed(a, semiring);
    double[] columns = pairs.columnSide.closed(b, semiring);
    double[] factors = new double[columns.length];
    Arrays.fill(factors, Double.NaN);
    double[] ends = semiring.zeros(2);
    for (int r = pairs.rows.length - 1, k = 0; r >= 0; r--) {
      double mass = rows[pairs.rows[r]];
      for (int first = pairs.firstColumn(r), c = first + pairs.limits[r] - 1; c >= first; c--) {
        factors[c] =
            Double.isNaN(factors[c]) ? semiring.factor(columns[pairs.columns[c]]) : factors[c];
        int child = join.children[k++];
        if (child >= 0) {
          masses[child] = semiring.multiplyAdd(mass, factors[c], masses[child]);
        } else {
          ends[~child] = semiring.multiplyAdd(mass, factors[c], ends[~child]);
        }
      }
    }
    double[] rowWeights = pairs.rowSide.weights(a, semiring);
    double[] columnWeights = pairs.columnSide.weights(b, semiring);
    return new TableMass(
        TableMass.open(masses, conditional, semiring),
        ends[~States.ACCEPTED],
        ends[~States.REJECTED],
        pairs.skipped(rowWeights, columnWeights, semiring),
        join.merges.length == 0
            ? semiring.zero()
            : Relaxation.excess(
                join.merges, rowWeights, columnWeights, join.eventOfSlot, semiring));
  }
}
