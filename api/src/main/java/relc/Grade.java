package relc;

import java.util.Comparator;
import java.util.stream.Stream;
import relc.internal.backend.Value;

/** How sure a result is, from the surest down. */
public enum Grade {
  /** Nothing was left out, beyond rounding. Its bounds are the value itself. */
  EXACT,
  /** The true value is proved to lie within its bounds. */
  PROVED,
  /** It rests on samples. Its bounds are a 95% confidence interval, and may miss the true value. */
  ESTIMATE;

  static Grade of(Value value) {
    return valueOf(value.grade().name());
  }

  /** Returns the grade of a result that is made of others. */
  static Grade weakest(Stream<Grade> parts) {
    return parts.max(Comparator.naturalOrder()).orElse(EXACT);
  }
}
