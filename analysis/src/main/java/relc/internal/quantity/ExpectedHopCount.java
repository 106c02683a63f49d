package relc.internal.quantity;

import relc.internal.measure.Definition;
import relc.internal.model.Unit;

/** The mean number of links on the shortest working path, given that there is one. */
final class ExpectedHopCount extends Definition {
  ExpectedHopCount() {
    super("ehc", Arguments.NEAREST, Unit.HOPS, "by");
  }

  @Override
  public boolean higherIsBetter() {
    return false;
  }

  /** A more reliable long route raises it, since it connects states that did not count. */
  @Override
  public boolean isMonotone() {
    return false;
  }

  @Override
  public Experiment experiment() {
    return Experiment.SHORTEST_PATH;
  }

  @Override
  public Basis basis() {
    return Basis.HOP_COUNT;
  }
}
