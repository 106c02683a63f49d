package relc.internal.radio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.sampling.Interval;

/**
 * What the radio alone makes of a random deployment, before any node or default link fails.
 *
 * @param connected the chance that all placed nodes are joined
 * @param degrees for k = 1, 2 and 3
 * @param linkFailure the mean q of the links that come up; null for a disk, or if none did
 */
public record Deployment(
    long samples, Interval connected, List<Degree> degrees, @Nullable Interval linkFailure) {
  /**
   * The chance that every node has k neighbours, which is that of being k-connected when it is
   * high.
   *
   * @param formula Bettstetter's estimate, which ignores the border; NaN if the area is 0
   */
  public record Degree(int k, double formula, Interval sampled) {}
}
