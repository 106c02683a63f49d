package relc.internal.bdd.kernel;

import org.jspecify.annotations.Nullable;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;

/**
 * A probability, as the product of an event and of independent bounds in the events' semiring. An
 * event is kept apart because it stays a decision diagram, from which minimal cuts can be read.
 */
public record Product(int event, @Nullable ReliabilityBounds rest) {
  public static Product of(int event) {
    return new Product(event, null);
  }

  public static Product of(ReliabilityBounds bounds) {
    return new Product(Expression.ONE, bounds);
  }

  /** Returns the probability that an independent factor and this both hold. */
  public Product and(Product factor, Events events) {
    return new Product(
        events.and(factor.event, event),
        rest == null
            ? factor.rest
            : factor.rest == null ? rest : rest.and(factor.rest, events.semiring()));
  }

  /** Returns the bounds in the events' semiring. */
  public ReliabilityBounds bounds(Events events) {
    ReliabilityBounds exact = ReliabilityBounds.of(event, events.semiring());
    return rest == null ? exact : exact.and(rest, events.semiring());
  }

  public Formula.Probability formula(Events.Symbolic events, String backend) {
    Expression expression = events.builder().build(literals(events));
    return new Formula.Probability(expression, Effort.nodes(backend, expression.size()));
  }

  int[] literals(Events.Symbolic events) {
    return rest == null
        ? new int[] {event, ExpressionBuilder.not(event)}
        : bounds(events).literals();
  }
}
