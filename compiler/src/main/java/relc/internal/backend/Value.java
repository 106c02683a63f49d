package relc.internal.backend;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The value of a measure.
 *
 * @param value NaN where it is undefined; then, and where it is infinite, there is a reason
 * @param complement of a probability: 1 - value to full precision
 * @param distribution of a hop count: the probability that the shortest working path has each
 *     length
 * @param bounds proved bounds, if the value is not exact
 * @param details further results by their JSON key, such as the mean down time
 */
public record Value(
    double value,
    OptionalDouble complement,
    @Nullable String reason,
    SortedMap<Integer, Double> distribution,
    @Nullable Bounds bounds,
    Map<String, Double> details,
    Effort effort) {
  /** An interval that holds the true value. */
  public record Bounds(double low, double high) {}

  public static Value probability(double value, double complement, Effort effort) {
    // The smaller number is the accurate one, and the larger can drift past 1 in a long sum.
    // Below the normal doubles a product stops falling, and its digits mean nothing.
    double smaller =
        Math.min(value, complement) < Double.MIN_NORMAL ? 0 : Math.min(value, complement);
    double p = value <= complement ? smaller : 1 - smaller;
    double q = value <= complement ? 1 - smaller : smaller;
    return new Value(
        p, OptionalDouble.of(q), null, Collections.emptySortedMap(), null, Map.of(), effort);
  }

  public static Value hopCount(
      double mean,
      SortedMap<Integer, Double> distribution,
      @Nullable Bounds bounds,
      Effort effort) {
    return new Value(
        mean,
        OptionalDouble.empty(),
        null,
        Collections.unmodifiableSortedMap(distribution),
        bounds,
        Map.of(),
        effort);
  }

  public static Value undefined(String reason, Effort effort) {
    return new Value(
        Double.NaN,
        OptionalDouble.empty(),
        reason,
        Collections.emptySortedMap(),
        null,
        Map.of(),
        effort);
  }

  public static Value neverConnected(Effort effort) {
    return undefined("the terminals never connect", effort);
  }

  public boolean isExact() {
    return bounds == null;
  }
}
