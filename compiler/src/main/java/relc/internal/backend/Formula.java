package relc.internal.backend;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;

/**
 * An expression, and the meaning of its outputs. One that leaves out unlikely states has their
 * probability as an output too, and so gives bounds at every point.
 */
public sealed interface Formula permits Formula.Probability, Formula.HopCount, Total {
  Expression expression();

  Effort effort();

  /** The output that holds the probability of the states that were left out. */
  int LEFT_OUT = 2;

  default boolean isExact() {
    return expression().outputs() <= LEFT_OUT || expression().output(LEFT_OUT) == Expression.ZERO;
  }

  /** Returns the probability that was left out, given an evaluator that has run. */
  default double leftOut(Evaluator evaluator) {
    return isExact() ? 0 : evaluator.output(LEFT_OUT);
  }

  /** Returns the value, given an evaluator of the expression that has run at the point. */
  Value read(Evaluator evaluator, Probabilities point);

  /** Returns the derivative of the value by each p, given an evaluator that has run. */
  double[] gradient(Evaluator evaluator);

  default Value evaluate(Probabilities point) {
    Evaluator evaluator = new Evaluator(expression());
    evaluator.run(point);
    return read(evaluator, point);
  }

  /** A probability, with its complement as an output of its own. */
  record Probability(Expression expression, Effort effort) implements Formula {
    public static final int VALUE = 0;
    public static final int COMPLEMENT = 1;

    @Override
    public Value read(Evaluator evaluator, Probabilities point) {
      return Value.probability(
          evaluator.output(VALUE), evaluator.output(COMPLEMENT), leftOut(evaluator), effort);
    }

    @Override
    public double[] gradient(Evaluator evaluator) {
      if (!isExact()) {
        double works = evaluator.output(VALUE);
        double fails = evaluator.output(COMPLEMENT);
        double known = Math.max(Double.MIN_NORMAL, works + fails);
        return evaluator.gradient(fails / known / known, -works / known / known);
      }
      // Differences of the smaller output lose the fewest digits.
      return evaluator.output(VALUE) < evaluator.output(COMPLEMENT)
          ? evaluator.gradient(1, 0)
          : evaluator.gradient(0, -1);
    }
  }

  /**
   * An expected hop count, WEIGHTED / TOTAL. Both leave out the factor COMMON, the product of the
   * components that every path needs: it cancels, and on a long chain it would underflow.
   *
   * @param required the components of COMMON; with one of them down the hop count is undefined
   * @param lengths the hop counts l whose P(l) / COMMON follow from FIRST_LENGTH on; a large
   *     diagram leaves them out
   * @param shortest with {@code longest}, the hops that a state which was left out can have
   */
  record HopCount(
      Expression expression,
      List<Integer> required,
      List<Integer> lengths,
      int shortest,
      int longest,
      Effort effort)
      implements Formula {
    public static final int TOTAL = 0;
    public static final int WEIGHTED = 1;
    public static final int COMMON = 3;
    public static final int FIRST_LENGTH = 4;

    private static final double SMALLEST_TOTAL = 1e-290;

    public HopCount(
        Expression expression, List<Integer> required, List<Integer> lengths, Effort effort) {
      this(expression, required, lengths, 0, 0, effort);
    }

    /**
     * Returns bounds on a mean, of which a share is unknown: at worst that all connects, by the
     * shortest path there is or by the longest.
     */
    public static Value.@Nullable Bounds bounds(
        double mean, double unknown, double shortest, double longest) {
      if (unknown * (longest - shortest) <= Value.NEGLIGIBLE) {
        return null;
      }
      if (!(unknown < 1)) {
        return new Value.Bounds(shortest, longest);
      }
      // Each path's chance is off by nearly the same share, which cancels in the mean.
      double rounding = Value.ROUNDING * (mean - shortest) + 8 * Math.ulp(mean);
      return new Value.Bounds(
          mean - unknown * (mean - shortest) - rounding,
          mean + unknown * (longest - mean) + rounding);
    }

    /** Returns the hop count of terminals that cannot connect. */
    public static HopCount never(ExpressionBuilder builder, Effort effort) {
      return new HopCount(
          build(builder, Expression.ONE, new TreeMap<>()), List.of(), List.of(), effort);
    }

    /** Builds the outputs from the literals of COMMON and of each P(l) / COMMON. */
    public static Expression build(
        ExpressionBuilder builder, int common, SortedMap<Integer, Integer> masses) {
      int[] outputs = new int[FIRST_LENGTH + masses.size()];
      outputs[TOTAL] = total(builder, masses);
      outputs[WEIGHTED] = weighted(builder, masses);
      outputs[LEFT_OUT] = Expression.ZERO;
      outputs[COMMON] = common;
      int next = FIRST_LENGTH;
      for (int mass : masses.values()) {
        outputs[next++] = mass;
      }
      return builder.build(outputs);
    }

    /** Returns the literal of the sum of P(l), given that of each. */
    public static int total(ExpressionBuilder builder, SortedMap<Integer, Integer> masses) {
      int total = Expression.ZERO;
      for (int mass : masses.values()) {
        total = builder.plus(total, mass);
      }
      return total;
    }

    /** Returns the literal of the sum of l P(l), given that of each P(l). */
    public static int weighted(ExpressionBuilder builder, SortedMap<Integer, Integer> masses) {
      int weighted = Expression.ZERO;
      for (Map.Entry<Integer, Integer> mass : masses.entrySet()) {
        weighted =
            builder.plus(weighted, builder.times(builder.number(mass.getKey()), mass.getValue()));
      }
      return weighted;
    }

    @Override
    public Value read(Evaluator evaluator, Probabilities point) {
      double total = evaluator.output(TOTAL);
      for (int component : required) {
        if (point.p(component) == 0) {
          return Value.neverConnected(effort);
        }
      }
      double leftOut = leftOut(evaluator);
      if (total < SMALLEST_TOTAL && leftOut > 0) {
        return Value.of((shortest + longest) / 2.0, effort)
            .within(new Value.Bounds(shortest, longest));
      }
      if (total < SMALLEST_TOTAL) {
        return total == 0 && !connects(point)
            ? Value.neverConnected(effort)
            : Value.undefined(
                "the chance that the terminals connect is too small to divide by", effort);
      }
      SortedMap<Integer, Double> distribution = new TreeMap<>();
      for (int i = 0; i < lengths.size(); i++) {
        double mass = evaluator.output(COMMON) * evaluator.output(FIRST_LENGTH + i);
        if (mass > 0) {
          distribution.put(lengths.get(i), mass);
        }
      }
      double mean = evaluator.output(WEIGHTED) / total;
      return Value.hopCount(mean, distribution, effort)
          .within(bounds(mean, leftOut / (total + leftOut), shortest, longest));
    }

    /** Tells a true zero from an underflow, by putting up every component that can be up. */
    private boolean connects(Probabilities point) {
      Probabilities best = new Probabilities(point.size());
      for (int id = 0; id < point.size(); id++) {
        if (point.p(id) == 0) {
          best.set(id, 0, 1);
        }
      }
      Evaluator evaluator = new Evaluator(expression);
      evaluator.run(best);
      return evaluator.output(TOTAL) > 0;
    }

    @Override
    public double[] gradient(Evaluator evaluator) {
      double total = evaluator.output(TOTAL);
      return evaluator.gradient(-evaluator.output(WEIGHTED) / total / total, 1 / total);
    }
  }
}
