package relc.internal.bdd.race;

import java.util.function.LongConsumer;

/** A way that cannot tell its cost beforehand, and so starts afresh with ever larger allowances. */
public final class Attempts implements Way {
  private static final int GROWTH = 8;

  private final LongConsumer attempt;
  private final double unitCost;
  private long allowance;

  /**
   * Takes work that throws {@link AllowanceSpent} beyond so many units, and the first allowance.
   */
  public Attempts(LongConsumer attempt, long allowance, double unitCost) {
    this.attempt = attempt;
    this.allowance = allowance;
    this.unitCost = unitCost;
  }

  @Override
  public double claim() {
    return unitCost * (double) allowance;
  }

  @Override
  public boolean turn(double rival) {
    try {
      attempt.accept(Double.isFinite(rival) ? allowance : Long.MAX_VALUE);
      return true;
    } catch (AllowanceSpent e) {
      allowance *= GROWTH;
      return false;
    }
  }
}
