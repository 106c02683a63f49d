package relc.internal.bdd.kernel;

import java.util.Arrays;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;

/**
 * Sums of products of probabilities, so that one algorithm gives both a number and an expression
 * (as in Aji and McEliece, 2000). A term is held in a double: the number itself, or its literal.
 */
public interface Semiring {
  double zero();

  double one();

  /** Returns the probability of one of the {@link Events} of this semiring. */
  double of(int event);

  /** Returns a term in the form in which it can be the factor of many products. */
  double factor(double term);

  double multiplyAdd(double term, double factor, double sum);

  double plus(double a, double b);

  /** Returns a number as a factor. */
  double number(double value);

  default double scale(double term, double factor) {
    return multiplyAdd(term, factor, zero());
  }

  default double times(double a, double b) {
    return scale(a, factor(b));
  }

  default double[] zeros(int length) {
    double[] zeros = new double[length];
    Arrays.fill(zeros, zero());
    return zeros;
  }

  /** The numbers at the events' point. */
  record Numeric(Events events) implements Semiring {
    @Override
    public double zero() {
      return 0;
    }

    @Override
    public double one() {
      return 1;
    }

    @Override
    public double of(int event) {
      return events.p(event);
    }

    @Override
    public double factor(double term) {
      return term;
    }

    @Override
    public double multiplyAdd(double term, double factor, double sum) {
      return term * factor + sum;
    }

    @Override
    public double plus(double a, double b) {
      return a + b;
    }

    @Override
    public double number(double value) {
      return value;
    }
  }

  /**
   * A term's slot holds (x, 1) and a factor's (x, 0), so that a product and a sum take one node.
   */
  record Symbolic(ExpressionBuilder builder) implements Semiring {
    @Override
    public double zero() {
      return Expression.ZERO;
    }

    @Override
    public double one() {
      return Expression.BOTH;
    }

    @Override
    public double of(int event) {
      return event == Expression.ONE
          ? one()
          : event == Expression.ZERO ? zero() : scale(one(), factor(event));
    }

    @Override
    public double factor(double term) {
      return term == one()
          ? Expression.ONE
          : term == zero()
              ? Expression.NOTHING
              : builder.node((int) term, Expression.ONE, Expression.NOTHING);
    }

    @Override
    public double multiplyAdd(double term, double factor, double sum) {
      if (term == zero() || factor == Expression.NOTHING) {
        return sum;
      }
      return factor == Expression.ONE && sum == zero()
          ? term
          : builder.node((int) term, (int) factor, (int) sum);
    }

    @Override
    public double plus(double a, double b) {
      return multiplyAdd(a, Expression.ONE, b);
    }

    @Override
    public double number(double value) {
      return value == 0 ? Expression.NOTHING : builder.number(value);
    }
  }
}
