package relc.internal.quantity;

import relc.internal.definition.Definition;
import relc.internal.model.Quantity;
import relc.internal.model.Unit;

/** The probability that the event holds: in the long run, or until a time with nothing repaired. */
final class Reliability extends Definition {
  static final Reliability USUAL = new Reliability(false);
  private static final Reliability ONE_OFF = new Reliability(true);

  private final boolean oneOff;

  private Reliability(boolean oneOff) {
    super(
        "reliability",
        Arguments.NODES,
        Unit.PROBABILITY,
        Traits.PROBABILITY,
        "hops",
        "time",
        "repair");
    this.oneOff = oneOff;
  }

  @Override
  public Quantity oneOff() {
    return ONE_OFF;
  }

  @Override
  public boolean isOneOff() {
    return oneOff;
  }

  @Override
  public Quantity withRepair() {
    return FirstOutage.BY_A_TIME;
  }

  @Override
  public boolean isMonotone() {
    return true;
  }
}
