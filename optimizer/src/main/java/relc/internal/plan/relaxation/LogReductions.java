package relc.internal.plan.relaxation;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.expr.Probabilities;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.relaxation.IncrementalEncoding.Breakpoint;
import relc.internal.plan.relaxation.IncrementalEncoding.Kind;

/**
 * For one measure and each breakpoint, log(max q / q), where max q is the largest that the item can
 * have. A product of q is exponential in the sum of these. It is immutable.
 */
final class LogReductions {
  /** Stands for the infinite reduction of a perfect part in a weighted mean. */
  private static final double PERFECT = 60;

  final IncrementalEncoding encoding;
  final double[] logs;

  /** For each breakpoint, q / max q. */
  final double[] ratios;

  /**
   * Whether an item is upgraded by the nine, so that its reduction is linear between two
   * breakpoints.
   */
  final boolean[] continuous;

  /** The largest q of each component. */
  final double[] maxQ;

  private final Probabilities asBuilt;

  LogReductions(IncrementalEncoding encoding, MeasureFunction function, Catalogue catalogue) {
    this.encoding = encoding;
    asBuilt = function.point(function.laws(catalogue, item -> catalogue.choice(item, 0).start()));
    maxQ = IntStream.range(0, asBuilt.size()).mapToDouble(asBuilt::q).toArray();
    continuous = new boolean[encoding.items()];
    double[] q = new double[encoding.breakpoints()];
    for (int index = 0; index < q.length; index++) {
      Breakpoint end = encoding.get(index);
      int id = encoding.component(end.item());
      q[index] = function.chance(id, encoding.choice(end).law(end.level())).q();
      maxQ[id] = Math.max(maxQ[id], q[index]);
      if (end.kind() == Kind.BY_NINE || end.kind() == Kind.BY_UNIT) {
        boolean priced =
            isSame(q[index], end.level()) && isSame(q[index - 1], encoding.get(index - 1).level());
        // If the measure's q is not the level that is priced, assume the upgrade's best q.
        q[index - 1] = priced ? q[index - 1] : q[index];
        continuous[end.item()] |= priced && end.kind() == Kind.BY_NINE;
      }
    }
    logs = new double[q.length];
    for (int index = 0; index < q.length; index++) {
      double max = maxQ[encoding.component(encoding.get(index).item())];
      logs[index] = q[index] == max ? 0 : Math.log(max) - Math.log(q[index]);
    }
    ratios = Arrays.stream(logs).map(reduction -> Math.exp(-reduction)).toArray();
  }

  private static boolean isSame(double a, double b) {
    return Math.abs(a - b) <= 1e-12 * b;
  }

  /** Returns the item of each component that has a column, and else -1. */
  int[] items() {
    int[] items = new int[maxQ.length];
    Arrays.fill(items, -1);
    for (int item = 0; item < encoding.items(); item++) {
      items[encoding.component(item)] =
          encoding.first(item + 1) - encoding.first(item) > 1 ? item : -1;
    }
    return items;
  }

  /** Returns the probabilities that some weights stand for: each q is their geometric mean. */
  Probabilities point(double[] weights) {
    Probabilities point = asBuilt.copy();
    for (int item = 0; item < encoding.items(); item++) {
      double reduction = 0;
      for (int b = encoding.first(item); b < encoding.first(item + 1); b++) {
        reduction += weights[b] * (Double.isInfinite(logs[b]) ? PERFECT : logs[b]);
      }
      double q = maxQ[encoding.component(item)] * Math.exp(-reduction);
      point.set(encoding.component(item), 1 - q, q);
    }
    return point;
  }

  /** Returns each item's q at a point, as a ratio to its largest. */
  double[] ratiosAt(Probabilities point) {
    return IntStream.range(0, encoding.items())
        .map(encoding::component)
        .mapToDouble(id -> maxQ[id] == 0 ? 1 : point.q(id) / maxQ[id])
        .toArray();
  }
}
