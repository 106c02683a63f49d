package relc.internal.plan.cutsets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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

/**
 * The one number that a measure is a monotone function of: the weighted mean of the probabilities
 * that its events fail, or the largest of them. That covers a probability, a family of them,
 * monotone arithmetic on one of those, and a weighted sum of several.
 */
public final class Unreliability {
  private static final Effort NONE = Effort.nodes("none", 0);
  private final List<Measure> operands;
  private final Derivation derivation;
  private final double[] weights;

  private Unreliability(List<Measure> operands, double[] slopes, Derivation derivation) {
    this.operands = operands;
    this.derivation = derivation;
    double sum = Arrays.stream(slopes).sum();
    weights =
        IntStream.range(0, operands.size())
            .boxed()
            .flatMapToDouble(
                i -> rowWeights(operands.get(i)).map(weight -> weight * slopes[i] / sum))
            .toArray();
  }

  /** Returns the unreliability of a measure that is a function of one. */
  public static Optional<Unreliability> of(Measure measure) {
    List<Measure> operands = measure.operands();
    if (Definition.of(measure).trend() == 0
        || !operands.stream().allMatch(Unreliability::isChanceOfEvent)) {
      return Optional.empty();
    }
    Derivation derivation = Derivation.of(measure);
    double[] slopes = {1};
    if (operands.size() > 1) {
      slopes = new double[operands.size()];
      Arrays.setAll(
          slopes,
          i -> operands.get(i).isWorst() ? Double.NaN : Math.abs(derivation.constantSlope(i)));
    }
    return Arrays.stream(slopes).sum() > 0
        ? Optional.of(new Unreliability(operands, slopes, derivation))
        : Optional.empty();
  }

  private static boolean isChanceOfEvent(Measure operand) {
    Definition row = Definition.of(operand.row(0));
    return row.isExpectation() && row.isMonotone() && row.basis() == Definition.Basis.PROBABILITY;
  }

  private static DoubleStream rowWeights(Measure operand) {
    return IntStream.range(0, operand.scope().size())
        .mapToDouble(row -> operand.isWorst() ? 1 : operand.share(row));
  }

  List<Measure> operands() {
    return operands;
  }

  /** Returns whether it is the largest over the events, and not their mean. */
  public boolean isWorst() {
    return operands.get(0).isWorst();
  }

  int events() {
    return weights.length;
  }

  double weight(int event) {
    return weights[event];
  }

  double weight(BitSet events) {
    return events.stream().mapToDouble(this::weight).sum();
  }

  /**
   * Returns, for each event, the output of the measure's formula that is its failure probability.
   */
  int[] outputs(Formula formula) {
    if (!(formula instanceof Total total)) {
      return new int[] {Formula.Probability.COMPLEMENT};
    }
    IntList outputs = new IntList();
    for (Total.Part operand : total.parts()) {
      for (int row = 0; row < operand.rows(); row++) {
        outputs.add(operand.first() + Total.STRIDE * row + Formula.Probability.COMPLEMENT);
      }
    }
    return outputs.toArray();
  }

  /** Returns the measure's value at an unreliability. */
  public Value value(double unreliability) {
    double q = Math.min(1, unreliability);
    return derivation.value(
        Collections.nCopies(operands.size(), Value.probability(1 - q, q, NONE)));
  }
}
