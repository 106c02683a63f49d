package relc.internal.bdd.events;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.bdd.kernel.Efforts;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tuning.Limits;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.pathset.PathSetFinder;

/** The expected length of the shortest working path by any metric, by state-space decomposition. */
public record ExpectedLength(Circuit.Within within, Race race, Job job) {

  /** Without an accuracy target, the formula is exact. */
  public Formula compile(Events.Symbolic events, @Nullable AccuracyTarget accuracy) {
    // The walk needs a point, though with no threshold any will do.
    AccuracyTarget target =
        accuracy != null
            ? accuracy
            : new AccuracyTarget(new Probabilities(within.problem().inputs()), 0);
    Truncation<LengthSums> strategy =
        strategy(new Events.Symbolic(events.builder(), target.point()), target);
    LengthSums sums;
    // A formula bounds what it leaves out by the longest path, which it keeps as an int.
    if (accuracy == null || isSmall() || within.longest() > Integer.MAX_VALUE) {
      sums = strategy.exactly();
    } else {
      Race.Leader<LengthSums> leader = race.run(List.of(strategy), 1);
      race.requireSolved();
      sums = leader.result().orElse(LengthSums.unknown(events.semiring()));
    }
    return within.expected(
        sums.literals(), (int) sums.leftOut(), events.builder(), made -> Efforts.of(made.size()));
  }

  public Value evaluate(AccuracyTarget accuracy) {
    if (isSmall()) {
      return compile(Events.symbolic(accuracy.point().size(), accuracy, job), accuracy)
          .evaluate(accuracy.point());
    }
    Truncation<LengthSums> strategy = strategy(new Events.Numeric(accuracy.point()), accuracy);
    race.solve(List.of(strategy), this::value);
    return value(strategy);
  }

  private boolean isSmall() {
    return within.variables().distinct().count() <= Limits.MOST_ENUMERATED_VARIABLES
        && race.isCheap(Limits.CHEAP);
  }

  private Truncation<LengthSums> strategy(Events events, AccuracyTarget accuracy) {
    double longest = within.longest();
    double length = Math.max(Value.NEGLIGIBLE, accuracy.tolerance() - 2 * Value.ROUNDING * longest);
    return new StateSpaceDecomposition<>(
        PathSetFinder.of(within),
        within.variables(),
        events,
        sums -> sums,
        bounds -> 0.9 * length / Math.max(1, longest) * bounds.works(),
        accuracy.prefersExact() ? Limits.WORTH_EXACTNESS : Limits.CHEAP,
        job);
  }

  private Value value(Strategy<LengthSums> strategy) {
    Effort effort = Efforts.of(strategy.size());
    ReliabilityBounds bounds = strategy.bounds();
    if (bounds.works() + bounds.leftOut() == 0) {
      return Value.neverConnected(effort);
    }
    double weighted = 0;
    double shortest = 0;
    if (bounds.works() > 0) {
      SortedMap<Double, Double> byLength = strategy.result().byLength();
      weighted = byLength.entrySet().stream().mapToDouble(at -> at.getKey() * at.getValue()).sum();
      shortest = Math.floor(byLength.firstKey());
    }
    double mean = weighted == 0 ? 0 : weighted / bounds.works();
    return Value.of(mean, effort)
        .within(Formula.HopCount.bounds(mean, bounds.conditionalGap(), shortest, within.longest()));
  }
}
