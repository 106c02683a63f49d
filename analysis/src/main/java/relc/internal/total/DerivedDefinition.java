package relc.internal.total;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Derivation;
import relc.internal.backend.Refinement;
import relc.internal.backend.Role;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Definition;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Regime;

/** Arithmetic on measures. */
public final class DerivedDefinition extends Definition {

  private final Measure derived;
  private final List<Measure> operands;

  public DerivedDefinition(Measure measure) {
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

  /** Returns the sign that every operand's own comes to in the result, or 0 if they differ. */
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
    Standing loosest = isAtOnePoint() ? Standing.EXACT : Standing.UNDERLYING;
    for (Measure operand : operands) {
      loosest = Collections.max(List.of(loosest, Definition.of(operand).standing()));
    }
    return loosest;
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

  @Override
  public List<Value> evaluate(Measures measures, Model model, List<Measure> asked) {
    return asked.stream().map(measure -> evaluate(measures, model)).toList();
  }

  /**
   * Arithmetic can widen bounds, and then the operands are worked out again, in the end exactly.
   */
  private Value evaluate(Measures measures, Model model) {

    Derivation derivation = Derivation.of(derived);
    return Refinement.ARITHMETIC.tighten(
        times -> {
          Measures closer =
              times == 1 ? measures : measures.within(measures.tolerance().amount() / times);
          return derivation.value(
              operands.stream().map(operand -> operand(closer, model, operand)).toList());
        },
        value -> measures.tolerance().excess(value, unit));
  }

  private static Value operand(Measures measures, Model model, Measure operand) {
    return operand.isWorst()
        ? new Rows(operand, measures.evaluate(model, operand.withWorst(false)).rows()).total()
        : measures.evaluate(model, operand);
  }

  @Override
  public CompiledMeasure compile(
      Measures measures,
      Network network,
      Measure measure,
      IntFunction<Role> roles,
      @Nullable AccuracyTarget accuracy) {
    if (standing() == Standing.EXACT) {
      return super.compile(measures, network, measure, roles, accuracy);
    }

    Derivation derivation = Derivation.of(derived);
    return Composite.of(
        measures,
        network,
        measure,
        operands,
        roles,
        accuracy,
        derivation::value,
        values ->
            IntStream.range(0, values.size())
                .mapToDouble(i -> derivation.slope(i, values).value())
                .toArray());
  }
}
