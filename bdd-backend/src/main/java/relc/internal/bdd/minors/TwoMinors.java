package relc.internal.bdd.minors;

import java.util.BitSet;
import java.util.Objects;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * Bounds at any width, for a few terminals and reliable parts. Deleting the vertices outside a
 * {@link Corridor} can only lower a reliability, and contracting them can only raise it. Both
 * minors are narrow, and each round widens the corridor.
 *
 * <p>The gap is the difference of the two unreliabilities, widened by their rounding.
 */
public final class TwoMinors extends Truncation<Product> {
  /** Solves the question on a minor, by the other strategies. */
  public interface Solver {
    Product solve(Problem minor, Events events, AccuracyTarget accuracy, Race race);
  }

  private final Problem problem;
  private final Events events;
  private final Probabilities point;
  private final GapTarget target;
  private final Solver solver;
  private final Job job;
  private int width;

  public TwoMinors(
      Problem problem,
      Events events,
      Probabilities point,
      GapTarget target,
      double estimatedCost,
      Solver solver,
      Job job) {
    // No gap is narrower than the rounding, so an exact value is not to be wished for.
    super(bounds -> target.allowed(bounds), estimatedCost, job);
    this.problem = problem;
    this.events = events;
    this.point = point;
    this.target = target;
    this.solver = solver;
    this.job = job;
  }

  /** The threshold is about the probability of the least likely cuts that the corridor keeps. */
  @Override
  protected Round<Product> round(double threshold, double workLeft) {
    double q = Math.min(0.5, problem.meanFailureProbability(point));
    width = Math.max(width + 1, (int) Math.ceil(Math.log(threshold) / Math.log(q)));
    BitSet kept = Corridor.of(problem, width, job);
    if (kept.cardinality() > Limits.MOST_MINOR_SHARE * problem.graph().vertices()
        || bounds().leftOut() < 2 * Value.ROUNDING * bounds().fails()) {
      throw outOfReach();
    }
    double gap = Math.max(threshold, target.allowed(bounds()) / 8);
    AccuracyTarget accuracy = new AccuracyTarget(point, 0, gap, false);
    Race race = new Race(null, workLeft);
    Product numeric = between(kept, new Events.Numeric(point), accuracy, race);
    ReliabilityBounds found = numeric.bounds(events.numbers());
    // As an expression the minors may be solved otherwise, and leave out all that they may.
    double reserve = events.isSymbolic() ? 2 * gap : 0;
    return new Round<>(
        new ReliabilityBounds(found.works(), found.fails(), Math.min(1, found.leftOut() + reserve)),
        race.size(),
        race.work() + Costs.SEARCH_VISIT * width * problem.graph().edges(),
        0,
        () ->
            events.isSymbolic()
                ? between(kept, events, accuracy, new Race(null, workLeft))
                : numeric);
  }

  private Product between(BitSet kept, Events own, AccuracyTarget accuracy, Race race) {
    Semiring semiring = own.semiring();
    ReliabilityBounds upper =
        solver.solve(problem.contractingAllBut(kept), own, accuracy, race).bounds(semiring);
    Product deleted =
        solver.solve(problem.deletingAllBut(kept), own, accuracy, race).expanded(semiring);
    ReliabilityBounds lower = Objects.requireNonNull(deleted.rest());
    double mostFails =
        semiring.multiplyAdd(
            semiring.plus(lower.leftOut(), lower.fails()),
            semiring.number(1 + Value.ROUNDING),
            semiring.zero());
    double gap = semiring.multiplyAdd(upper.fails(), semiring.number(-1), mostFails);
    return Product.of(
        new ReliabilityBounds(lower.works(), upper.fails(), gap), deleted.excess().orElseThrow());
  }
}
