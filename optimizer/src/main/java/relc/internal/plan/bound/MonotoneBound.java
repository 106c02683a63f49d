package relc.internal.plan.bound;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.model.Failure;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.WorkLimit;

/**
 * Bounds a monotone measure by its value with all moves made at once. For a probability that is
 * maximised it also uses {@link GainBound}, which respects the budget.
 */
final class MonotoneBound implements Bound {
  /** Room for the rounding of a gain that is taken from a complement of about its size. */
  private static final double CANCELLATION = 1e-14;

  private final Objective objective;
  private final MeasureFunction function;
  private final Branch parent;
  private final WorkLimit workLimit;
  private final @Nullable GainBound gains;
  private final @Nullable Value value;

  MonotoneBound(Objective objective, Branch parent, WorkLimit workLimit) {
    this.objective = objective;
    this.parent = parent;
    this.workLimit = workLimit;
    function = objective.function();
    Failure[] base = parent.withoutMoves(function, wantsHighP());
    gains =
        objective.maximize()
                && function.properties.trend() > 0
                && function.hasAllCandidates()
                && Definition.of(function.measure()).isExpectation()
                && !parent.moves().isEmpty()
            ? new GainBound(parent, function, base, function.byChance(base, workLimit), workLimit)
            : null;
    value = gains == null ? null : function.evaluate(base, workLimit);
  }

  private boolean wantsHighP() {
    return objective.maximize() == (function.properties.trend() > 0);
  }

  private double lossAfter(double gain) {
    Value before = Objects.requireNonNull(value);
    double max = gain * (1 + CANCELLATION);
    return objective.loss(
        Math.min(1, before.value() + max), before.complement().orElseThrow() - max);
  }

  @Override
  public double lowerBound(Branch subset, double cutoff) {
    double bound =
        gains == null
            ? Double.NEGATIVE_INFINITY
            : lossAfter(gains.max(subset, gain -> lossAfter(gain) > cutoff));
    if (bound > cutoff || subset.hasOnlyLeaves(parent)) {
      return bound;
    }
    Failure[] corner = subset.corner(function, wantsHighP());
    return function.isCheap(corner, workLimit)
        ? Math.max(bound, objective.loss(function.evaluate(corner, workLimit)))
        : bound;
  }
}
