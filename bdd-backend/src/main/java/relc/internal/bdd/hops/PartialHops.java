package relc.internal.bdd.hops;

import java.util.SortedMap;
import java.util.stream.IntStream;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.expr.Probabilities;

/**
 * The hops across some independent parts, as numbers. The states that were left out can move their
 * mean by {@code below} and {@code above}.
 */
record PartialHops(HopDistribution hops, double below, double above, long nodes) {
  /** Returns the hops of a path that needs some variables. */
  static PartialHops exactly(int hops, IntStream required, Probabilities point) {
    return required
        .mapToObj(id -> new PartialHops(HopDistribution.single(0, point.p(id)), 0, 0, 1))
        .reduce(new PartialHops(HopDistribution.single(hops, 1), 0, 0, 0), PartialHops::then);
  }

  /**
   * Takes the share left out of the states that may connect. At worst that all connects, by the
   * shortest path there is or by the longest. It counts for a hop at least, so that the width also
   * bounds what the distribution lacks.
   */
  static PartialHops of(HopDistribution hops, double gap, int shortest, int longest) {
    double mean = hops.isEmpty() ? shortest : hops.mean();
    return new PartialHops(
        hops, gap * (mean - shortest), gap * (Math.max(longest, shortest + 1) - mean), 0);
  }

  static PartialHops of(LengthSums sums, int shortest, int longest, Events events) {
    SortedMap<Double, Double> byLength = sums.byLength();
    double[] masses =
        new double[byLength.isEmpty() ? 0 : byLength.lastKey().intValue() - shortest + 1];
    byLength.forEach((hops, mass) -> masses[hops.intValue() - shortest] = mass);
    double gap = sums.bounds(events.numbers()).conditionalGap();
    return of(new HopDistribution(shortest, masses, 0), gap, shortest, longest);
  }

  /** Returns this, given another bound on how far the mean can rise. */
  PartialHops atMost(double excess) {
    return excess < above ? new PartialHops(hops, below, excess, nodes) : this;
  }

  PartialHops withNodes(long more) {
    return new PartialHops(hops, below, above, Math.max(nodes, more));
  }

  double width() {
    return below + above;
  }

  PartialHops then(PartialHops next) {
    return new PartialHops(
        hops.then(next.hops), below + next.below, above + next.above, nodes + next.nodes);
  }

  /** Takes the fewest and the most hops that the whole path can have. */
  Value value(int shortest, int longest, Effort effort) {
    if (hops.isEmpty()) {
      return above == 0
          ? Value.neverConnected(effort)
          : Value.of(shortest, effort).within(new Value.Bounds(shortest, longest));
    }
    double mean = hops.mean();
    // Each path's chance is off by nearly the same share, which cancels in the mean.
    double rounding = Value.ROUNDING * (mean - shortest + above) + 8 * Math.ulp(mean);
    Value.Bounds bounds = new Value.Bounds(mean - below - rounding, mean + above + rounding);
    return Value.hopCount(mean, hops.toMap(), effort)
        .within(width() <= Value.NEGLIGIBLE ? null : bounds);
  }
}
