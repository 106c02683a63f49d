package relc.internal.plan.cuts;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Derivation;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.measure.Definition;
import relc.internal.model.Measure;
import relc.internal.model.Scope;

/**
 * A measure as a function of one number: the weighted mean of the chances that its rows fail, or
 * the largest of them. That fits a probability, a family of them, any arithmetic on one of those,
 * and a weighted sum of several.
 */
public final class Downtime {
  private static final Effort NONE = Effort.nodes("none", 0);
  private final List<Measure> parts;
  private final @Nullable Derivation derivation;
  private final double[] weights;

  private Downtime(List<Measure> parts, double[] shares, @Nullable Derivation derivation) {
    this.parts = parts;
    this.derivation = derivation;
    double sum = Arrays.stream(shares).sum();
    weights =
        IntStream.range(0, parts.size())
            .boxed()
            .flatMapToDouble(i -> rowWeights(parts.get(i)).map(weight -> weight * shares[i] / sum))
            .toArray();
  }

  /** Returns the measure in this form, if it has it. */
  public static Optional<Downtime> of(Measure measure) {
    Derivation derivation =
        measure.scope() instanceof Scope.Derived derived ? new Derivation(derived) : null;
    List<Measure> parts = derivation == null ? List.of(measure) : derivation.scope().operands();
    if (Definition.of(measure).trend() == 0
        || !parts.stream().allMatch(Downtime::isChanceOfEvent)) {
      return Optional.empty();
    }
    double[] shares =
        derivation == null || parts.size() == 1
            ? new double[] {1}
            : IntStream.range(0, parts.size())
                .mapToDouble(
                    i -> isWorst(parts.get(i)) ? Double.NaN : Math.abs(derivation.constantSlope(i)))
                .toArray();
    return Arrays.stream(shares).sum() > 0
        ? Optional.of(new Downtime(parts, shares, derivation))
        : Optional.empty();
  }

  private static boolean isChanceOfEvent(Measure part) {
    Definition row = Definition.of(part.isTotal() ? part.row(0) : part);
    return row.isExpectation() && row.isMonotone() && row.basis() == Definition.Basis.PROBABILITY;
  }

  private static boolean isWorst(Measure part) {
    return part.isTotal() && part.family().isWorst();
  }

  private static DoubleStream rowWeights(Measure part) {
    return !part.isTotal()
        ? DoubleStream.of(1)
        : IntStream.range(0, part.family().size())
            .mapToDouble(
                row -> isWorst(part) ? 1 : part.family().weight(row) / part.family().totalWeight());
  }

  List<Measure> parts() {
    return parts;
  }

  /** Returns whether the number is the largest of the rows, and not their mean. */
  public boolean isWorst() {
    return isWorst(parts.get(0));
  }

  int rows() {
    return weights.length;
  }

  double weight(int row) {
    return weights[row];
  }

  /** Returns the output of the measure's formula that holds each row's chance of failing. */
  int[] outputs(Formula formula) {
    return formula instanceof Total total
        ? total.parts().stream()
            .flatMapToInt(
                part ->
                    IntStream.range(0, part.rows())
                        .map(
                            row ->
                                part.first() + Total.STRIDE * row + Formula.Probability.COMPLEMENT))
            .toArray()
        : new int[] {Formula.Probability.COMPLEMENT};
  }

  /** Returns the measure, given the number. */
  public Value value(double downtime) {
    Value each = Value.probability(1 - Math.min(1, downtime), Math.min(1, downtime), NONE);
    return derivation == null ? each : derivation.value(Collections.nCopies(parts.size(), each));
  }
}
