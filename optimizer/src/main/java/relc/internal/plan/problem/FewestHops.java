package relc.internal.plan.problem;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.definition.Laws;
import relc.internal.graph.IntList;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.pathset.PathSetFinder;

/** A lower bound on an expected hop count or length: its value with everything built and up. */
final class FewestHops {
  private FewestHops() {}

  /** Returns it for a hop count or a family of them, and else nothing. */
  static OptionalDouble of(Network network, Measure measure) {
    if (measure.unit() != Unit.HOPS || measure.isDerived()) {
      return OptionalDouble.empty();
    }
    // A row that only some plans connect may or may not count toward the total.
    double min = Double.POSITIVE_INFINITY;
    double sum = 0;
    double max = 0;
    boolean alwaysConnected = true;
    IntFunction<Role> unplanned = id -> mayBeAbsent(network.component(id)) ? Role.DOWN : Role.UP;
    for (int row = 0; row < measure.scope().size(); row++) {
      Event event = measure.row(row).event();
      double fewest = of(network, event, Role.withCandidates(network));
      alwaysConnected &= Double.isFinite(of(network, event, unplanned));
      min = Math.min(min, fewest);
      max = Math.max(max, fewest);
      sum += fewest * measure.scope().weight(row) / measure.scope().totalWeight();
    }
    return OptionalDouble.of(!alwaysConnected ? min : measure.isWorst() ? max : sum);
  }

  private static boolean mayBeAbsent(Component component) {
    return component.isCandidate() || component.failure().equals(Laws.ABSENT);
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
