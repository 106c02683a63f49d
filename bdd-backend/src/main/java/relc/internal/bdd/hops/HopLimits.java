package relc.internal.bdd.hops;

import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Chain;
import relc.internal.backend.Problem;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Race;
import relc.internal.job.Job;

/** The event that the root reaches every target within the problem's limit. */
public record HopLimits(Problem problem, Events.Symbolic events, Job job)
    implements HopStrategies.Reader<Product> {
  /** Without an accuracy target, the result is a decision diagram. */
  public static Product solve(
      Problem problem,
      Events.Symbolic events,
      @Nullable AccuracyTarget accuracy,
      Race race,
      Job job) {
    BitSet components = Chain.of(problem).required();
    Problem rest = problem.assumingUp(components);
    int required = events.allUp(components);
    ReliabilityBounds known =
        accuracy == null
            ? ReliabilityBounds.UNKNOWN
            : ReliabilityBounds.of(required, events.numbers());
    HopLimits reader = new HopLimits(rest, events, job);
    Function<AccuracyTarget, GapTarget> target = given -> GapTarget.ofFactor(given, known);
    return race.solve(
            HopStrategies.of(rest, events, accuracy, target, reader, job),
            closest -> known.and(closest.bounds(), events.numbers()).value(0))
        .orElse(Product.unknown(events))
        .and(required, events);
  }

  @Override
  public Product ofDiagram(Diagram diagram, boolean truncated) {
    if (!truncated) {
      return Product.of(diagram.reaching(Diagram.ACCEPTED, events.builder(), job));
    }
    double fails = sum(diagram, Diagram.REJECTED);
    double leftOut = sum(diagram, Diagram.DROPPED);
    return Product.of(new ReliabilityBounds(sum(diagram, Diagram.ACCEPTED), fails, leftOut));
  }

  private double sum(Diagram diagram, int end) {
    return events.semiring().of(diagram.reaching(end, events.builder(), job));
  }

  @Override
  public Product ofLayers(long cutoff) {
    return Product.of(HopLayers.within(problem, cutoff, events.builder(), job));
  }

  @Override
  public Product ofSums(LengthSums sums) {
    return Product.of(sums.bounds(events.semiring()));
  }
}
