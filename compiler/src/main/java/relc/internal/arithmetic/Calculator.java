package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/** Works out arithmetic in 50-digit decimals, so that 1 - p keeps its digits when p is near 1. */
public final class Calculator {
  private static final MathContext DIGITS = new MathContext(50);
  private static final MathContext SURE_DIGITS = new MathContext(45);
  private static final BigDecimal LARGEST = BigDecimal.valueOf(Double.MAX_VALUE);
  private static final String DISTANCE = "distance";
  private static final List<String> FUNCTIONS =
      Stream.of(MathFunction.values()).map(MathFunction::keyword).toList();

  /** Gives the names in an expression their values. */
  public interface Scope {
    BigDecimal lookUp(Name name);

    /** Returns an attribute in another unit. */
    default BigDecimal converted(Name name, Conversion conversion) {
      throw name.error(
          conversion.keyword()
              + " converts an attribute of an imported file, and '"
              + name.text()
              + "' is none",
          "multiply by the factor instead");
    }

    /** Returns how far the component in hand is from a node, or from a place of two numbers. */
    default BigDecimal distance(Arithmetic.Call call) {
      throw withoutComponent(call);
    }

    /** Returns words such as " for link 'a--b'" that tell for whom a shared expression failed. */
    default String subject() {
      return "";
    }
  }

  private Calculator() {}

  public static BigDecimal evaluate(Arithmetic expression, Scope scope) {
    if (expression instanceof Arithmetic.Literal literal) {
      return literal.value();
    }
    if (expression instanceof Arithmetic.Variable variable) {
      return scope.lookUp(variable.name());
    }
    try {
      BigDecimal value =
          expression instanceof Arithmetic.Binary binary
              ? apply(
                  binary.operator(),
                  evaluate(binary.left(), scope),
                  evaluate(binary.right(), scope))
              : call((Arithmetic.Call) expression, scope);
      if (value.abs().compareTo(LARGEST) > 0) {
        throw new ArithmeticException("the result is too large");
      }
      return value.precision() - value.scale() < -1000 ? BigDecimal.ZERO : value;
    } catch (ArithmeticException e) {
      throw expression.error(
          e.getMessage() + scope.subject(),
          "min and max keep a value in range, as in max(length, 1)");
    }
  }

  static BigDecimal apply(char operator, BigDecimal left, BigDecimal right) {
    return switch (operator) {
      case '+' -> left.add(right);
      case '-' -> left.subtract(right);
      case '*' -> left.multiply(right, DIGITS);
      case '/' -> divide(left, right);
      default -> power(left, right);
    };
  }

  private static BigDecimal divide(BigDecimal left, BigDecimal right) {
    if (right.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    return left.divide(right, DIGITS);
  }

  private static BigDecimal power(BigDecimal base, BigDecimal exponent) {
    double y = exponent.doubleValue();
    if (y == Math.rint(y) && Math.abs(y) <= 100_000) {
      BigDecimal power = base.pow((int) Math.abs(y), DIGITS);
      return y < 0 ? divide(BigDecimal.ONE, power) : power;
    }
    if (base.signum() < 0) {
      throw new ArithmeticException("a negative number has no such power");
    }
    if (base.signum() == 0) {
      return y < 0 ? divide(BigDecimal.ONE, base) : base;
    }
    return exp(y * log(base));
  }

  private static BigDecimal call(Arithmetic.Call call, Scope scope) {
    if (isDistance(call)) {
      return scope.distance(call);
    }
    Optional<Conversion> conversion = Conversion.of(call);
    if (conversion.isPresent()) {
      if (call.arguments().size() != 1
          || !(call.arguments().get(0) instanceof Arithmetic.Variable attribute)) {
        throw call.error(
            call.function().key() + " takes the name of one attribute",
            "convert first, as in 2 * km(length)");
      }
      return scope.converted(attribute.name(), conversion.get());
    }
    return function(call)
        .apply(call.arguments().stream().map(argument -> evaluate(argument, scope)).toList());
  }

  /** Drops the last digits, in which a third times three falls short of one. */
  public static BigDecimal settled(BigDecimal value) {
    return value.round(SURE_DIGITS).stripTrailingZeros();
  }

  public static List<String> functions() {
    List<String> conversions = Stream.of(Conversion.values()).map(Conversion::keyword).toList();
    return Stream.of(FUNCTIONS, List.of(DISTANCE), conversions).flatMap(List::stream).toList();
  }

  /** Returns whether a term is a distance, whose one argument would be a node and no number. */
  public static boolean isDistance(Arithmetic term) {
    return term instanceof Arithmetic.Call call && call.function().key().equals(DISTANCE);
  }

  private static InputException withoutComponent(Arithmetic.Call distance) {
    return distance.error(
        "distance is measured from a component, and here there is none",
        "use it in an attribute of a node, a link or a risk, or after 'where'");
  }

  /** Returns the function of a call, or throws an input error. */
  public static MathFunction function(Arithmetic.Call call) {
    String function = call.function().key();
    if (isDistance(call)) {
      throw withoutComponent(call);
    }
    if (!FUNCTIONS.contains(function)) {
      throw new InputException(
          call.function().span(),
          "unknown function '" + call.function().text() + "'",
          Suggestions.hint(
              function,
              functions().stream().filter(other -> !other.equals(function)).toList(),
              "functions"));
    }
    MathFunction known = MathFunction.valueOf(function.toUpperCase(Locale.ROOT));
    if (known == MathFunction.MOD && call.arguments().size() != 2) {
      throw call.error("mod takes two arguments", "mod(7, 3) is 1");
    }
    if (!known.takesMany() && call.arguments().size() != 1) {
      throw call.error(
          function + " takes one argument",
          "write decimals with a point, as in " + function + "(0.5)");
    }
    return known;
  }

  static BigDecimal exp(double x) {
    if (!(x <= Math.log(Double.MAX_VALUE))) {
      throw new ArithmeticException("the result is too large");
    }
    return Math.abs(x) < 0.5
        ? BigDecimal.ONE.add(BigDecimal.valueOf(Math.expm1(x)))
        : BigDecimal.valueOf(Math.exp(x));
  }

  static double log(BigDecimal x) {
    double value = x.doubleValue();
    if (x.signum() > 0 && (value == 0 || Double.isInfinite(value))) {
      int digits = x.precision() - x.scale();
      return log(x.scaleByPowerOfTen(-digits)) + digits * Math.log(10);
    }
    if (value <= 0) {
      throw new ArithmeticException("log needs a number above 0");
    }
    return Math.abs(value - 1) < 0.5
        ? Math.log1p(x.subtract(BigDecimal.ONE).doubleValue())
        : Math.log(value);
  }
}
