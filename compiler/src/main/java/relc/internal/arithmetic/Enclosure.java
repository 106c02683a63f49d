package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/**
 * A number between bounds, in decimals, so that 1 - a b keeps its digits (Moore's interval
 * arithmetic, 1966). An infinite number is one far beyond the doubles.
 */
public record Enclosure(BigDecimal value, BigDecimal low, BigDecimal high) {
  private static final BigDecimal HUGE = new BigDecimal("1e400");
  private static final BigDecimal ENDLESS = new BigDecimal("1e900");
  private static final Enclosure ANY = new Enclosure(BigDecimal.ZERO, ENDLESS.negate(), ENDLESS);

  /** Takes numbers that are not NaN. */
  public static Enclosure of(double value, double low, double high) {
    return new Enclosure(
        decimal(value, HUGE.multiply(BigDecimal.TEN)),
        decimal(low, low > 0 ? HUGE : ENDLESS),
        decimal(high, high > 0 ? ENDLESS : HUGE));
  }

  private static BigDecimal decimal(double number, BigDecimal infinite) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number)
        : number > 0 ? infinite : infinite.negate();
  }

  private static Enclosure exactly(BigDecimal value) {
    return new Enclosure(value, value, value);
  }

  /** Returns 1 minus this. */
  public Enclosure complement() {
    return exactly(BigDecimal.ONE).apply('-', this);
  }

  /**
   * Works out a term, given what its names stand for.
   *
   * @throws ArithmeticException where the value is undefined
   */
  public static Enclosure evaluate(Arithmetic term, Function<Name, Enclosure> names) {
    if (term instanceof Arithmetic.Literal literal) {
      return exactly(literal.value());
    }
    if (term instanceof Arithmetic.Variable variable) {
      return names.apply(variable.name());
    }
    List<Enclosure> operands =
        term.operands().stream().map(operand -> evaluate(operand, names)).toList();
    if (term instanceof Arithmetic.Binary binary) {
      return operands.get(0).apply(binary.operator(), operands.get(1));
    }
    MathFunction function = Calculator.function((Arithmetic.Call) term);
    if (function == MathFunction.ABS) {
      Enclosure x = operands.get(0);
      return new Enclosure(
          x.value.abs(),
          x.low.max(x.high.negate()).max(BigDecimal.ZERO),
          x.high.max(x.low.negate()));
    }
    // Every other function rises with each argument.
    Function<Function<Enclosure, BigDecimal>, BigDecimal> at =
        end -> function.apply(operands.stream().map(end).toList());
    return new Enclosure(
        at.apply(Enclosure::value),
        orElse(
            () -> at.apply(Enclosure::low),
            function == MathFunction.LOG || function == MathFunction.LOG10
                ? ANY.low
                : BigDecimal.ZERO),
        orElse(() -> at.apply(Enclosure::high), ENDLESS));
  }

  private Enclosure apply(char operator, Enclosure other) {
    BigDecimal result = operate(operator, value, other.value);
    if (low.compareTo(high) == 0 && other.low.compareTo(other.high) == 0) {
      return exactly(result);
    }
    if ((operator == '/' && other.low.signum() < 0 && other.high.signum() >= 0)
        || (operator == '^' && low.signum() < 0 && high.signum() >= 0 && other.low.signum() < 0)) {
      return new Enclosure(result, ANY.low, ANY.high);
    }
    // The extremes lie at the corners, or for an even power at 0.
    List<BigDecimal> ends = new ArrayList<>(List.of(result));
    for (BigDecimal a :
        List.of(
            low,
            high,
            operator == '^' && low.signum() < 0 && high.signum() > 0 ? BigDecimal.ZERO : low)) {
      for (BigDecimal b : List.of(other.low, other.high)) {
        ends.add(
            orElse(
                () -> operate(operator, a, b),
                operator == '/' ? ENDLESS.multiply(BigDecimal.valueOf(a.signum())) : ENDLESS));
      }
    }
    return new Enclosure(result, Collections.min(ends), Collections.max(ends));
  }

  private static BigDecimal operate(char operator, BigDecimal a, BigDecimal b) {
    BigDecimal result =
        operator == Derivative.AT_MOST
            ? BigDecimal.valueOf(a.compareTo(b) <= 0 ? 1 : 0)
            : Calculator.apply(operator, a, b);
    return result.precision() - result.scale() < -1000
        ? BigDecimal.ZERO
        : result.min(ENDLESS).max(ANY.low);
  }

  private static BigDecimal orElse(Supplier<BigDecimal> end, BigDecimal beyond) {
    try {
      return end.get();
    } catch (ArithmeticException e) {
      return beyond;
    }
  }
}
