package relc.internal.plan.relaxed;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.expr.Probabilities;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.MeasureFunction;

/**
 * How far each rung takes its item's q below the largest that it can have, as a natural logarithm,
 * for one measure. It is immutable.
 */
final class Drops {
  /** Stands for a perfect part where the logarithms of several are mixed. */
  private static final double DEEPEST = 60;

  private static final double SAME = 1e-12;
  final Ladders ladders;
  final double[] byRung;

  /** For each rung, exp(-drop). */
  final double[] shares;

  /** Whether an item is upgraded by the nine, and so has every drop between two rungs too. */
  final boolean[] smooth;

  /** The largest q of each component. */
  final double[] worst;

  private final Probabilities asBuilt;

  Drops(Ladders ladders, MeasureFunction function, Catalogue catalogue) {
    this.ladders = ladders;
    asBuilt = function.point(function.laws(catalogue, item -> catalogue.choice(item, 0).start()));
    worst = IntStream.range(0, asBuilt.size()).mapToDouble(asBuilt::q).toArray();
    smooth = new boolean[ladders.items()];
    double[] q = new double[ladders.rungs()];
    for (int index = 0; index < q.length; index++) {
      Ladders.Rung rung = ladders.rung(index);
      int id = ladders.component(rung.item());
      q[index] = function.chance(id, ladders.law(index)).q();
      worst[id] = Math.max(worst[id], q[index]);
      if (rung.step() == Ladders.Step.BY_NINE || rung.step() == Ladders.Step.BY_UNIT) {
        boolean priced =
            isSame(q[index], rung.level()) && isSame(q[index - 1], ladders.rung(index - 1).level());
        // Where the measure sees another q than the one that is priced, only the best case is
        // known.
        q[index - 1] = priced ? q[index - 1] : q[index];
        smooth[rung.item()] |= priced && rung.step() == Ladders.Step.BY_NINE;
      }
    }
    byRung = new double[q.length];
    Arrays.setAll(
        byRung,
        index -> {
          double most = worst[ladders.component(ladders.rung(index).item())];
          return q[index] == most ? 0 : Math.log(most) - Math.log(q[index]);
        });
    shares = Arrays.stream(byRung).map(drop -> Math.exp(-drop)).toArray();
  }

  private static boolean isSame(double a, double b) {
    return Math.abs(a - b) <= SAME * b;
  }

  /** Returns the item of each component, or -1. */
  int[] items() {
    int[] items = new int[worst.length];
    Arrays.fill(items, -1);
    for (int item = 0; item < ladders.items(); item++) {
      items[ladders.component(item)] =
          ladders.first(item + 1) - ladders.first(item) > 1 ? item : -1;
    }
    return items;
  }

  /** Returns the point that a mix of rungs stands for. */
  Probabilities point(double[] mix) {
    Probabilities point = asBuilt.copy();
    for (int item = 0; item < ladders.items(); item++) {
      double drop = 0;
      for (int rung = ladders.first(item); rung < ladders.first(item + 1); rung++) {
        drop += mix[rung] * (Double.isInfinite(byRung[rung]) ? DEEPEST : byRung[rung]);
      }
      double q = worst[ladders.component(item)] * Math.exp(-drop);
      point.set(ladders.component(item), 1 - q, q);
    }
    return point;
  }

  /** Returns each item's q at a point, as a share of its largest. */
  double[] sharesAt(Probabilities point) {
    return IntStream.range(0, ladders.items())
        .map(ladders::component)
        .mapToDouble(id -> worst[id] == 0 ? 1 : point.q(id) / worst[id])
        .toArray();
  }
}
