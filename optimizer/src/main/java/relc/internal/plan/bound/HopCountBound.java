package relc.internal.plan.bound;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.definition.FormulaMeasure;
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
  private final Objective objective;
  private final Formula.HopCount formula;
  private final Branch parent;
  private final WorkLimit workLimit;
  private final Evaluator evaluator;
  private final int longest;

  private final double worstTotal;
  private final double sumWithoutMoves;
  private final @Nullable GainBound gains;

  HopCountBound(Objective objective, FormulaMeasure compiled, Branch parent, WorkLimit workLimit) {
    this.objective = objective;
    this.parent = parent;
    formula = (Formula.HopCount) compiled.formula();
    this.workLimit = workLimit;
    MeasureFunction function = objective.function();
    evaluator = compiled.evaluator();
    longest =
        formula.lengths().isEmpty()
            ? Math.max(function.network().nodes().size(), formula.longest())
            : Collections.max(formula.lengths());
    run(parent.corner(function, objective.maximize()));
    worstTotal = evaluator.output(Formula.HopCount.TOTAL);
    Failure[] withoutMoves = parent.withoutMoves(function, true);
    run(withoutMoves);
    sumWithoutMoves = sum();
    gains =
        objective.maximize() || parent.moves().isEmpty() || worstTotal == 0
            ? null
            : new GainBound(
                parent, function, withoutMoves, evaluator.gradient(longest, -1), workLimit);
    workLimit.charge(gains == null ? 0 : 2 * function.size());
  }

  private double hopsAfter(double gain) {
    return longest - (sumWithoutMoves + gain) / worstTotal;
  }

  private void run(Failure[] laws) {
    evaluator.run(objective.function().point(laws));
    workLimit.charge(objective.function().size());
  }

  private double sum() {
    return longest * evaluator.output(Formula.HopCount.TOTAL)
        - evaluator.output(Formula.HopCount.WEIGHTED);
  }

  @Override
  public double lowerBound(Branch subset, double cutoff) {
    MeasureFunction function = objective.function();
    double bound =
        gains == null
            ? Double.NEGATIVE_INFINITY
            : hopsAfter(gains.max(subset, gain -> hopsAfter(gain) > cutoff));
    if (bound > cutoff || subset.hasOnlyLeaves(parent)) {
      return bound;
    }
    Failure[] high = subset.corner(function, true);
    run(objective.maximize() ? subset.corner(function, false) : high);
    double total = objective.maximize() ? worstTotal : evaluator.output(Formula.HopCount.TOTAL);
    if (total == 0
        || formula.required().stream().anyMatch(id -> function.chance(id, high[id]).p() == 0)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(bound, objective.loss(hopsAtCorner(), Double.NaN));
  }

  /** Returns the sum over l of 1 - C(l) / T, with the C(l) of the evaluator's last run. */
  private double hopsAtCorner() {
    List<Integer> lengths = formula.lengths();
    if (lengths.isEmpty()) {
      return worstTotal > 0 ? Math.max(0, longest - sum() / worstTotal) : 0;
    }
    double hops = lengths.get(0);
    double within = 0;
    for (int i = 0; i + 1 < lengths.size(); i++) {
      within += evaluator.output(Formula.HopCount.FIRST_LENGTH + i);
      hops +=
          (lengths.get(i + 1) - lengths.get(i))
              * (within == 0 ? 1 : Math.max(0, 1 - within / worstTotal));
    }
    return hops;
  }
}
