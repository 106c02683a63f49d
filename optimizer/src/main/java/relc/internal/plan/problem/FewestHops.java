package relc.internal.plan.problem;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.graph.IntList;
import relc.internal.measure.Points;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Scope;
import relc.internal.model.Unit;
import relc.internal.pathset.PathSetFinder;

/**
 * The hops, or the length, that a measure has with everything built and up. No expected hop count
 * is less.
 */
final class FewestHops {
  private FewestHops() {}

  /** Returns it for a hop count or a family of them, and else nothing. */
  static OptionalDouble of(Network network, Measure measure) {
    if (measure.unit() != Unit.HOPS || measure.scope() instanceof Scope.Derived) {
      return OptionalDouble.empty();
    }
    if (!measure.isTotal()) {
      return OptionalDouble.of(of(network, measure.event(), Role.withCandidates(network)));
    }
    // A row that only some plans connect may or may not count toward the total.
    double least = Double.POSITIVE_INFINITY;
    double sum = 0;
    double most = 0;
    boolean allCount = true;
    for (int row = 0; row < measure.family().size(); row++) {
      Event event = measure.row(row).event();
      double fewest = of(network, event, Role.withCandidates(network));
      allCount &=
          Double.isFinite(
              of(network, event, id -> mayBeAbsent(network.component(id)) ? Role.DOWN : Role.UP));
      least = Math.min(least, fewest);
      most = Math.max(most, fewest);
      sum += fewest * measure.family().weight(row) / measure.family().totalWeight();
    }
    return OptionalDouble.of(!allCount ? least : measure.family().isWorst() ? most : sum);
  }

  private static boolean mayBeAbsent(Component component) {
    return component.isCandidate() || component.failure().equals(Points.ABSENT);
  }

  private static double of(Network network, Event event, IntFunction<Role> roles) {
    if (!event.isConnection()) {
      Circuit.Within within = (Circuit.Within) Circuits.of(network, event, roles);
      double length = PathSetFinder.of(within).find(new int[network.size()], new IntList(), 0);
      return length == PathSetFinder.NONE ? Double.POSITIVE_INFINITY : length;
    }
    Problem problem = Problem.ofHops(network, event, roles);
    int[] hops = problem.graph().hopsFrom(problem.root());
    return problem.isImpossible()
        ? Double.POSITIVE_INFINITY
        : Arrays.stream(problem.targets()).map(target -> hops[target]).max().orElse(0);
  }
}
