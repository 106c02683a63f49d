package relc.internal.simulate;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The estimate of a measure.
 *
 * @param interval its value is NaN where it is undefined; then, and where it is infinite, there is
 *     a reason
 * @param complement of a probability: 1 - value, to full precision
 * @param distribution of a hop count: the share of the samples in which the shortest working path
 *     had each length
 * @param method the sampler that ran
 * @param rows of a family, in the order of its members
 */
public record Estimate(
    Interval interval,
    @Nullable Interval complement,
    @Nullable String reason,
    SortedMap<Integer, Double> distribution,
    String method,
    long samples,
    List<Value> rows) {
  public Estimate(
      Interval interval,
      @Nullable Interval complement,
      @Nullable String reason,
      SortedMap<Integer, Double> distribution,
      String method,
      long samples) {
    this(interval, complement, reason, distribution, method, samples, List.of());
  }

  /** Returns how often something happens, given this as the mean time between. */
  Estimate asFrequency() {
    return new Estimate(interval.reciprocal(), null, null, distribution, method, samples);
  }

  static Estimate ofShare(long hits, long samples, String method) {
    return new Estimate(
        Interval.ofShare(hits, samples),
        Interval.ofShare(samples - hits, samples),
        null,
        Collections.emptySortedMap(),
        method,
        samples);
  }

  static Estimate ofTime(Interval time, @Nullable String reason, String method, Tally tally) {
    return new Estimate(time, null, reason, Collections.emptySortedMap(), method, tally.samples());
  }

  static Estimate infinite(String reason, String method, Tally tally) {
    double time = Double.POSITIVE_INFINITY;
    return ofTime(new Interval(time, time, time), reason, method, tally);
  }

  public double value() {
    return interval.value();
  }

  /** Returns the error as a share of the value, or of its complement if that is smaller. */
  public double relativeError() {
    if (complement != null && complement.value() < value()) {
      return complement.relativeError();
    }
    return interval.low() == interval.high() ? 0 : interval.relativeError();
  }
}
