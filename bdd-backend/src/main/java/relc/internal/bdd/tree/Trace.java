package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.List;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.expr.Expression;

/** The joins of one pass over a tree, so that they can be done again as an expression. */
final class Trace {
  /** How one table came about. */
  sealed interface Step {}

  /** An element, whose first state has this event and whose second, if any, has its complement. */
  record Leaf(int event) implements Step {}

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

  final List<Step> steps = new ArrayList<>();

  /** Returns the chances of the last table. It takes one node for each pair. */
  Chances replay(Amounts in) {
    double[][] masses = new double[steps.size()][];
    Ends[] ends = new Ends[steps.size()];
    for (int at = 0; at < masses.length; at++) {
      if (steps.get(at) instanceof Leaf leaf) {
        masses[at] =
            leaf.event == Expression.ONE
                ? new double[] {in.one()}
                : new double[] {in.of(leaf.event), in.of(leaf.event ^ 1)};
        ends[at] = new Ends(in.one(), in.zero(), in.zero(), in.zero());
      } else {
        Join join = (Join) steps.get(at);
        masses[at] = in.zeros(join.size);
        ends[at] =
            sum(join, masses[join.a], masses[join.b], masses[at], in)
                .after(ends[join.a], ends[join.b], in);
        masses[join.a] = new double[0];
        masses[join.b] = masses[join.a];
      }
    }
    Ends last = ends[ends.length - 1];
    return new Chances(last.accepted(), last.rejected(), last.leftOut());
  }

  private static Ends sum(Join join, double[] a, double[] b, double[] masses, Amounts in) {
    Pairs pairs = join.pairs;
    double[] factors = new double[pairs.limits.length == 0 ? 0 : pairs.limits[0]];
    for (int c = 0; c < factors.length; c++) {
      factors[c] = in.factor(b[pairs.columns[c]]);
    }
    double accepted = in.zero();
    double rejected = in.zero();
    for (int r = pairs.rows.length - 1, k = 0; r >= 0; r--) {
      double mass = a[pairs.rows[r]];
      for (int c = pairs.limits[r] - 1; c >= 0; c--) {
        int child = join.children[k++];
        if (child >= 0) {
          masses[child] = in.multiplyAdd(mass, factors[c], masses[child]);
        } else if (child == States.ACCEPTED) {
          accepted = in.multiplyAdd(mass, factors[c], accepted);
        } else {
          rejected = in.multiplyAdd(mass, factors[c], rejected);
        }
      }
    }
    double open = in.zero();
    for (int state = 0; state < masses.length; state++) {
      open = in.plus(masses[state], open);
    }
    return new Ends(open, accepted, rejected, pairs.skipped(a, b, in));
  }
}
