package relc.internal.definition;

import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Derivation;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/** The facts about arithmetic on measures, which follow from those of its operands. */
final class DerivedDefinition extends Definition {

  private final Measure derived;
  private final List<Measure> operands;

  DerivedDefinition(Measure measure) {
    super(Quantity.ARITHMETIC.keyword, Arguments.NODES, measure.unit(), traits(measure.operands()));
    derived = measure;
    operands = measure.operands();
  }

  private static Traits traits(List<Measure> operands) {
    Form weakest = isAtOnePoint(operands) ? Form.CLOSED : Form.WITH_RATES;
    int passes = 1;
    for (Measure operand : operands) {
      weakest = Collections.max(List.of(weakest, of(operand).form()));
      passes = Math.max(passes, of(operand).passes());
    }
    return new Traits(weakest, Basis.NONE, Experiment.STATE, passes);
  }

  @Override
  public Regime regime(Measure measure) {
    return operands.isEmpty() ? Regime.LONG_RUN : of(operands.get(0)).regime(operands.get(0));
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
    return isAtOnePoint(operands) ? common(Definition::trend) : 0;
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

  private static boolean isAtOnePoint(List<Measure> operands) {
    for (Measure operand : operands) {
      Measure first = operands.get(0);
      if (of(operand).regime(operand) != of(first).regime(first)
          || !operand.time().equals(first.time())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isExpectation() {
    return false;
  }

  /** A frequency needs a closer formula than a probability does. */
  @Override
  public AccuracyTarget firstAccuracy(AccuracyTarget own, Network network) {
    return operands.stream()
        .map(Definition::of)
        .filter(operand -> operand.unit == Unit.RATE)
        .findFirst()
        .map(operand -> operand.firstAccuracy(own, network))
        .orElse(own);
  }

  @Override
  public boolean spansLife() {
    return operands.stream().anyMatch(operand -> Definition.of(operand).spansLife());
  }
}
