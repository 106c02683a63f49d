package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A function of the language's arithmetic, as it is worked out here and in the report's script. */
public enum MathFunction {
  EXP("x => exp(toNumber(x))"),
  LOG("x => of(log(x))"),
  SQRT("x => power(x, ONE / 2n)"),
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
      case SQRT -> x.sqrt(MathContext.DECIMAL128);
      case MIN -> Collections.min(arguments);
      case MAX -> Collections.max(arguments);
      case FLOOR -> floor(x);
      case MOD -> mod(Calculator.settled(x), Calculator.settled(arguments.get(1)));
    };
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
