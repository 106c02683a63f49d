package relc.internal.bdd.tree;

import java.util.function.Function;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.ReliabilityBounds;

/**
 * What a bucket elimination is asked.
 *
 * @param marginals whether it finds, for each vertex, if the root reaches it. The root is then the
 *     only terminal
 * @param bounds the bounds whose gap must meet the target, as numbers
 * @param result the answer, in the events' semiring
 */
public record Query<R>(
    Events events,
    boolean marginals,
    Function<EliminationPass, ReliabilityBounds> bounds,
    Function<EliminationPass, R> result) {
  /** Asks whether the root reaches every target. */
  public static Query<Product> connection(Events events) {
    return new Query<>(
        events,
        false,
        pass -> pass.bounds(events.numbers()),
        pass -> Product.of(pass.bounds(events.semiring())));
  }
}
