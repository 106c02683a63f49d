package relc.internal.plan.relaxation;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.relaxation.IncrementalEncoding.Breakpoint;
import relc.internal.plan.relaxation.IncrementalEncoding.Kind;

/**
 * For one measure and each breakpoint, log(max q / q), where max q is the largest that the item can
 * have. A product of q is exponential in the sum of these. A frequency also has factors mu q, the
 * rates of repair. Those follow as a second copy of the items and of the breakpoints. It is
 * immutable.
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

  /** The largest mu q of each component. */
  final double[] maxRate;

  private final MeasureFunction function;
  private final Probabilities asBuilt;

  LogReductions(IncrementalEncoding encoding, MeasureFunction function) {
    this.encoding = encoding;
    this.function = function;
    Failure[] laws = Laws.of(function.network());
    asBuilt = function.point(laws);
    maxRate =
        IntStream.range(0, laws.length).mapToDouble(id -> laws[id].mu() * asBuilt.q(id)).toArray();
    maxQ = IntStream.range(0, asBuilt.size()).mapToDouble(asBuilt::q).toArray();
    continuous = new boolean[2 * encoding.items()];
    double[] q = new double[encoding.breakpoints()];
    for (int index = 0; index < q.length; index++) {
      Breakpoint end = encoding.get(index);
      int id = encoding.catalogue.component(end.item());
      q[index] = function.chance(id, encoding.choice(end).law(end.level())).q();
      maxQ[id] = Math.max(maxQ[id], q[index]);
      maxRate[id] = Math.max(maxRate[id], encoding.choice(end).start().mu() * q[index]);
      if (end.kind() == Kind.BY_NINE || end.kind() == Kind.BY_UNIT) {
        boolean priced =
            isSame(q[index], end.level()) && isSame(q[index - 1], encoding.get(index - 1).level());
        // If the measure's q is not the level that is priced, assume the upgrade's best q.
        q[index - 1] = priced ? q[index - 1] : q[index];
        continuous[end.item()] |= priced && end.kind() == Kind.BY_NINE;
      }
    }
    System.arraycopy(continuous, 0, continuous, encoding.items(), encoding.items());
    logs = new double[2 * q.length];
    for (int index = 0; index < q.length; index++) {
      Breakpoint end = encoding.get(index);
      int id = encoding.catalogue.component(end.item());
      logs[index] = reduction(maxQ[id], q[index]);
      logs[q.length + index] = reduction(maxRate[id], encoding.choice(end).start().mu() * q[index]);
    }
    ratios = Arrays.stream(logs).map(reduction -> Math.exp(-reduction)).toArray();
  }

  private static double reduction(double max, double value) {
    return value == max ? 0 : Math.log(max) - Math.log(value);
  }

  /** As {@link IncrementalEncoding#first}, for both copies of the items. */
  int first(int item) {
    return item <= encoding.items()
        ? encoding.first(item)
        : encoding.breakpoints() + encoding.first(item - encoding.items());
  }

  boolean isContinuousAt(int breakpoint) {
    return continuous[encoding.get(breakpoint % encoding.breakpoints()).item()];
  }

  private static boolean isSame(double a, double b) {
    return Math.abs(a - b) <= 1e-12 * b;
  }

  /**
   * Returns the item of each component that has a column, and else -1; and then its second copy.
   */
  int[] items() {
    int[] items = new int[2 * maxQ.length];
    Arrays.fill(items, -1);
    for (int item = 0; item < encoding.items(); item++) {
      if (encoding.first(item + 1) - encoding.first(item) > 1) {
        items[encoding.catalogue.component(item)] = item;
        items[maxQ.length + encoding.catalogue.component(item)] = encoding.items() + item;
      }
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
      double q = maxQ[encoding.catalogue.component(item)] * Math.exp(-reduction);
      point.set(encoding.catalogue.component(item), 1 - q, q);
    }
    return point;
  }

  /** Returns each item's q with some laws, and then its mu q, as a ratio to its largest. */
  double[] ratiosAt(Failure[] laws) {
    double[] at = new double[2 * encoding.items()];
    for (int item = 0; item < encoding.items(); item++) {
      int id = encoding.catalogue.component(item);
      double q = function.chance(id, laws[id]).q();
      at[item] = maxQ[id] == 0 ? 1 : q / maxQ[id];
      at[encoding.items() + item] = maxRate[id] == 0 ? 1 : laws[id].mu() * q / maxRate[id];
    }
    return at;
  }
}
