package relc.internal.bdd.tree;

import java.util.function.BiPredicate;
import java.util.function.Function;
import relc.internal.backend.JointProblem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;

/**
 * What a bucket elimination is asked.
 *
 * @param bounds the bounds whose gap must meet the target, as numbers
 * @param result the answer, in the events' semiring
 */
public record Query<R>(
    Events events,
    Kind kind,
    Function<EliminationPass, ReliabilityBounds> bounds,
    Function<EliminationPass, R> result) {
  /** What the tables keep track of. */
  public enum Kind {
    /** Whether the root reaches every target. A state leaves its table once that is certain. */
    CONNECTION,

    /** Whether the root, which is the only terminal, reaches each vertex. */
    MARGINALS,

    /** Which terminals reach which. They keep their slots, and the last table has the answers. */
    PINNED,

    /** The least cut between the root and the targets. */
    CUT
  }

  /** Asks whether the root reaches every target, and an independent event happens. */
  public static Query<Product> connection(int factor, Events events) {
    Semiring numbers = events.numbers();
    ReliabilityBounds ofFactor = ReliabilityBounds.of(factor, numbers);
    return new Query<>(
        events,
        Kind.CONNECTION,
        pass -> pass.product(state -> true, numbers).bounds(numbers).and(ofFactor, numbers),
        pass -> pass.product(state -> true, events.semiring()).and(factor, events));
  }

  /** Asks whether a circuit of connections holds. */
  public static Query<Product> joint(JointProblem joint, Events events) {
    return ofLastTable(
        Kind.PINNED, (pass, state) -> joint.holds(place -> pass.reaching(state, place)), events);
  }

  /** Asks whether the amount of a graph with capacities can flow. */
  public static Query<Product> flow(Events events) {
    return ofLastTable(Kind.CUT, (pass, state) -> CutStates.carries(pass.last(), state), events);
  }

  private static Query<Product> ofLastTable(
      Kind kind, BiPredicate<EliminationPass, Integer> works, Events events) {
    Semiring numbers = events.numbers();
    return new Query<>(
        events,
        kind,
        pass -> pass.product(state -> works.test(pass, state), numbers).bounds(numbers),
        pass -> pass.product(state -> works.test(pass, state), events.semiring()));
  }
}
