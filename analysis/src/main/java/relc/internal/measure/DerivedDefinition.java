package relc.internal.measure;

import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Derivation;
import relc.internal.model.Measure;
import relc.internal.model.Quantity;
import relc.internal.model.Regime;

/** Arithmetic on measures. */
final class DerivedDefinition extends Definition {

  private final Measure derived;
  private final List<Measure> operands;

  DerivedDefinition(Measure measure) {
    super(Quantity.ARITHMETIC.keyword, Arguments.NODES, measure.unit());
    derived = measure;
    operands = measure.operands();
  }

  @Override
  public int preference() {
    return common(Definition::preference);
  }

  @Override
  public boolean isMonotone() {
    return trend() > 0;
  }

  @Override
  public int trend() {
    return isAtOnePoint() ? common(Definition::trend) : 0;
  }

  /** Returns each operand's sign times that of the derivative by it, or 0 if those differ. */
  private int common(ToIntFunction<Definition> sign) {

    Derivation derivation = Derivation.of(derived);
    int[] signs =
        IntStream.range(0, operands.size())
            .map(i -> derivation.direction(i) * sign.applyAsInt(Definition.of(operands.get(i))))
            .distinct()
            .toArray();
    return signs.length == 1 ? signs[0] : 0;
  }

  private boolean isAtOnePoint() {
    for (Measure operand : operands) {
      if (Definition.of(operand).regime(operand) != regime(operand)
          || !operand.time().equals(operands.get(0).time())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isExpectation() {
    return false;
  }

  @Override
  public Standing standing() {
    Standing weakest = isAtOnePoint() ? Standing.EXACT : Standing.UNDERLYING;
    for (Measure operand : operands) {
      weakest = Collections.max(List.of(weakest, Definition.of(operand).standing()));
    }
    return weakest;
  }

  @Override
  public Basis basis() {
    return Basis.NONE;
  }

  @Override
  public Regime regime(Measure measure) {
    return operands.isEmpty()
        ? Regime.LONG_RUN
        : Definition.of(operands.get(0)).regime(operands.get(0));
  }

  @Override
  public boolean spansLife() {
    return operands.stream().anyMatch(operand -> Definition.of(operand).spansLife());
  }

  @Override
  public int passes() {
    return operands.stream().mapToInt(operand -> Definition.of(operand).passes()).max().orElse(1);
  }
}
