package relc.internal.backend;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Dag;
import relc.internal.model.Metric;

/**
 * Any event as back ends see it: gates over variables and over questions about graphs. Its parts
 * may share variables, and gates may share parts at any depth, so code that looks inside them goes
 * through {@link #dag}.
 */
public sealed interface Circuit extends Serializable {
  /** Returns the variables that it may depend on, some of them more than once. */
  IntStream variables();

  default Dag<Circuit> dag() {
    return new Dag<>(this, part -> part instanceof Gate gate ? gate.parts : List.of());
  }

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
      return dag().nodes.stream()
          .filter(part -> !(part instanceof Gate))
          .flatMapToInt(Circuit::variables);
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

    /** Returns the limit, with room for rounding unless the lengths are whole numbers. */
    public double reach() {
      return IntStream.range(0, problem.graph().edges()).allMatch(edge -> length(edge) % 1 == 0)
          ? limit
          : limit * (1 + 1e-12);
    }

    /** Returns a whole number that no path's length is beyond. */
    public double longest() {
      return Math.ceil(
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
          (int) longest(),
          effort.apply(expression));
    }
  }

  /** So much can flow from the root to the targets together. */
  record Flow(Problem problem, Metric capacities, double amount) implements OfGraph {
    /** Returns the amount as a whole number of 18 digits, so that sums of decimals are exact. */
    public long needed() {
      return units(amount, Math.nextDown(amount));
    }

    /** Returns a capacity in the units of {@link #needed}, and no more than that. */
    public long capacity(int edge) {
      int link = problem.edgeComponent(edge);
      double own = link == Problem.NONE ? amount : Math.min(amount, capacities.of(link));
      return Math.min(needed(), units(own, Math.nextUp(own)));
    }

    /** A number such as a third was rounded, and gets the benefit of the doubt. */
    private long units(double value, double lenient) {
      BigDecimal whole = BigDecimal.valueOf(amount);
      BigDecimal own = BigDecimal.valueOf(value);
      return (value % 1 != 0 && own.precision() > 15 ? new BigDecimal(lenient) : own)
          .scaleByPowerOfTen(18 - whole.precision() + whole.scale())
          .setScale(0, RoundingMode.CEILING)
          .longValueExact();
    }
  }
}
