package relc.internal.resolve;

import java.math.BigDecimal;
import java.math.MathContext;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;

/** The values that an attribute or an option may take. */
enum Range {
  ANY("a number"),
  PROBABILITY("between 0 and 1"),
  POSITIVE("above 0"),
  NOT_NEGATIVE("at least 0"),
  COUNT("a whole number of at least 0"),
  LATITUDE("between -90 and 90");

  private final String words;

  Range(String words) {
    this.words = words;
  }

  boolean holds(BigDecimal value) {
    return switch (this) {
      case ANY -> true;
      case PROBABILITY -> value.signum() >= 0 && value.compareTo(BigDecimal.ONE) <= 0;
      case POSITIVE -> value.doubleValue() >= Double.MIN_NORMAL;
      case NOT_NEGATIVE -> value.signum() >= 0;
      case COUNT ->
          value.signum() >= 0
              && value.stripTrailingZeros().scale() <= 0
              && value.doubleValue() <= Integer.MAX_VALUE;
      case LATITUDE -> Math.abs(value.doubleValue()) <= 90;
    };
  }

  /** Returns the value if it is in range; {@code subject} tells whose it is. */
  BigDecimal check(BigDecimal value, String what, String subject, Span span) {
    if (holds(value)) {
      return value;
    }
    BigDecimal rounded = value.round(MathContext.DECIMAL64).stripTrailingZeros();
    String shown = Math.abs(rounded.scale()) < 20 ? rounded.toPlainString() : rounded.toString();
    boolean percent = this == PROBABILITY && value.signum() > 0 && value.doubleValue() <= 100;
    throw new InputException(
        span,
        what + " must be " + words + ", but is " + shown + subject,
        percent
            ? "for a percentage, write " + shown + "%"
            : "give " + what + " a value that is " + words);
  }

  BigDecimal evaluate(Arithmetic expression, String what, Calculator.Scope scope) {
    BigDecimal value = Calculator.evaluate(expression, scope);
    return holds(value) ? value : check(value, what, scope.subject(), expression.span());
  }
}
