package relc.internal.simulate;

import java.util.Collections;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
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
 */
public record Estimate(
    Interval interval,
    @Nullable Interval complement,
    @Nullable String reason,
    SortedMap<Integer, Double> distribution,
    String method,
    long samples) {
  static Estimate ofShare(Tally tally, String method) {
    long hits = tally.positive();
    return new Estimate(
        Interval.ofShare(hits, tally.samples()),
        Interval.ofShare(tally.samples() - hits, tally.samples()),
        null,
        Collections.emptySortedMap(),
        method,
        tally.samples());
  }

  static Estimate ofTime(Interval time, @Nullable String reason, String method, Tally tally) {
    return new Estimate(time, null, reason, Collections.emptySortedMap(), method, tally.samples());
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
