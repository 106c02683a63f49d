package relc.internal.quantity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.model.Unit;

/** The number of failures of the event per unit of time, in the long run. */
final class Frequency extends CycleQuantity {
  Frequency() {
    super("frequency", Unit.RATE);
  }

  @Override
  public boolean higherIsBetter() {
    return false;
  }

  /** An event that never holds has no failures. */
  @Override
  Value fromCycle(Value mtbf) {
    if (Double.isNaN(mtbf.value())) {
      return mtbf.equals(Value.neverConnected(mtbf.effort())) ? Value.of(0, mtbf.effort()) : mtbf;
    }
    Value.Bounds bounds = mtbf.bounds();
    return Value.of(1 / mtbf.value(), mtbf.effort())
        .within(bounds == null ? null : bounds.inverse());
  }

  @Override
  Value derive(Compiled from, Failure[] laws, double @Nullable [] gradient) {
    Value frequency = fromCycle(cycle(from, laws, gradient));
    if (gradient != null) {
      Arrays.setAll(gradient, id -> 0 - gradient[id] * frequency.value() * frequency.value());
    }
    return frequency;
  }
}
