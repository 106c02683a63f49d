package relc.internal.bdd.race;

import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.bdd.kernel.Chances;

/**
 * What a part may leave out, as one factor of an accuracy target's probability.
 *
 * @param others the chances of the factors that are known; those to come can only loosen it
 */
public record Budget(AccuracyTarget accuracy, Chances others) implements Rounds.Goal {
  @Override
  public double allowed(Chances known) {
    return allowed(accuracy, known);
  }

  /** An exact value is welcome where the usual tolerance falls to this part alone. */
  @Override
  public double wished(Chances known) {
    return accuracy.tolerance() != Tolerance.USUAL.amount()
        ? allowed(known)
        : allowed(new AccuracyTarget(accuracy.point(), 0, accuracy.absoluteGap(), false), known);
  }

  private double allowed(AccuracyTarget of, Chances known) {
    double factor = others.works() + others.leftOut();
    return factor < Double.MIN_NORMAL
        ? 1
        : of.allowedGap(others.works() * known.works(), others.fails() + factor * known.fails())
            / factor;
  }
}
