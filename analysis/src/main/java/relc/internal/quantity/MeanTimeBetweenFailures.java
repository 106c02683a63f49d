package relc.internal.quantity;

import org.jspecify.annotations.Nullable;
import relc.internal.backend.Aim;
import relc.internal.backend.Value;
import relc.internal.lifetime.MeanCycle;
import relc.internal.measure.LawReader;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.model.Unit;

/** The mean time from one failure of the event to the next, in the long run. */
final class MeanTimeBetweenFailures extends RateQuantity {
  MeanTimeBetweenFailures() {
    super("mtbf", Unit.TIME);
  }

  /** A network that is down for longer fails less often, so a worse component can raise it. */
  @Override
  public boolean isMonotone() {
    return false;
  }

  @Override
  public Experiment experiment() {
    return Experiment.FAILURES_AND_REPAIRS;
  }

  @Override
  public int passes() {
    return 4;
  }

  @Override
  public String withoutRepair() {
    return ", or measure mttf(...)";
  }

  @Override
  Value derive(Derived from, Failure[] laws, double @Nullable [] gradient) {
    LawReader reader = from.reader();
    return new MeanCycle(from.formula(), from.evaluator(), from.job())
        .of(reader.point(laws), reader.rates(laws), reader.slopes(laws), gradient);
  }

  /** Every component's flow multiplies the gap, which costs a digit or two. */
  @Override
  public Aim firstAim(Aim own, Network network) {
    return own.narrowed(30);
  }
}
