package relc.internal.plan.bound;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.WorkLimit;

/**
 * Bounds a measure that rises with every p, or falls with every one: by its value with all moves
 * made at once, and for a probability that should be high, by {@link GainBound}, which knows that
 * only a few can be made.
 */
final class MonotoneBound implements Bound {
  /** Room for the rounding of a gain that is taken from a complement of about its size. */
  private static final double CANCELLATION = 1e-14;

  private final Objective target;
  private final MeasureFunction function;
  private final Branch node;
  private final WorkLimit allowance;
  private final @Nullable GainBound gains;
  private final @Nullable Value value;

  MonotoneBound(Objective target, Branch node, WorkLimit allowance) {
    this.target = target;
    this.node = node;
    this.allowance = allowance;
    function = target.function();
    Failure[] origin = node.origin(function, wantsHighP());
    gains =
        target.high() && function.isCoherent() && !node.moves().isEmpty()
            ? new GainBound(node, function, origin, function.byChance(origin, allowance), allowance)
            : null;
    value = gains == null ? null : function.evaluate(origin, allowance);
  }

  private boolean wantsHighP() {
    return target.high() == (function.trend() > 0);
  }

  private double lossAfter(double gain) {
    Value before = Objects.requireNonNull(value);
    double most = gain * (1 + CANCELLATION);
    return target.loss(
        Math.min(1, before.value() + most), before.complement().orElseThrow() - most);
  }

  @Override
  public double least(Branch part, double cutoff) {
    double least =
        gains == null
            ? Double.NEGATIVE_INFINITY
            : lossAfter(gains.most(part, gain -> lossAfter(gain) > cutoff));
    if (least > cutoff || part.isRestOfLastLevel(node)) {
      return least;
    }
    Failure[] corner = part.corner(function, wantsHighP());
    return function.isCheap(corner, allowance)
        ? Math.max(least, target.loss(function.evaluate(corner, allowance)))
        : least;
  }
}
