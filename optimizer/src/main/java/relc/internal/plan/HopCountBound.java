package relc.internal.plan;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.expr.Evaluator;
import relc.internal.model.Failure;

/**
 * Bounds an expected hop count, which is not monotone: a better long route raises it. It is made of
 * parts that are. With C(l) the chance of a path within l hops, T that of any path, and L the
 * longest length, it is the sum over l &lt; L of 1 - C(l) / T. So the C(l) are taken at one corner
 * of the branch and T at the other. Their sum, L T - WEIGHTED, is also bounded by {@link
 * GainBound}.
 */
final class HopCountBound implements Bound {
  private final Target target;
  private final Formula.HopCount formula;
  private final Branch node;
  private final Allowance allowance;
  private final Evaluator evaluator;
  private final int longest;

  private final double totalAgainst;
  private final double sumAtOrigin;
  private final @Nullable GainBound gains;

  HopCountBound(Target target, Formula.HopCount formula, Branch node, Allowance allowance) {
    this.target = target;
    this.node = node;
    this.formula = formula;
    this.allowance = allowance;
    Gauge gauge = target.gauge();
    evaluator = gauge.outputs();
    longest = formula.lengths().isEmpty() ? gauge.nodes() : Collections.max(formula.lengths());
    run(node.corner(gauge, target.high()));
    totalAgainst = evaluator.output(Formula.HopCount.TOTAL);
    Failure[] origin = node.origin(gauge, true);
    run(origin);
    sumAtOrigin = sum();
    gains =
        target.high() || node.moves().isEmpty() || totalAgainst == 0
            ? null
            : new GainBound(node, gauge, origin, evaluator.gradient(longest, -1), allowance);
    allowance.charge(gains == null ? 0 : 2 * gauge.size());
  }

  private double hopsAfter(double gain) {
    return longest - (sumAtOrigin + gain) / totalAgainst;
  }

  private void run(Failure[] laws) {
    evaluator.run(target.gauge().point(laws));
    allowance.charge(target.gauge().size());
  }

  private double sum() {
    return longest * evaluator.output(Formula.HopCount.TOTAL)
        - evaluator.output(Formula.HopCount.WEIGHTED);
  }

  @Override
  public double least(Branch part, double cutoff) {
    Gauge gauge = target.gauge();
    double least =
        gains == null
            ? Double.NEGATIVE_INFINITY
            : hopsAfter(gains.most(part, gain -> hopsAfter(gain) > cutoff));
    if (least > cutoff || part.isRestOfLastLevel(node)) {
      return least;
    }
    Failure[] high = part.corner(gauge, true);
    run(target.high() ? part.corner(gauge, false) : high);
    double total = target.high() ? totalAgainst : evaluator.output(Formula.HopCount.TOTAL);
    if (total == 0
        || formula.required().stream().anyMatch(id -> gauge.chance(id, high[id]).p() == 0)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(least, target.loss(hopsAtCorner(), Double.NaN));
  }

  /** Returns the sum over l of 1 - C(l) / T, with the C(l) of the evaluator's last run. */
  private double hopsAtCorner() {
    List<Integer> lengths = formula.lengths();
    if (lengths.isEmpty()) {
      return totalAgainst > 0 ? Math.max(0, longest - sum() / totalAgainst) : 0;
    }
    double hops = lengths.get(0);
    double within = 0;
    for (int i = 0; i + 1 < lengths.size(); i++) {
      within += evaluator.output(Formula.HopCount.FIRST_LENGTH + i);
      hops +=
          (lengths.get(i + 1) - lengths.get(i))
              * (within == 0 ? 1 : Math.max(0, 1 - within / totalAgainst));
    }
    return hops;
  }
}
