package relc.internal.quantity;

import relc.internal.definition.Definition;
import relc.internal.model.Unit;

/** The mean number of links on the shortest working path, given that there is one. */
final class ExpectedHopCount extends Definition {
  ExpectedHopCount() {
    super(
        "ehc",
        Arguments.NEAREST,
        Unit.HOPS,
        new Traits(Form.CLOSED, Basis.HOP_COUNT, Experiment.SHORTEST_PATH, 1),
        "by");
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
}
