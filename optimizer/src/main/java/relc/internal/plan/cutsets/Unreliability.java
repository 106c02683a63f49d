package relc.internal.plan.cutsets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relc.internal.backend.Derivation;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.graph.IntList;
import relc.internal.model.Measure;
import relc.internal.model.Unit;

/**
 * The one number that a measure is a monotone function of: the weighted mean of the probabilities
 * or the frequencies with which its events fail, or the largest of the probabilities. That covers a
 * probability or a frequency, a family of them, monotone arithmetic on one of those, and a weighted
 * sum of several.
 */
public final class Unreliability {
  private static final Effort NONE = Effort.nodes("none", 0);

  /** No frequency comes near this. */
  private static final double MAX_FREQUENCY = 1e100;

  private final List<Measure> operands;
  private final Derivation derivation;
  private final boolean raisesMeasure;
  private final double[] factors;
  private final double[] weights;
  private final BitSet frequencies = new BitSet();

  private Unreliability(
      List<Measure> operands, double[] slopes, Derivation derivation, boolean raisesMeasure) {
    this.operands = operands;
    this.derivation = derivation;
    this.raisesMeasure = raisesMeasure;
    double sum = Arrays.stream(slopes).sum();
    factors = Arrays.stream(slopes).map(slope -> slope / sum).toArray();
    weights =
        IntStream.range(0, operands.size())
            .boxed()
            .flatMapToDouble(i -> rowWeights(operands.get(i)).map(weight -> weight * factors[i]))
            .toArray();
    int first = 0;
    for (Measure operand : operands) {
      frequencies.set(first, first + operand.scope().size(), isFrequency(operand));
      first += operand.scope().size();
    }
  }

  /** Returns the unreliability of a measure that is a function of one. */
  public static Optional<Unreliability> of(Measure measure) {
    List<Measure> operands = measure.operands();
    Derivation derivation = Derivation.of(measure);
    int[] signs =
        IntStream.range(0, operands.size())
            .map(i -> derivation.direction(i) * sign(operands.get(i)))
            .distinct()
            .toArray();
    boolean atOnePoint =
        Definition.of(measure).trend() != 0
            || operands.stream().allMatch(operand -> operand.time().isEmpty());
    if (signs.length != 1
        || signs[0] == 0
        || !atOnePoint
        || !operands.stream()
            .allMatch(operand -> isChanceOfEvent(operand) || isFrequency(operand))) {
      return Optional.empty();
    }
    double[] slopes = {1};
    if (operands.size() > 1) {
      slopes = new double[operands.size()];
      Arrays.setAll(
          slopes,
          i -> operands.get(i).isWorst() ? Double.NaN : Math.abs(derivation.constantSlope(i)));
    }
    return Arrays.stream(slopes).sum() > 0
        ? Optional.of(new Unreliability(operands, slopes, derivation, signs[0] > 0))
        : Optional.empty();
  }

  private static boolean isChanceOfEvent(Measure operand) {
    Definition row = Definition.of(operand.row(0));
    return row.isExpectation() && row.isMonotone() && row.basis() == Definition.Basis.PROBABILITY;
  }

  /** Returns whether an operand is a frequency, or the mean of a family of them. */
  private static boolean isFrequency(Measure operand) {
    return operand.unit() == Unit.RATE && !operand.isWorst();
  }

  private static int sign(Measure operand) {
    return isFrequency(operand) ? 1 : -1;
  }

  private static DoubleStream rowWeights(Measure operand) {
    return IntStream.range(0, operand.scope().size())
        .mapToDouble(row -> operand.isWorst() ? 1 : operand.share(row));
  }

  List<Measure> operands() {
    return operands;
  }

  /** Returns an operand's share in it. */
  public double factor(int operand) {
    return factors[operand];
  }

  /** Returns whether it is the largest over the events, and not their mean. */
  public boolean isWorst() {
    return operands.get(0).isWorst();
  }

  /** Returns whether the measure rises with it. */
  public boolean raisesMeasure() {
    return raisesMeasure;
  }

  /** Returns whether the measure is linear in it. */
  public boolean isLinear() {
    return !Double.isNaN(derivation.constantSlope(0));
  }

  boolean isFrequency(int event) {
    return frequencies.get(event);
  }

  boolean hasFrequency() {
    return !frequencies.isEmpty();
  }

  /** Returns the most that it can be. */
  public double max() {
    return hasFrequency() ? MAX_FREQUENCY : 1;
  }

  int events() {
    return weights.length;
  }

  double weight(int event) {
    return weights[event];
  }

  /** Returns the weight of those of some events whose frequency counts, or of the others. */
  double weight(BitSet events, boolean frequency) {
    return events.stream()
        .filter(event -> isFrequency(event) == frequency)
        .mapToDouble(this::weight)
        .sum();
  }

  /**
   * Returns, for each event, the output of one of the measure's formulas that is its failure
   * probability, or -1. Either one formula has all the operands, or each has its own.
   */
  public int[] outputs(List<Formula> formulas, int index) {
    IntList outputs = new IntList();
    for (int i = 0; i < operands.size(); i++) {
      Measure operand = operands.get(i);
      int first = operand.isTotal() ? Total.STRIDE : 0;
      if (formulas.get(index) instanceof Total total) {
        first = total.parts().get(formulas.size() == 1 ? i : 0).first();
      }
      for (int row = 0; row < operand.scope().size(); row++) {
        outputs.add(
            formulas.size() == 1 || i == index
                ? first + Total.STRIDE * row + Formula.Probability.COMPLEMENT
                : -1);
      }
    }
    return outputs.toArray();
  }

  /** Returns the measure's value at an unreliability. */
  public Value value(double unreliability) {
    return derivation.value(operandsAt(unreliability));
  }

  /** Returns the measure's derivative by the unreliability. */
  public double slope(double unreliability) {
    List<Value> values = operandsAt(unreliability);
    return IntStream.range(0, values.size())
        .mapToDouble(i -> sign(operands.get(i)) * derivation.slope(i, values).value())
        .sum();
  }

  private List<Value> operandsAt(double unreliability) {
    double q = Math.min(max(), unreliability);
    Value chance = q <= 1 ? Value.probability(1 - q, q, NONE) : Value.of(1 - q, NONE);
    return operands.stream()
        .map(operand -> isFrequency(operand) ? Value.of(q, NONE) : chance)
        .toList();
  }
}
