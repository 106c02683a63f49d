package relc.internal.bdd.hops;

import java.util.SortedMap;
import java.util.stream.IntStream;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.expr.Probabilities;

/** The hops across some parts, and the share left out of the states that may connect. */
record PartialHops(HopDistribution hops, double gap, long nodes) {
  /** Returns the hops of a path that needs some variables. */
  static PartialHops exactly(int hops, IntStream required, Probabilities point) {
    return required
        .mapToObj(id -> new PartialHops(HopDistribution.single(0, point.p(id)), 0, 1))
        .reduce(new PartialHops(HopDistribution.single(hops, 1), 0, 0), PartialHops::then);
  }

  static PartialHops of(LengthSums sums, Events.Numeric events) {
    SortedMap<Double, Double> byLength = sums.byLength();
    int first = byLength.isEmpty() ? 0 : byLength.firstKey().intValue();
    double[] masses =
        new double[byLength.isEmpty() ? 0 : byLength.lastKey().intValue() - first + 1];
    byLength.forEach((hops, mass) -> masses[hops.intValue() - first] = mass);
    return new PartialHops(
        new HopDistribution(first, masses, 0), sums.bounds(events.numbers()).conditionalGap(), 0);
  }

  PartialHops then(PartialHops next) {
    return new PartialHops(hops.then(next.hops), gap + (1 - gap) * next.gap, nodes + next.nodes);
  }

  /** Takes the fewest and the most hops that a state which was left out can have. */
  Value value(int shortest, int longest, Effort effort) {
    double mean = hops.isEmpty() ? shortest : hops.mean();
    return hops.isEmpty() && gap == 0
        ? Value.neverConnected(effort)
        : Value.hopCount(mean, hops.toMap(), effort)
            .within(Formula.HopCount.bounds(mean, gap, shortest, longest));
  }
}
