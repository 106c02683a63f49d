package relc.internal.bdd.race;

import relc.internal.backend.Aim;
import relc.internal.backend.Tolerance;
import relc.internal.bdd.kernel.Chances;

/**
 * What a part may leave out, as one factor of an aim's probability.
 *
 * @param others the chances of the factors that are known; those to come can only loosen it
 */
public record Budget(Aim aim, Chances others) implements Rounds.Goal {
  @Override
  public double allowed(Chances known) {
    return allowed(aim, known);
  }

  /** An exact value is welcome where the usual tolerance falls to this part alone. */
  @Override
  public double wished(Chances known) {
    return aim.tolerance() != Tolerance.USUAL.amount()
        ? allowed(known)
        : allowed(new Aim(aim.point(), 0, aim.enough(), false), known);
  }

  private double allowed(Aim of, Chances known) {
    double factor = others.works() + others.leftOut();
    return factor < Double.MIN_NORMAL
        ? 1
        : of.allowed(others.works() * known.works(), others.fails() + factor * known.fails())
            / factor;
  }
}
