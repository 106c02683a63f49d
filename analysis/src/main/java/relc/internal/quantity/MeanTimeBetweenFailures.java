package relc.internal.quantity;

import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.model.Unit;

/** The mean time from one failure of the event to the next, in the long run. */
final class MeanTimeBetweenFailures extends CycleQuantity {
  MeanTimeBetweenFailures() {
    super("mtbf", Unit.TIME);
  }

  @Override
  Value fromCycle(Value mtbf) {
    return mtbf;
  }

  @Override
  double slope(Value mtbf) {
    return mtbf.value() * mtbf.value();
  }

  @Override
  Value derive(Compiled from, Failure[] laws, double @Nullable [] gradient) {
    return cycle(from, laws, gradient);
  }
}
