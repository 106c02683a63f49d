package relc.internal.quantity;

import relc.internal.definition.Definition;
import relc.internal.model.Measure;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/** The probability that the event holds while components are repaired. */
final class Availability extends Definition {
  Availability() {
    super("availability", Arguments.NODES, Unit.PROBABILITY, Traits.PROBABILITY, "hops", "time");
  }

  @Override
  public boolean isMonotone() {
    return true;
  }

  @Override
  public Regime regime(Measure measure) {
    return measure.time().isPresent() ? Regime.WITH_REPAIR : Regime.LONG_RUN;
  }
}
