package relc.internal.model;

import java.math.BigDecimal;
import java.util.Optional;

/** How a component fails. Probabilities come as p and q, each to full precision. */
public sealed interface Failure {

  /** Never fails, and so is no variable of an expression. */
  record Perfect() implements Failure {}

  /** Up with probability p, at any time. */
  record Fixed(double p, double q) implements Failure {
    public static Fixed ofP(BigDecimal p) {
      return new Fixed(p.doubleValue(), BigDecimal.ONE.subtract(p).doubleValue());
    }

    public static Fixed ofQ(BigDecimal q) {
      return new Fixed(BigDecimal.ONE.subtract(q).doubleValue(), q.doubleValue());
    }
  }

  /** Fails at rate lambda and is repaired at rate mu. */
  record Repairable(double lambda, double mu) implements Failure {}

  /** Fails at rate lambda and stays down. */
  record Unrepaired(double lambda) implements Failure {}

  /** Returns the chances of being up and down in the long run, unless it fails for good. */
  default Optional<Fixed> steadyState() {
    if (this instanceof Fixed fixed) {
      return Optional.of(fixed);
    }
    if (this instanceof Repairable r) {
      // Halves, so that the sum of the largest rates is still finite.
      double sum = r.lambda() / 2 + r.mu() / 2;
      return Optional.of(new Fixed(r.mu() / 2 / sum, r.lambda() / 2 / sum));
    }
    return this instanceof Perfect || (this instanceof Unrepaired u && u.lambda() == 0)
        ? Optional.of(new Fixed(1, 0))
        : Optional.empty();
  }
}
