package relc.internal.backend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.arithmetic.Derivative;
import relc.internal.arithmetic.Enclosure;
import relc.internal.model.Measure;
import relc.internal.model.Scope;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/** Arithmetic on the values of measures, with its bounds and its derivatives. */
public final class Derivation {
  private static final Effort NONE = new Effort("none", Map.of());

  private final Scope.Derived derived;
  private final List<Arithmetic> derivatives;
  private final boolean identity;

  /**
   * Returns a measure as a function of its operands, which is the identity unless it is derived.
   */
  public static Derivation of(Measure measure) {
    if (measure.scope() instanceof Scope.Derived derived) {
      return new Derivation(derived, false);
    }
    Arithmetic itself = new Arithmetic.Variable(new Name("0", true, measure.origin()));
    return new Derivation(
        new Scope.Derived(itself, List.of(measure), itself, List.of(), Map.of()), true);
  }

  private Derivation(Scope.Derived derived, boolean identity) {
    this.identity = identity;
    this.derived = derived;
    derivatives =
        IntStream.range(0, derived.operands().size())
            .mapToObj(operand -> Derivative.of(derived.term(), Integer.toString(operand)))
            .toList();
  }

  public Scope.Derived scope() {
    return derived;
  }

  /** Returns whether the measure is its own one operand. */
  public boolean isIdentity() {
    return identity;
  }

  public Arithmetic derivative(int operand) {
    return derivatives.get(operand);
  }

  /** Returns the value, given that of each operand. */
  public Value value(List<Value> operands) {
    return derived.term() instanceof Arithmetic.Variable
        ? operands.get(0).withRows(List.of())
        : value(derived.term(), operands);
  }

  /** Returns the derivative by one operand. */
  public Value slope(int operand, List<Value> operands) {
    return identity ? Value.of(1, NONE) : value(derivatives.get(operand), operands);
  }

  private Value value(Arithmetic term, List<Value> operands) {
    Effort effort = operands.isEmpty() ? NONE : operands.get(0).effort();
    for (int i = 0; i < operands.size(); i++) {
      if (Double.isNaN(operands.get(i).value())) {
        return Value.undefined(derived.operands().get(i).name() + " has no value", effort);
      }
    }
    Enclosure result;
    try {
      result = Enclosure.evaluate(term, name -> enclosure(operands.get(derived.operand(name))));
    } catch (ArithmeticException e) {
      return Value.undefined(String.valueOf(e.getMessage()), effort);
    }
    double low = result.low().doubleValue();
    double high = result.high().doubleValue();
    double value = result.value().doubleValue();
    if (operands.stream().allMatch(Value::isExact) && low != high) {
      return Value.undefined("it depends on how large an infinite value is", effort);
    }
    if (Double.isInfinite(value)) {
      return Value.of(value, effort).because("it is beyond all numbers");
    }
    boolean proved = operands.stream().noneMatch(Value::isSampled);
    double least = low == 0 ? 0 : Math.nextDown(low);
    double most = high == 0 ? 0 : Math.nextUp(high);
    return Value.of(value, effort)
        .within(low == high ? null : new Value.Bounds(least, most, Double.NaN, Double.NaN, proved));
  }

  private static Enclosure enclosure(Value value) {
    Value.Bounds range = value.range();
    return value.complement().orElse(1) < 0.5
        ? Enclosure.of(
                value.complement().getAsDouble(), range.complementLow(), range.complementHigh())
            .complement()
        : Enclosure.of(value.value(), range.low(), range.high());
  }

  /** Returns 1 if the value never falls as an operand rises, -1 if it never rises, and else 0. */
  public int direction(int operand) {
    return slopes(operand)
        .map(slope -> slope.low().signum() >= 0 ? 1 : slope.high().signum() <= 0 ? -1 : 0)
        .orElse(0);
  }

  /** Returns the derivative by an operand if it is the same everywhere, and else NaN. */
  public double constantSlope(int operand) {
    return slopes(operand)
        .filter(slope -> slope.low().compareTo(slope.high()) == 0)
        .map(slope -> slope.value().doubleValue())
        .orElse(Double.NaN);
  }

  private Optional<Enclosure> slopes(int operand) {
    try {
      return Optional.of(Enclosure.evaluate(derivatives.get(operand), this::anyValue));
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns all that an operand can be, around a point at which no formula is likely to be
   * singular.
   */
  private Enclosure anyValue(Name operand) {
    boolean probability = derived.operands().get(derived.operand(operand)).isProbability();
    return Enclosure.of(0.61803, 0, probability ? 1 : Double.POSITIVE_INFINITY);
  }
}
