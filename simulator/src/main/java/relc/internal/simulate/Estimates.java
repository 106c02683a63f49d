package relc.internal.simulate;

import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;
import relc.internal.sampling.Interval;

/** Makes and reads values whose bounds are 95% intervals. */
public final class Estimates {
  private static final String SAMPLES = "samples";

  private Estimates() {}

  static Value of(Interval interval, @Nullable Interval complement, String method, long samples) {
    Interval rest = complement == null ? Interval.of(Double.NaN) : complement;
    OptionalDouble known =
        complement == null ? OptionalDouble.empty() : OptionalDouble.of(rest.value());
    return Value.of(interval.value(), known, new Effort(method, Map.of(SAMPLES, samples)))
        .within(new Value.Bounds(interval.low(), interval.high(), rest.low(), rest.high(), false));
  }

  static Value ofShare(long hits, long samples, String method) {
    Interval misses = Interval.ofShare(samples - hits, samples);
    return of(Interval.ofShare(hits, samples), misses, method, samples);
  }

  static Value ofFailure(Interval failure, String method, long samples) {
    return of(failure.complement(), failure, method, samples);
  }

  /** Takes a reason if the mean is undefined or infinite. */
  static Value ofMean(Interval mean, @Nullable String reason, String method, long samples) {
    Value value = of(mean, null, method, samples);
    return reason == null ? value : value.because(reason);
  }

  static Value infinite(String reason, String method, long samples) {
    return ofMean(Interval.of(Double.POSITIVE_INFINITY), reason, method, samples);
  }

  /** Returns the interval of a value; an exact value has no width. */
  public static Interval interval(Value value) {
    return new Interval(value.value(), value.range().low(), value.range().high());
  }

  /** Returns the interval of 1 - value, if that is a probability. */
  public static @Nullable Interval complement(Value value) {
    Value.Bounds range = value.range();
    return value.complement().isEmpty()
        ? null
        : new Interval(
            value.complement().getAsDouble(), range.complementLow(), range.complementHigh());
  }

  public static long samples(Value value) {
    return value.effort().counts().getOrDefault(SAMPLES, 0L);
  }

  /** Returns the error as a share of the value, or of its complement if that is smaller. */
  public static double relativeError(Value value) {
    Interval complement = complement(value);
    if (complement != null && complement.value() < value.value()) {
      return complement.relativeError();
    }
    return value.range().low() == value.range().high() ? 0 : interval(value).relativeError();
  }
}
