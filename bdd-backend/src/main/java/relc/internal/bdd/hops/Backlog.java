package relc.internal.bdd.hops;

import java.util.Arrays;
import relc.internal.bdd.tuning.Hops;

/**
 * A histogram of the intervals that a round left out, by how often its threshold must be halved to
 * take them. Equal parts make the work rise in steps, one for each further failure, which a power
 * law fitted to earlier rounds would fall short of or leap over.
 */
final class Backlog {
  private final double[] gaps = new double[Hops.MOST_HALVINGS];
  private final double[] sizes = new double[gaps.length];
  private double taken;

  /** Counts an interval of some size, which was left out if its gap is below the least. */
  void count(double gap, double least, double size) {
    if (gap >= least) {
      taken += size;
    } else {
      int bin = Math.min(gaps.length - 1, Math.getExponent(least / gap));
      gaps[bin] += gap;
      sizes[bin] += size;
    }
  }

  void add(Backlog other) {
    taken += other.taken;
    for (int bin = 0; bin < gaps.length; bin++) {
      gaps[bin] += other.gaps[bin];
      sizes[bin] += other.sizes[bin];
    }
  }

  /** Returns the share of the gap that so many halvings leave. */
  double shareLeft(int halvings) {
    return Arrays.stream(gaps).skip(halvings).sum() / Arrays.stream(gaps).sum();
  }

  /** Returns the halvings that leave a share of the gap, as far as the work may grow. */
  int halvings(double share, double mostGrowth) {
    double excess = (1 - share) * Arrays.stream(gaps).sum();
    double room = (mostGrowth - 1) * Math.max(taken, Hops.TARGETS_AN_INTERVAL);
    int bin = 0;
    while (bin < gaps.length && excess >= 0 && sizes[bin] <= room) {
      excess -= gaps[bin];
      room -= sizes[bin++];
    }
    return bin;
  }
}
