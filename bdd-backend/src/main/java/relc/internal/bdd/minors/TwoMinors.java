package relc.internal.bdd.minors;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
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
import relc.internal.bdd.tuning.Orders;
import relc.internal.bdd.tuning.Thresholds;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * Bounds at any width, for a few terminals and reliable parts. Deleting the vertices outside a
 * {@link Corridor} can only lower a reliability, and contracting them can only raise it. Both
 * minors are narrow. Each round widens the corridor, or if they already agree, solves them closer.
 *
 * <p>The gap is the difference of the two unreliabilities, widened by their rounding.
 */
public final class TwoMinors extends Truncation<Product> {
  /** Solves the question on a minor, by the other strategies. */
  public interface Solver {
    Product solve(Problem minor, Events events, AccuracyTarget accuracy, Race race);
  }

  /** A minor as solved in numbers, and by how much its unreliability moved from the last one's. */
  private record Minor(Problem problem, Product product, ReliabilityBounds bounds, double moved) {}

  private final Problem problem;
  private final Events events;
  private final Probabilities point;

  private final Solver solver;

  private int width;

  /** The deletion and the contraction, once there has been a round. */
  private final Minor[] minors = new Minor[2];

  public TwoMinors(
      Problem problem,
      Events events,
      Probabilities point,
      GapTarget target,
      double estimatedCost,
      Solver solver,
      Job job) {
    // No gap is narrower than the rounding, so the preferred one is left out.
    super(bounds -> target.allowed(bounds), estimatedCost, job);
    this.problem = problem;
    this.events = events;
    this.point = point;

    this.solver = solver;
  }

  /** Returns the work that tables must forecast for a problem before its minors are tried. */
  public static double costBesideTables(Problem problem, Probabilities point) {
    return problem.meanFailureProbability(point) > Limits.RELIABLE_FOR_MINORS
        ? Limits.WIDE_MINORS_AFTER
        : Limits.MINORS_AFTER;
  }

  /** The threshold is about the probability of the least likely cuts that the corridor keeps. */
  @Override
  protected Round<Product> round(double threshold, double workLeft) {
    // Under a work limit, closer bounds are wanted even where the target cannot be met.
    double narrowest = 2 * Value.ROUNDING * bounds().fails();
    if (bounds().leftOut() < narrowest
        || (Double.isInfinite(workLeft) && target.allowed(bounds()) < narrowest)) {
      throw outOfReach();
    }
    double wanted = target.allowed(bounds()) / Thresholds.MINOR_GAP_PARTS;
    double gap = threshold > Thresholds.LAST_MINOR_ROUND * wanted ? threshold : wanted;
    List<Problem> next = nextMinors(threshold, wanted);
    AccuracyTarget accuracy = new AccuracyTarget(point, 0, gap, false);
    Race[] races = {new Race(null, workLeft / 2), new Race(null, workLeft / 2)};
    job.parallel(
        next.size(), (k, worker) -> minors[k] = solve(next.get(k), minors[k], accuracy, races[k]));
    Minor[] solved = minors.clone();
    Product numbers = between(solved[0].product, solved[1].product, events.numbers());
    ReliabilityBounds found = numbers.bounds(events.numbers());
    // As an expression the minors may be solved otherwise, and leave out all that they may.
    double reserve = events.isSymbolic() ? 2 * gap : 0;
    IntFunction<Product> again =
        k -> solver.solve(solved[k].problem, events, accuracy, new Race(null, workLeft / 2));
    return new Round<>(
        new ReliabilityBounds(found.works(), found.fails(), Math.min(1, found.leftOut() + reserve)),
        races[0].size() + races[1].size(),
        races[0].work() + races[1].work() + Costs.SEARCH_VISIT * width * problem.graph().edges(),
        0,
        () ->
            events.isSymbolic()
                ? between(again.apply(0), again.apply(1), events.semiring())
                : numbers);
  }

  /** Returns the deletion to solve next, and the contraction unless the last one will do. */
  private List<Problem> nextMinors(double threshold, double wanted) {
    boolean both = true;
    if (width > 0) {
      double apart = minors[0].bounds.fails() - minors[1].bounds.fails();
      double rough = minors[1].bounds.leftOut();
      if (apart <= Math.max(wanted, rough) && rough + minors[0].bounds.leftOut() > 2 * wanted) {
        return List.of(minors[0].problem, minors[1].problem);
      }
      // The contraction mostly settles first, and is then kept until the deletion stalls.
      both = minors[1].moved > apart / 10 || minors[0].moved < apart || rough > wanted;
    }
    double q = Math.min(0.5, problem.meanFailureProbability(point));
    double cutEdges = Math.log(threshold) / Math.log(q);
    width = Math.max(width + 1, (int) Math.ceil(Orders.PATHS_A_CUT_EDGE * cutEdges));
    BitSet kept = Corridor.of(problem, width, job);
    Problem deletion = problem.deletingAllBut(kept);
    if (deletion.graph().edges() > Limits.MOST_MINOR_SHARE * problem.graph().edges()) {
      throw outOfReach();
    }
    return both
        ? List.of(
            deletion,
            problem.contractingAllBut(kept, Corridor.pieces(problem.graph(), kept, width)))
        : List.of(deletion);
  }

  private Minor solve(Problem minor, @Nullable Minor last, AccuracyTarget accuracy, Race race) {
    Events own = new Events.Numeric(point);
    Product product = solver.solve(minor, own, accuracy, race).expanded(own.numbers());
    ReliabilityBounds bounds = product.bounds(own.numbers());
    return new Minor(
        minor, product, bounds, last == null ? 1 : Math.abs(bounds.fails() - last.bounds.fails()));
  }

  private static Product between(Product ofDeletion, Product ofContraction, Semiring semiring) {
    double leastFails = ofContraction.bounds(semiring).fails();
    Product deleted = ofDeletion.expanded(semiring);
    ReliabilityBounds lower = Objects.requireNonNull(deleted.rest());
    double mostFails =
        semiring.scale(
            semiring.plus(lower.leftOut(), lower.fails()), semiring.number(1 + Value.ROUNDING));
    double gap = semiring.multiplyAdd(leastFails, semiring.number(-1), mostFails);
    return Product.of(
        new ReliabilityBounds(lower.works(), leastFails, gap), deleted.excess().orElseThrow());
  }
}
