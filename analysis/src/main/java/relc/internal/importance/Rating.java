package relc.internal.importance;

import relc.internal.backend.Value;
import relc.internal.model.Measure;

/** Rates the components of one compiled measure. */
interface Rating {
  int size();

  Measure measure();

  Value value();

  Importance.Entry of(int id);

  /** Rates a perfect node that is no variable, given the measure without it. */
  Importance.Entry ofPerfect(int id, Value without);
}
