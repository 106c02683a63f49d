package relc.internal.bdd.race;

import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.bdd.kernel.ReliabilityBounds;

/** How much probability a strategy may leave out of one part, given the bounds that it has. */
public interface GapTarget {
  double allowed(ReliabilityBounds bounds);

  /** Returns a narrower gap, which is worth having if it costs next to nothing. */
  default double preferred(ReliabilityBounds bounds) {
    return allowed(bounds);
  }

  /**
   * Returns the target of one factor of a probability.
   *
   * @param others the bounds of the factors that are known; those to come can only loosen it
   */
  static GapTarget ofFactor(AccuracyTarget accuracy, ReliabilityBounds others) {
    return new GapTarget() {
      @Override
      public double allowed(ReliabilityBounds bounds) {
        return gap(accuracy, bounds);
      }

      /** At the default tolerance an exact value is welcome. */
      @Override
      public double preferred(ReliabilityBounds bounds) {
        return accuracy.tolerance() != Tolerance.USUAL.amount()
            ? allowed(bounds)
            : gap(new AccuracyTarget(accuracy.point(), 0, accuracy.absoluteGap(), false), bounds);
      }

      private double gap(AccuracyTarget of, ReliabilityBounds bounds) {
        double factor = others.works() + others.leftOut();
        return factor < Double.MIN_NORMAL
            ? 1
            : of.allowedGap(
                    others.works() * bounds.works(), others.fails() + factor * bounds.fails())
                / factor;
      }
    };
  }

  /** Returns the target of a whole probability. */
  static GapTarget of(AccuracyTarget accuracy) {
    return ofFactor(accuracy, ReliabilityBounds.CERTAIN);
  }
}
