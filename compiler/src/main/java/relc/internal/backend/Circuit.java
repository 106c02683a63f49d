package relc.internal.backend;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.model.Metric;

/**
 * Any event as back ends see it: gates over variables and over questions about graphs. Its parts
 * may share variables.
 */
public sealed interface Circuit extends Serializable {
  /** A sum of lengths or of capacities may miss its limit by this share, which is rounding. */
  double SLACK = 1e-12;

  /** Returns the variables that it may depend on, some of them more than once. */
  IntStream variables();

  /** A question about a graph. */
  sealed interface OfGraph extends Circuit {
    Problem problem();

    @Override
    default IntStream variables() {
      return problem().variables();
    }
  }

  record Variable(int id) implements Circuit {
    @Override
    public IntStream variables() {
      return IntStream.of(id);
    }
  }

  /** At least so many of the parts hold. */
  record Gate(int count, List<Circuit> parts) implements Circuit {
    @Override
    public IntStream variables() {
      return parts.stream().flatMapToInt(Circuit::variables);
    }
  }

  record Reach(Problem problem) implements OfGraph {}

  /** The root reaches every target within a length. */
  record Within(Problem problem, Metric lengths, double limit) implements OfGraph {
    public double length(int edge) {
      return problem.edgeComponent(edge) == Problem.NONE
          ? 0
          : lengths.of(problem.edgeComponent(edge));
    }

    /** Returns a whole number that no path's length is beyond. */
    public int longest() {
      return (int)
          Math.ceil(
              -IntStream.range(0, problem.graph().edges())
                  .mapToDouble(edge -> -length(edge))
                  .sorted()
                  .limit(problem.graph().vertices() - 1)
                  .sum());
    }

    /**
     * Returns the formula of the expected length, given the literal of the chance of each and of
     * what is left out.
     */
    public Formula.HopCount expected(
        SortedMap<Double, Integer> masses,
        int leftOut,
        ExpressionBuilder builder,
        Function<Expression, Effort> effort) {
      int total = Expression.ZERO;
      int weighted = Expression.ZERO;
      for (Map.Entry<Double, Integer> mass : masses.entrySet()) {
        total = builder.plus(total, mass.getValue());
        weighted =
            builder.plus(weighted, builder.times(builder.number(mass.getKey()), mass.getValue()));
      }
      Expression expression = builder.build(total, weighted, leftOut, Expression.ONE);
      return new Formula.HopCount(
          expression,
          List.of(),
          List.of(),
          masses.isEmpty() ? 0 : masses.firstKey().intValue(),
          longest(),
          effort.apply(expression));
    }
  }

  /** So much can flow from the root to the targets together. */
  record Flow(Problem problem, Metric capacities, double amount) implements OfGraph {
    public double capacity(int edge) {
      return problem.edgeComponent(edge) == Problem.NONE
          ? amount
          : Math.min(amount, capacities.of(problem.edgeComponent(edge)));
    }
  }
}
