package relc.internal.quantity;

import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.lifetime.MeanLife;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/** The mean time until the event first fails, with nothing repaired. */
final class MeanTimeToFailure extends RateQuantity {
  MeanTimeToFailure() {
    super("mttf", Unit.TIME);
  }

  @Override
  public boolean isMonotone() {
    return true;
  }

  @Override
  public Experiment experiment() {
    return Experiment.FIRST_FAILURE;
  }

  @Override
  public Regime regime(Measure measure) {
    return Regime.WITHOUT_REPAIR;
  }

  @Override
  public boolean spansLife() {
    return true;
  }

  @Override
  public int passes() {
    return 100;
  }

  @Override
  Value derive(Derived from, Failure[] laws, double @Nullable [] gradient) {
    return new MeanLife(from.formula(), from.evaluator(), from.job())
        .of(from.reader().point(laws), from.reader().rates(laws), gradient);
  }
}
