package relc.internal.simulate;

import relc.internal.source.InputException;
import relc.internal.source.Setting;

/**
 * How long to sample, and how.
 *
 * @param samples the most for each measure
 * @param relativeError stops earlier once {@link Estimates#relativeError} is this low; 0 for never
 */
public record Sampling(long samples, double relativeError, long seed, Method method) {
  public static final long USUAL_SAMPLES = 100_000;

  /** The usual limit for a run that stops at a relative error. */
  public static final long USUAL_LIMIT = 100_000_000;

  /** Counts stay exact in a double. */
  private static final long MOST_SAMPLES = 1_000_000_000_000_000L;

  /** Whether rare failures get a method of their own. */
  public enum Method {
    /** Splitting where it applies and a pilot run sees few failures. */
    AUTO,
    PLAIN,
    /** Splitting for every measure; one that it does not suit is an error. */
    SPLITTING
  }

  public Sampling {
    requireSamples(samples);
    if (!(relativeError >= 0 && relativeError < 1)) {
      throw new InputException(
          null,
          "the relative error must be above 0 and below 1",
          "as in " + Setting.RELATIVE_ERROR.with("0.05"));
    }
  }

  static Sampling of(long seed) {
    return new Sampling(USUAL_SAMPLES, 0, seed, Method.AUTO);
  }

  /** Throws an input error unless so many samples can be taken. */
  public static void requireSamples(long samples) {
    if (samples < 1 || samples > MOST_SAMPLES) {
      throw new InputException(
          null,
          "the number of samples must be between 1 and 1e15",
          "as in " + Setting.SAMPLES.with("100000"));
    }
  }
}
