package relc.internal.bdd.events;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.Effort;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Restarts;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.job.Job;
import relc.internal.pathset.PathSetFinder;

/** The probability of any event: by one exact diagram, or by state-space decomposition. */
public final class CircuitStrategies {
  private CircuitStrategies() {}

  /** Without an accuracy target, the result is exact. */
  public static Product solve(
      Circuit circuit, Events events, @Nullable AccuracyTarget accuracy, Race race, Job job) {
    List<Strategy<Product>> strategies = new ArrayList<>();
    strategies.add(
        new Restarts<>(
            cutoff ->
                Product.of(
                    events
                        .ofLiterals(
                            builder -> new int[] {Composition.of(circuit, cutoff, builder, job)},
                            job)[0]),
            Limits.FIRST_CIRCUIT_CUTOFF,
            Costs.BDD_NODE));
    if (accuracy != null) {
      strategies.add(
          new StateSpaceDecomposition<>(
              PathSetFinder.of(circuit),
              circuit.variables(),
              events,
              sums -> Product.of(sums.bounds(events.semiring())),
              GapTarget.of(accuracy),
              accuracy.prefersExact() ? Limits.WORTH_EXACTNESS : Limits.CHEAP,
              job));
    }
    return race.solve(
        strategies,
        closest -> closest.bounds().value(Effort.nodes(Diagram.BACKEND, closest.size())));
  }
}
