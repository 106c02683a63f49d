package relc.internal.plan;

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
  private final Failure[] origin;
  private final double[] gradient;
  private final Value value;

  MonotoneBound(Target target, Branch node, Allowance allowance) {
    this.target = target;
    this.node = node;
    this.allowance = allowance;
    gauge = target.gauge();
    origin = node.origin(gauge, target.high());
    gradient =
        target.high() && gauge.isCoherent() && !node.moves().isEmpty()
            ? gauge.byChance(origin, allowance).clone()
            : new double[0];
    value = gauge.evaluate(origin, allowance);
  }

  @Override
  public double least(Branch part, double cutoff) {
    double least = Double.NEGATIVE_INFINITY;
    if (gradient.length > 0) {
      double gain = GainBound.of(part, gauge, origin, gradient, allowance) * (1 + CANCELLATION);
      least =
          target.loss(Math.min(1, value.value() + gain), value.complement().orElseThrow() - gain);
    }
    if (least > cutoff || part.isRestOfLastLevel(node)) {
      return least;
    }
    return Math.max(
        least, target.loss(gauge.evaluate(part.corner(gauge, target.high()), allowance)));
  }
}
