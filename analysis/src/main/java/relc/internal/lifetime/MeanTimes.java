package relc.internal.lifetime;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;

/** The values of mttf and mtbf, and the keys of an mtbf's {@link Value#details}. */
public final class MeanTimes {
  public static final String UP_TIME = "mean_up_time";
  public static final String DOWN_TIME = "mean_down_time";
  public static final String FREQUENCY = "failure_frequency";

  private MeanTimes() {}

  /** Returns the mean time between failures, given the availability and its complement. */
  static Value between(double up, double down, double frequency, Effort effort) {
    return Value.of(1 / frequency, effort)
        .withDetails(cycle(up / frequency, down / frequency, frequency));
  }

  static Value neverFails(Map<String, Double> details, Effort effort) {
    return Value.of(Double.POSITIVE_INFINITY, effort)
        .withDetails(details)
        .because("components that never fail connect the terminals");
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

  /** Returns the words for the key of a detail. */
  public static String label(String key) {
    return key.equals(FREQUENCY) ? "failures per unit of time" : key.replace('_', ' ');
  }
}
