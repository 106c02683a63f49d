package relc.internal.lifetime;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;

/** The values of mttf and mtbf, and the keys of an mtbf's {@link Value#details}. */
public final class MeanTimes {
  public static final String UP_TIME = "mean_up_time";
  public static final String DOWN_TIME = "mean_down_time";
  public static final String FREQUENCY = "failure_frequency";

  private MeanTimes() {}

  static Value finite(double time, Map<String, Double> details, Effort effort) {
    return value(time, null, details, effort);
  }

  static Value neverFails(Map<String, Double> details, Effort effort) {
    return value(
        Double.POSITIVE_INFINITY,
        "components that never fail connect the terminals",
        details,
        effort);
  }

  static Value outOfRange(Effort effort) {
    return Value.undefined("the time is beyond the range of floating-point numbers", effort);
  }

  static Map<String, Double> cycle(double upTime, double downTime, double frequency) {
    Map<String, Double> details = new LinkedHashMap<>();
    details.put(UP_TIME, upTime);
    details.put(DOWN_TIME, downTime);
    details.put(FREQUENCY, frequency);
    return Collections.unmodifiableMap(details);
  }

  private static Value value(
      double time, @Nullable String reason, Map<String, Double> details, Effort effort) {
    return new Value(
        time, OptionalDouble.empty(), reason, Collections.emptySortedMap(), null, details, effort);
  }

  /** Returns the words for the key of a detail. */
  public static String label(String key) {
    return key.equals(FREQUENCY) ? "failures per unit of time" : key.replace('_', ' ');
  }
}
