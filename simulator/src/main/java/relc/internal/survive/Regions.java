package relc.internal.survive;

import java.util.OptionalDouble;
import relc.internal.simulate.Sampling;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/**
 * Which region failures to sample.
 *
 * @param samples the regions in all, shared evenly among the demand sets
 * @param sets the demand sets, if the model draws its demands
 * @param radius of every region; without it each is drawn up to half the largest distance between
 *     nodes
 */
public record Regions(long samples, int sets, OptionalDouble radius, long seed) {
  public static final int USUAL_SETS = 100;
  private static final int MOST_SETS = 10_000;

  public Regions {
    Sampling.requireSamples(samples);
    if (sets < 1 || sets > MOST_SETS) {
      throw new InputException(
          null,
          "the number of demand sets must be between 1 and " + MOST_SETS,
          "as in " + Setting.SETS.with("100"));
    }
    if (!(radius.orElse(0) >= 0 && Double.isFinite(radius.orElse(0)))) {
      throw new InputException(
          null,
          "the radius must be a number of at least 0",
          "it is in the unit of x and y, or in kilometres for lat and lon");
    }
  }
}
