package relc.internal.plan;

import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;

/**
 * Bounds a measure that rises with every p: by its value with all moves made at once, and for a
 * probability that should be high, by {@link GainBound}, which knows that only a few can be made.
 */
final class MonotoneBound implements Bound {
  /** Room for the rounding of a gain that is taken from a complement of about its size. */
  private static final double CANCELLATION = 1e-14;

  private final Target target;
  private final Gauge gauge;
  private final Branch node;
  private final Allowance allowance;
  private final @Nullable GainBound gains;
  private final Value value;

  MonotoneBound(Target target, Branch node, Allowance allowance) {
    this.target = target;
    this.node = node;
    this.allowance = allowance;
    gauge = target.gauge();
    Failure[] origin = node.origin(gauge, target.high());
    gains =
        target.high() && gauge.isCoherent() && !node.moves().isEmpty()
            ? new GainBound(node, gauge, origin, gauge.byChance(origin, allowance), allowance)
            : null;
    value = gauge.evaluate(origin, allowance);
  }

  private double lossAfter(double gain) {
    double most = gain * (1 + CANCELLATION);
    return target.loss(Math.min(1, value.value() + most), value.complement().orElseThrow() - most);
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
    return Math.max(
        least, target.loss(gauge.evaluate(part.corner(gauge, target.high()), allowance)));
  }
}
