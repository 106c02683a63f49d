package relc.internal.bdd.kernel;

import java.util.Arrays;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;

/**
 * Sums of products of probabilities, so that one algorithm gives both a number and an expression.
 * An amount is held in a double: the number itself, or its literal.
 */
public interface Amounts {
  double zero();

  double one();

  /** Returns the probability of one of the {@link Events} that go with these amounts. */
  double of(int event);

  /** Returns an amount in the form in which it can be the factor of many products. */
  double factor(double amount);

  double multiplyAdd(double amount, double factor, double sum);

  double plus(double a, double b);

  default double times(double a, double b) {
    return multiplyAdd(a, factor(b), zero());
  }

  default double[] zeros(int length) {
    double[] zeros = new double[length];
    Arrays.fill(zeros, zero());
    return zeros;
  }

  /** The numbers at the events' point. */
  record Numeric(Events events) implements Amounts {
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
    public double factor(double amount) {
      return amount;
    }

    @Override
    public double multiplyAdd(double amount, double factor, double sum) {
      return amount * factor + sum;
    }

    @Override
    public double plus(double a, double b) {
      return a + b;
    }
  }

  /**
   * An amount's slot holds (x, 1) and a factor's (x, 0), so that a product and a sum take one node.
   */
  record Symbolic(ExpressionBuilder builder) implements Amounts {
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
          : event == Expression.ZERO ? zero() : multiplyAdd(one(), factor(event), zero());
    }

    @Override
    public double factor(double amount) {
      return amount == one()
          ? Expression.ONE
          : amount == zero()
              ? Expression.NOTHING
              : builder.node((int) amount, Expression.ONE, Expression.NOTHING);
    }

    @Override
    public double multiplyAdd(double amount, double factor, double sum) {
      if (amount == zero() || factor == Expression.NOTHING) {
        return sum;
      }
      return factor == Expression.ONE && sum == zero()
          ? amount
          : builder.node((int) amount, (int) factor, (int) sum);
    }

    @Override
    public double plus(double a, double b) {
      return multiplyAdd(a, Expression.ONE, b);
    }
  }
}
