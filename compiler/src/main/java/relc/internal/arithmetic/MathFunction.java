package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A function of the language's arithmetic, as it is worked out here and in the report's script. */
public enum MathFunction {
  EXP("x => exp(toNumber(x))"),
  LOG("x => of(log(x))"),
  LOG10("x => of(log(x) / Math.LN10)"),
  SQRT("x => power(x, ONE / 2n)"),
  ABS("x => x < 0n ? -x : x"),
  NORMAL_CDF("x => x > 0n ? ONE - of(normalTail(toNumber(x))) : of(normalTail(toNumber(-x)))"),
  MIN("(...all) => all.reduce((a, b) => a < b ? a : b)"),
  MAX("(...all) => all.reduce((a, b) => a > b ? a : b)"),
  FLOOR("floor"),
  MOD("(a, b) => a - times(b, floor(a * ONE / b))");

  /** In JavaScript, over the script's fixed-point decimals. */
  public final String script;

  MathFunction(String script) {
    this.script = script;
  }

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether it has steps, which no slope or bound can follow. */
  public boolean jumps() {
    return this == FLOOR || this == MOD;
  }

  boolean takesMany() {
    return this == MIN || this == MAX || this == MOD;
  }

  BigDecimal apply(List<BigDecimal> arguments) {
    BigDecimal x = arguments.get(0);
    if (this == SQRT && x.signum() < 0) {
      throw new ArithmeticException("sqrt needs a number of at least 0");
    }
    return switch (this) {
      case EXP -> Calculator.exp(x.doubleValue());
      case LOG -> BigDecimal.valueOf(Calculator.log(x));
      case LOG10 -> log10(x.stripTrailingZeros());
      case SQRT -> x.sqrt(MathContext.DECIMAL128);
      case ABS -> x.abs();
      case NORMAL_CDF -> {
        BigDecimal tail = BigDecimal.valueOf(normalTail(Math.abs(x.doubleValue())));
        yield x.signum() > 0 ? BigDecimal.ONE.subtract(tail) : tail;
      }
      case MIN -> Collections.min(arguments);
      case MAX -> Collections.max(arguments);
      case FLOOR -> floor(x);
      case MOD -> mod(Calculator.settled(x), Calculator.settled(arguments.get(1)));
    };
  }

  /**
   * Returns the chance that a standard normal is above an x of at least 0, to 12 digits: by its
   * series (Marsaglia, 2004), and far out by Laplace's continued fraction. Emitted Java and the
   * report's script, which have no library, do the same.
   */
  static double normalTail(double x) {
    double density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    double sum = x;
    if (x < 3) {
      for (double term = x, k = 3; term > 1e-17 * sum; k += 2) {
        term *= x * x / k;
        sum += term;
      }
      return 0.5 - density * sum;
    }
    for (int k = 8 + (int) (400 / (x * x)); k > 0; k--) {
      sum = x + k / sum;
    }
    return density / sum;
  }

  /** A power of ten gives a whole number, which can serve as a count. */
  private static BigDecimal log10(BigDecimal x) {
    return x.unscaledValue().equals(BigInteger.ONE)
        ? BigDecimal.valueOf(-x.scale())
        : BigDecimal.valueOf(Calculator.log(x) / Math.log(10));
  }

  private static BigDecimal floor(BigDecimal x) {
    return Calculator.settled(x).setScale(0, RoundingMode.FLOOR);
  }

  /** The result has the sign of the divisor, so that indexes wrap around both ways. */
  private static BigDecimal mod(BigDecimal x, BigDecimal divisor) {
    if (divisor.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    BigDecimal rest = x.remainder(divisor);
    return rest.signum() == -divisor.signum() ? rest.add(divisor) : rest;
  }
}
