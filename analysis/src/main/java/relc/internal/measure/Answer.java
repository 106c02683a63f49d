package relc.internal.measure;

import java.util.Optional;
import relc.internal.backend.Value;
import relc.internal.job.TooLargeException;

/**
 * What was found for a measure.
 *
 * @param stopped why it is less than was asked for, if it is
 */
public record Answer(Value value, Optional<TooLargeException> stopped) {
  public Answer(Value value) {
    this(value, Optional.empty());
  }
}
