package relc.internal.resolve;

import java.math.BigDecimal;
import java.math.MathContext;
import relc.internal.arithmetic.Calculator;
import relc.internal.source.Hint;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;

/** The values that an attribute or an option may take. */
enum Range {
  ANY("a number", -Double.MAX_VALUE, Double.MAX_VALUE),
  PROBABILITY("between 0 and 1", 0, 1),
  POSITIVE("above 0", Double.MIN_NORMAL, Double.MAX_VALUE),
  NOT_NEGATIVE("at least 0", 0, Double.MAX_VALUE),
  COUNT("a whole number of at least 0", 0, Integer.MAX_VALUE),
  POSITIVE_COUNT("a whole number of at least 1", 1, Integer.MAX_VALUE),
  FACTOR("at least 1", 1, Double.MAX_VALUE),
  SHAPE("between 0.1 and 100", 0.1, 100),
  LATITUDE("between -90 and 90", -90, 90);

  final String words;
  final double least;
  final double most;

  Range(String words, double least, double most) {
    this.words = words;
    this.least = least;
    this.most = most;
  }

  boolean holds(BigDecimal value) {
    double near = value.doubleValue();
    // Only at an end can a double round into the range.
    boolean inside =
        near == least
            ? value.compareTo(BigDecimal.valueOf(least)) >= 0
            : near == most
                ? value.compareTo(BigDecimal.valueOf(most)) <= 0
                : near > least && near < most;
    return this == ANY
        || (inside && (most != Integer.MAX_VALUE || value.stripTrailingZeros().scale() <= 0));
  }

  /** Returns the value if it is in range; {@code subject} tells whose it is. */
  BigDecimal check(BigDecimal value, String what, String subject, Span span) {
    if (holds(value)) {
      return value;
    }
    BigDecimal rounded = value.round(MathContext.DECIMAL64).stripTrailingZeros();
    String shown = Math.abs(rounded.scale()) < 20 ? rounded.toPlainString() : rounded.toString();
    boolean percent = this == PROBABILITY && value.signum() > 0 && value.doubleValue() <= 100;
    throw span.error(
        what + " must be " + words + ", but is " + shown + subject,
        percent
            ? new Hint("for a percentage, write " + shown + "%", Hint.Action.REPLACE, shown + "%")
            : "give " + what + " a value that is " + words);
  }

  BigDecimal evaluate(Arithmetic expression, String what, Calculator.Scope scope) {
    BigDecimal value = Calculator.evaluate(expression, scope);
    return holds(value) ? value : check(value, what, scope.subject(), expression.span());
  }
}
