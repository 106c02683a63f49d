package relc.internal.bdd.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;

/** Combines independent events, which are named by ints; ONE and ZERO are those of expressions. */
public interface Events {
  /** Returns the event that a component is up. */
  int up(int component);

  int and(int a, int b);

  int or(int a, int b);

  /**
   * Returns the probability of an event, or of its complement, at the point that the work aims at.
   */
  double p(int event);

  default double q(int event) {
    return p(event ^ 1);
  }

  /** Returns "both, given at least one" where that is a number. An expression cannot divide. */
  OptionalInt bothGivenEither(int a, int b);

  /** Events as literals of an expression. */
  final class Symbolic implements Events {
    private final ExpressionBuilder builder;
    private final @Nullable Probabilities point;
    private final Map<Integer, Double> chances =
        new HashMap<>(Map.of(Expression.ONE, 1.0, Expression.ZERO, 0.0));

    /** Without a point, no event has a probability. */
    public Symbolic(ExpressionBuilder builder, @Nullable Probabilities point) {
      this.builder = builder;
      this.point = point;
    }

    @Override
    public int up(int component) {
      return point == null
          ? Expression.input(component)
          : known(Expression.input(component), point.p(component), point.q(component));
    }

    @Override
    public int and(int a, int b) {
      return point == null
          ? builder.and(a, b)
          : known(builder.and(a, b), p(a) * p(b), q(a) + p(a) * q(b));
    }

    @Override
    public int or(int a, int b) {
      return point == null
          ? builder.or(a, b)
          : known(builder.or(a, b), p(a) + q(a) * p(b), q(a) * q(b));
    }

    private int known(int event, double p, double q) {
      chances.put(event, p);
      chances.put(event ^ 1, q);
      return event;
    }

    @Override
    public double p(int event) {
      return Objects.requireNonNull(chances.get(event));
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

    @Override
    public double p(int event) {
      return pairs[event];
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
