package relc.internal.importance;

import relc.internal.backend.Value;
import relc.internal.model.Measure;

/** Rates the components of one compiled measure. */
interface Rating {
  /** The margins of a number that the measure does not have. */
  Value.Bounds NONE = new Value.Bounds(Double.NaN, Double.NaN);

  int size();

  Measure measure();

  Value value();

  Importance.Entry of(int id);

  /** Rates a perfect node that is no variable, given the measure without it. */
  Importance.Entry ofPerfect(int id, Value without);
}
