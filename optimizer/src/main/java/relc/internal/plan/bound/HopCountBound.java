package relc.internal.plan.bound;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.expr.Evaluator;
import relc.internal.model.Failure;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.WorkLimit;

/**
 * Bounds an expected hop count, which is not monotone: a better long route raises it. It is made of
 * parts that are. With C(l) the chance of a path within l hops, T that of any path, and L the
 * longest length, it is the sum over l &lt; L of 1 - C(l) / T. So the C(l) are taken at one corner
 * of the branch and T at the other. Their sum, L T - WEIGHTED, is also bounded by {@link
 * GainBound}.
 */
final class HopCountBound implements Bound {
  private final Objective target;
  private final Formula.HopCount formula;
  private final Branch node;
  private final WorkLimit allowance;
  private final Evaluator evaluator;
  private final int longest;

  private final double totalAgainst;
  private final double sumAtOrigin;
  private final @Nullable GainBound gains;

  HopCountBound(Objective target, Formula.HopCount formula, Branch node, WorkLimit allowance) {
    this.target = target;
    this.node = node;
    this.formula = formula;
    this.allowance = allowance;
    MeasureFunction function = target.function();
    evaluator = function.outputs();
    longest =
        formula.lengths().isEmpty()
            ? Math.max(function.nodes(), formula.longest())
            : Collections.max(formula.lengths());
    run(node.corner(function, target.high()));
    totalAgainst = evaluator.output(Formula.HopCount.TOTAL);
    Failure[] origin = node.origin(function, true);
    run(origin);
    sumAtOrigin = sum();
    gains =
        target.high() || node.moves().isEmpty() || totalAgainst == 0
            ? null
            : new GainBound(node, function, origin, evaluator.gradient(longest, -1), allowance);
    allowance.charge(gains == null ? 0 : 2 * function.size());
  }

  private double hopsAfter(double gain) {
    return longest - (sumAtOrigin + gain) / totalAgainst;
  }

  private void run(Failure[] laws) {
    evaluator.run(target.function().point(laws));
    allowance.charge(target.function().size());
  }

  private double sum() {
    return longest * evaluator.output(Formula.HopCount.TOTAL)
        - evaluator.output(Formula.HopCount.WEIGHTED);
  }

  @Override
  public double least(Branch part, double cutoff) {
    MeasureFunction function = target.function();
    double least =
        gains == null
            ? Double.NEGATIVE_INFINITY
            : hopsAfter(gains.most(part, gain -> hopsAfter(gain) > cutoff));
    if (least > cutoff || part.isRestOfLastLevel(node)) {
      return least;
    }
    Failure[] high = part.corner(function, true);
    run(target.high() ? part.corner(function, false) : high);
    double total = target.high() ? totalAgainst : evaluator.output(Formula.HopCount.TOTAL);
    if (total == 0
        || formula.required().stream().anyMatch(id -> function.chance(id, high[id]).p() == 0)) {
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
