package relc.internal.quantity;

import relc.internal.definition.Definition;
import relc.internal.model.Quantity;
import relc.internal.model.Unit;

/** The probability that the event holds: in the long run, or until a time with nothing repaired. */
final class Reliability extends Definition {
  Reliability() {
    super(
        "reliability",
        Arguments.NODES,
        Unit.PROBABILITY,
        Traits.PROBABILITY,
        "hops",
        "time",
        "repair");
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
