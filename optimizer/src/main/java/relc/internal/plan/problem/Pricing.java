package relc.internal.plan.problem;

import java.util.Optional;
import relc.internal.arithmetic.Derivative;
import relc.internal.arithmetic.Enclosure;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.syntax.Arithmetic;

/** A goal that is arithmetic on one measure and on the cost. It is immutable. */
public final class Pricing {
  private final Arithmetic term;
  private final boolean maximize;
  private final Arithmetic byCost;
  private final Arithmetic byMeasure;
  private final boolean isSum;

  private Pricing(Arithmetic term, boolean maximize) {
    this.term = term;
    this.maximize = maximize;
    byCost = Derivative.of(term, Plan.Goal.COST);
    byMeasure = Derivative.of(term, Plan.Goal.MEASURE);
    isSum = isConstant(byCost) && isConstant(byMeasure) && costSlope(1, 1) >= 0;
  }

  public static Optional<Pricing> of(Plan.Goal goal) {
    return Optional.ofNullable(goal.withCost()).map(term -> new Pricing(term, goal.maximize()));
  }

  private static double at(Arithmetic term, double cost, double measure) {
    try {
      return Double.isNaN(measure)
          ? measure
          : Enclosure.evaluate(
                  term, name -> exactly(name.text().equals(Plan.Goal.COST) ? cost : measure))
              .value()
              .doubleValue();
    } catch (ArithmeticException e) {
      return Double.NaN;
    }
  }

  private static Enclosure exactly(double number) {
    return Enclosure.of(number, number, number);
  }

  /** Returns the goal's value, which is NaN where it has none. */
  public double value(double cost, double measure) {
    return at(term, cost, measure);
  }

  /** Returns the loss of a value of the goal, on the scale of {@link Objective}. */
  public double loss(double value) {
    return Double.isNaN(value)
        ? Double.POSITIVE_INFINITY
        : sign() * Unit.NUMBER.score(value, Double.NaN);
  }

  /** Inverts {@link #loss}. */
  public double value(double loss) {
    return Unit.NUMBER.value(sign() * loss);
  }

  private int sign() {
    return maximize ? -1 : 1;
  }

  /** Returns by how much the goal gets worse for each unit of cost. */
  public double costSlope(double cost, double measure) {
    return sign() * at(byCost, cost, measure);
  }

  /** Returns by how much the goal gets worse for each unit of the measure. */
  public double measureSlope(double cost, double measure) {
    return sign() * at(byMeasure, cost, measure);
  }

  /**
   * Returns whether it is a weighted sum in which money counts against a plan. Only that is
   * bounded.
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
