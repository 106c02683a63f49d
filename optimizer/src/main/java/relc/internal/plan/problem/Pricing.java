package relc.internal.plan.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import relc.internal.arithmetic.Derivative;
import relc.internal.arithmetic.Enclosure;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/**
 * A goal that is arithmetic on the cost and on some measures, whose values it takes in the order of
 * the goal's parts. It is immutable.
 */
public final class Pricing {
  private final Arithmetic term;
  private final int sign;

  /** The derivative by the cost, and then by each measure. */
  private final List<Arithmetic> derivatives;

  private final boolean isSum;

  private Pricing(Arithmetic term, Plan.Goal goal) {
    this.term = term;
    sign = goal.maximize() ? -1 : 1;
    derivatives =
        IntStream.rangeClosed(0, goal.parts().size())
            .mapToObj(k -> Derivative.of(term, Integer.toString(k)))
            .toList();
    isSum =
        derivatives.size() == 2
            && derivatives.stream().allMatch(Pricing::isConstant)
            && slopes(1, 1)[0] >= 0;
  }

  public static Optional<Pricing> of(Plan.Goal goal) {
    return Optional.ofNullable(goal.withCost()).map(term -> new Pricing(term, goal));
  }

  private static double at(Arithmetic term, double cost, double[] measures) {
    Function<Name, Enclosure> variables =
        name -> {
          int k = Integer.parseInt(name.text());
          double number = k == 0 ? cost : measures[k - 1];
          return Enclosure.of(number, number, number);
        };
    try {
      return Arrays.stream(measures).anyMatch(Double::isNaN)
          ? Double.NaN
          : Enclosure.evaluate(term, variables).value().doubleValue();
    } catch (ArithmeticException e) {
      return Double.NaN;
    }
  }

  /** Returns the goal's value, which is NaN where it has none. */
  public double value(double cost, double... measures) {
    return at(term, cost, measures);
  }

  /** Returns the loss of a value of the goal, on the scale of {@link Objective}. */
  public double loss(double value) {
    return Double.isNaN(value)
        ? Double.POSITIVE_INFINITY
        : sign * Unit.NUMBER.score(value, Double.NaN);
  }

  /** Inverts {@link #loss}. */
  public double valueOfLoss(double loss) {
    return Unit.NUMBER.value(sign * loss);
  }

  /** Returns by how much the goal gets worse for each unit of cost, and then of each measure. */
  public double[] slopes(double cost, double... measures) {
    return derivatives.stream().mapToDouble(slope -> sign * at(slope, cost, measures)).toArray();
  }

  /**
   * Returns whether it adds one measure to a cost that counts against a plan. Only that is bounded.
   */
  public boolean isSum() {
    return isSum;
  }

  /** Returns whether a slope is the same for every cost and every value of the measure. */
  private static boolean isConstant(Arithmetic slope) {
    try {
      Enclosure all =
          Enclosure.evaluate(
              slope, name -> Enclosure.of(1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      return all.low().compareTo(all.high()) == 0;
    } catch (ArithmeticException e) {
      return false;
    }
  }
}
