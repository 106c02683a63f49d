package relc.internal.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.job.TooLargeException;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Decimals;

/**
 * The values that one param takes in a sweep. They are decimals, so that steps of 0.1 do not drift.
 */
public record Variation(String name, List<BigDecimal> values, Span origin) {
  static final int MOST_ROWS = 1_000_000;

  private static final String FORMS =
      "as in "
          + Setting.VARY.with("up=0.5:0.9:0.1")
          + ", "
          + Setting.VARY.with("down=1e-6:1e-2:x10")
          + " or "
          + Setting.VARY.with("up=0.9,0.99");

  /** A last value may pass the end by this share of a step, as 3 steps of 0.3333333334 do. */
  private static final BigDecimal OVERSHOOT = new BigDecimal("1e-9");

  public Variation {
    values = List.copyOf(values);
  }

  /** Reads {@code NAME=FROM:TO:STEP}, {@code NAME=FROM:TO:xFACTOR} or {@code NAME=A,B,C}. */
  public static Variation parse(String text) {
    Span origin = Span.of(Setting.VARY.toString(), text);
    int equals = text.lastIndexOf('=');
    String[] parts = text.substring(equals + 1).split(":", -1);
    if (equals < 1 || (parts.length != 1 && parts.length != 3)) {
      throw new InputException(origin, "expected NAME=FROM:TO:STEP", FORMS);
    }
    String name = text.substring(0, equals).strip();
    if (parts.length == 1) {
      return new Variation(
          name,
          Arrays.stream(parts[0].split(",", -1)).map(part -> number(part, origin)).toList(),
          origin);
    }
    BigDecimal from = number(parts[0], origin);
    BigDecimal to = number(parts[1], origin);
    String step = parts[2].strip();
    return new Variation(
        name,
        step.startsWith("x")
            ? geometric(from, to, number(step.substring(1), origin), origin)
            : arithmetic(from, to, number(step, origin), origin),
        origin);
  }

  /** Returns one of the values as a model would give it to the param. */
  public Arithmetic literal(BigDecimal value) {
    return new Arithmetic.Literal(value, value.toString(), origin);
  }

  private static List<BigDecimal> arithmetic(
      BigDecimal from, BigDecimal to, BigDecimal step, Span origin) {
    if (step.signum() == 0 || step.signum() == -to.compareTo(from)) {
      throw new InputException(
          origin,
          "steps of " + step + " never lead from " + from + " to " + to,
          "give a step " + (to.compareTo(from) < 0 ? "below" : "above") + " 0");
    }
    int steps =
        steps(to.subtract(from).divide(step, MathContext.DECIMAL128).add(OVERSHOOT).doubleValue());
    return IntStream.rangeClosed(0, steps)
        .mapToObj(i -> within(from.add(step.multiply(BigDecimal.valueOf(i))), from, to))
        .toList();
  }

  private static List<BigDecimal> geometric(
      BigDecimal from, BigDecimal to, BigDecimal factor, Span origin) {
    double steps =
        (Math.log(to.doubleValue()) - Math.log(from.doubleValue()))
            / Math.log(factor.doubleValue());
    if (!(steps >= 0 && Double.isFinite(steps)) || factor.signum() <= 0 || from.signum() <= 0) {
      throw new InputException(
          origin,
          "factors of " + factor + " never lead from " + from + " to " + to,
          "give ends above 0, and a factor above 1 to rise or below 1 to fall");
    }
    return Stream.iterate(from, value -> value.multiply(factor, MathContext.DECIMAL128))
        .limit(steps(steps + OVERSHOOT.doubleValue()) + 1L)
        .map(value -> within(value, from, to))
        .toList();
  }

  private static BigDecimal within(BigDecimal value, BigDecimal from, BigDecimal to) {
    return value.min(from.max(to)).max(from.min(to));
  }

  private static int steps(double steps) {
    requireRows(Math.floor(steps) + 1);
    return (int) steps;
  }

  static void requireRows(double rows) {
    if (rows > MOST_ROWS) {
      throw new TooLargeException(
          "the sweep has more than " + Numbers.count(MOST_ROWS, "row"), "take larger steps");
    }
  }

  private static BigDecimal number(String text, Span origin) {
    return Decimals.parse(text)
        .orElseThrow(
            () -> new InputException(origin, "'" + text.strip() + "' is not a number", FORMS));
  }
}
