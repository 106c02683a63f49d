package relc.internal.survive;

import java.util.List;
import relc.internal.sampling.Interval;

/**
 * How much of the traffic survives a region failure, in percent.
 *
 * @param rfs for w = 0 to 100: the chance that at least w percent is carried
 * @param pfrs for p = 0, 0.01 and so on to 1: the least whole w with a chance of p that at most w
 *     percent is carried
 * @param epfd the mean at each of some radii
 * @param largestRadius of the regions that were drawn
 * @param geographic whether radii are in kilometres
 * @param demands in each set
 * @param notes on how the model was read
 */
public record Survival(
    Interval mean,
    List<Double> rfs,
    List<Integer> pfrs,
    List<AtRadius> epfd,
    double largestRadius,
    boolean geographic,
    long samples,
    int sets,
    long demands,
    List<String> notes) {
  /** The mean percentage after regions of one radius. */
  public record AtRadius(double radius, Interval mean) {}
}
