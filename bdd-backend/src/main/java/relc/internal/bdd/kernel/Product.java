package relc.internal.bdd.kernel;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;

/**
 * A probability, as the product of an event and of independent bounds in the events' semiring. An
 * event is kept apart because it stays a decision diagram, from which minimal cuts can be read.
 *
 * @param excess by how much the "works" of the rest may be too high. It is taken off last, since
 *     far from the accuracy target's point the difference can be negative
 */
public record Product(int event, @Nullable ReliabilityBounds rest, OptionalDouble excess) {
  public static Product of(int event) {
    return new Product(event, null, OptionalDouble.empty());
  }

  public static Product of(ReliabilityBounds bounds) {
    return new Product(Expression.ONE, bounds, OptionalDouble.empty());
  }

  public static Product of(ReliabilityBounds bounds, double excess) {
    return new Product(Expression.ONE, bounds, OptionalDouble.of(excess));
  }

  /** Returns a probability of which nothing is known. */
  public static Product unknown(Events events) {
    Semiring semiring = events.semiring();
    return of(new ReliabilityBounds(semiring.zero(), semiring.zero(), semiring.one()));
  }

  /** Returns the probability that an independent factor and this both hold. */
  public Product and(Product factor, Events events) {
    int both = events.and(factor.event, event);
    if (rest == null || factor.rest == null) {
      return rest == null
          ? new Product(both, factor.rest, factor.excess)
          : new Product(both, rest, excess);
    }
    Semiring semiring = events.semiring();
    ReliabilityBounds product = rest.and(factor.rest, semiring);
    double own = semiring.times(excess.orElse(semiring.zero()), factor.rest.works());
    double other = semiring.times(factor.excess.orElse(semiring.zero()), rest.works());
    return new Product(both, product, OptionalDouble.of(semiring.plus(own, other)));
  }

  public Product and(int factor, Events events) {
    return and(of(factor), events);
  }

  /** Returns the same with the event multiplied into the rest. */
  public Product expanded(Semiring semiring) {
    ReliabilityBounds exact = ReliabilityBounds.of(event, semiring);
    return of(
        rest == null ? exact : exact.and(rest, semiring),
        semiring.times(excess.orElse(semiring.zero()), exact.works()));
  }

  public ReliabilityBounds bounds(Semiring semiring) {
    Product all = expanded(semiring);
    return Objects.requireNonNull(all.rest).less(all.excess.orElseThrow(), semiring);
  }

  public Formula.Probability formula(Events.Symbolic events) {
    Expression expression = events.builder().build(literals(events));
    return new Formula.Probability(expression, Efforts.of(expression.size()));
  }

  int[] literals(Events.Symbolic events) {
    return rest == null
        ? new int[] {event, ExpressionBuilder.not(event)}
        : bounds(events.semiring()).literals();
  }
}
