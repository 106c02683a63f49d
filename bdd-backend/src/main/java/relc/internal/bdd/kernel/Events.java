package relc.internal.bdd.kernel;

import java.util.Arrays;
import java.util.OptionalInt;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;

/** Combines independent events, which are named by ints; ONE and ZERO are those of expressions. */
public interface Events {
  /** Returns the event that a component is up. */
  int up(int component);

  int and(int a, int b);

  int or(int a, int b);

  /** Returns "both, given at least one" where that is a number. An expression cannot divide. */
  OptionalInt bothGivenEither(int a, int b);

  /** Events as literals of an expression. */
  record Symbolic(ExpressionBuilder builder) implements Events {
    @Override
    public int up(int component) {
      return Expression.input(component);
    }

    @Override
    public int and(int a, int b) {
      return builder.and(a, b);
    }

    @Override
    public int or(int a, int b) {
      return builder.or(a, b);
    }

    @Override
    public OptionalInt bothGivenEither(int a, int b) {
      return OptionalInt.empty();
    }
  }

  /** Events as their probabilities and complements at one point. */
  final class Numeric implements Events {
    private final Probabilities point;
    private double[] pairs = {1, 0, 0, 0};
    private int size = 2;

    public Numeric(Probabilities point) {
      this.point = point;
    }

    public int size() {
      return size / 2 - 1;
    }

    public double p(int event) {
      return pairs[event];
    }

    public double q(int event) {
      return pairs[event ^ 1];
    }

    public int of(double p, double q) {
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, 2 * size);
      }
      pairs[size++] = p;
      pairs[size++] = q;
      return size - 2;
    }

    @Override
    public int up(int component) {
      return of(point.p(component), point.q(component));
    }

    @Override
    public int and(int a, int b) {
      return a == Expression.ONE
          ? b
          : b == Expression.ONE ? a : of(p(a) * p(b), q(a) + p(a) * q(b));
    }

    @Override
    public int or(int a, int b) {
      return a == Expression.ONE || b == Expression.ONE
          ? Expression.ONE
          : of(p(a) + q(a) * p(b), q(a) * q(b));
    }

    @Override
    public OptionalInt bothGivenEither(int a, int b) {
      double either = p(a) + q(a) * p(b);
      return either == 0
          ? OptionalInt.empty()
          : OptionalInt.of(of(p(a) * p(b) / either, (p(a) * q(b) + q(a) * p(b)) / either));
    }
  }
}
