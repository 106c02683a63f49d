package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.util.List;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/** Differentiates arithmetic by one of its names, symbolically. */
public final class Derivative {
  /** An operator that only derivatives have: 1 if the left is at most the right, else 0. */
  public static final char AT_MOST = '<';

  private final String name;
  private final Span place;
  private final Arithmetic zero;
  private final Arithmetic one;

  private Derivative(String name, Span place) {
    this.name = name;
    this.place = place;
    zero = number(0);
    one = number(1);
  }

  public static Arithmetic of(Arithmetic term, String name) {
    return new Derivative(name, term.span()).of(term);
  }

  private Arithmetic of(Arithmetic term) {
    if (!term.uses(name)) {
      return zero;
    }
    if (term instanceof Arithmetic.Binary binary) {
      return ofBinary(binary);
    }
    if (!(term instanceof Arithmetic.Call call)) {
      return one;
    }
    Arithmetic x = call.arguments().get(0);
    return switch (Calculator.function(call)) {
      case EXP -> apply(call, '*', of(x));
      case LOG -> apply(of(x), '/', x);
      case SQRT -> apply(of(x), '/', apply(call, '+', call));
      case LOG10 -> apply(of(x), '/', apply(x, '*', number(Math.log(10))));
      case ABS -> ofExtreme(call("max", x, apply(zero, '-', x)));
      case NORMAL_CDF -> {
        Arithmetic bell = call("exp", apply(apply(x, '^', number(2)), '/', number(-2)));
        yield apply(apply(bell, '/', number(Math.sqrt(2 * Math.PI))), '*', of(x));
      }
      case MIN, MAX -> ofExtreme(call);
      case FLOOR, MOD -> throw new IllegalArgumentException("a step has no slope");
    };
  }

  private Arithmetic ofBinary(Arithmetic.Binary term) {
    Arithmetic a = term.left();
    Arithmetic b = term.right();
    return switch (term.operator()) {
      case '*' -> apply(apply(of(a), '*', b), '+', apply(a, '*', of(b)));
      case '/' -> apply(apply(of(a), '-', apply(term, '*', of(b))), '/', b);
      case '^' ->
          apply(
              apply(apply(b, '*', apply(a, '^', apply(b, '-', one))), '*', of(a)),
              '+',
              apply(apply(term, '*', call("log", a)), '*', of(b)));
      default -> apply(of(a), term.operator(), of(b));
    };
  }

  private Arithmetic ofExtreme(Arithmetic.Call call) {
    List<Arithmetic> all = call.arguments();
    if (all.size() == 1) {
      return of(all.get(0));
    }
    Arithmetic first = new Arithmetic.Call(call.function(), all.subList(0, all.size() / 2), place);
    Arithmetic rest =
        new Arithmetic.Call(call.function(), all.subList(all.size() / 2, all.size()), place);
    Arithmetic taken =
        Calculator.function(call) == MathFunction.MIN
            ? apply(first, AT_MOST, rest)
            : apply(rest, AT_MOST, first);
    return apply(apply(taken, '*', of(first)), '+', apply(apply(one, '-', taken), '*', of(rest)));
  }

  private Arithmetic number(double value) {
    BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
    return new Arithmetic.Literal(number, number.toPlainString(), place);
  }

  private Arithmetic.Call call(String function, Arithmetic... arguments) {
    return new Arithmetic.Call(new Name(function, false, place), List.of(arguments), place);
  }

  private Arithmetic apply(Arithmetic a, char operator, Arithmetic b) {
    if (operator == '*' && (a.equals(zero) || b.equals(zero))) {
      return zero;
    }
    if ((operator == '*' && a.equals(one)) || (operator == '+' && a.equals(zero))) {
      return b;
    }
    return (operator == '*' && b.equals(one))
            || ((operator == '+' || operator == '-') && b.equals(zero))
        ? a
        : new Arithmetic.Binary(operator, a, b, place);
  }
}
