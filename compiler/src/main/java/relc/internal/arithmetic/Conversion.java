package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relc.internal.syntax.Arithmetic;

/**
 * A function that gives an attribute of a file in one of relc's own units, by the unit that the
 * file names.
 */
public enum Conversion {
  KM("km"),
  HOURS("hours"),
  PER_HOUR("per hour");

  private static final MathContext DIGITS = new MathContext(50);
  private static final Map<String, BigDecimal> KILOMETRES =
      sizes(
          "km kms kilometre kilometer=1",
          "m metre meter=0.001",
          "cm=0.00001",
          "mm=0.000001",
          "mi mile=1.609344",
          "ft foot feet=0.0003048",
          "kft=0.3048",
          "yd yard=0.0009144",
          "nmi=1.852");
  private static final Map<String, BigDecimal> SECONDS =
      sizes(
          "h hr hour std=3600",
          "s sec second=1",
          "ms millisecond=0.001",
          "min minute=60",
          "d day=86400",
          "wk week=604800",
          "mo month=2628000",
          "a y yr year annum=31536000");
  private static final BigDecimal HOUR = BigDecimal.valueOf(3600);

  /** What is counted does not matter: "failures per year", "1/a", "h^-1". */
  private static final Pattern RATE =
      Pattern.compile(
          "(?:1|#|f|occ|no\\.?|times|(?:failure|fault|outage|event|cut|occurrence|interruption|repair)s?)? ?(?:/ ?|per )(\\w+)|(\\w+?) ?\\^?[-\u2212]1");

  /** The unit that it gives. */
  public final String unit;

  Conversion(String unit) {
    this.unit = unit;
  }

  private static Map<String, BigDecimal> sizes(String... groups) {
    Map<String, BigDecimal> sizes = new HashMap<>();
    for (String group : groups) {
      for (String name : group.substring(0, group.indexOf('=')).split(" ", -1)) {
        BigDecimal size = new BigDecimal(group.substring(group.indexOf('=') + 1));
        sizes.put(name, size);
        if (name.length() > 1) {
          sizes.putIfAbsent(name + "s", size);
        }
      }
    }
    return Map.copyOf(sizes);
  }

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the conversion that a call asks for, if it is one. */
  public static Optional<Conversion> of(Arithmetic.Call call) {
    return switch (call.function().key()) {
      case "km" -> Optional.of(KM);
      case "hours" -> Optional.of(HOURS);
      case "per_hour" -> Optional.of(PER_HOUR);
      default -> Optional.empty();
    };
  }

  /** Returns the conversion that takes a unit, if that is a length, a time or a rate. */
  public static Optional<Conversion> from(String unit) {
    return Stream.of(values())
        .filter(conversion -> conversion.apply(BigDecimal.ONE, unit).isPresent())
        .findFirst();
  }

  /** Returns whether a unit is this conversion's own. */
  public boolean keeps(String other) {
    return apply(BigDecimal.ONE, other)
        .filter(one -> one.compareTo(BigDecimal.ONE) == 0)
        .isPresent();
  }

  /** Returns a value in this unit, if its own is of the same kind. */
  public Optional<BigDecimal> apply(BigDecimal value, String written) {
    String own = written.toLowerCase(Locale.ROOT).strip().replaceFirst("^in |\\.$", "");
    if (this == KM) {
      return Optional.ofNullable(KILOMETRES.get(own)).map(value::multiply);
    }
    if (this == HOURS) {
      return Optional.ofNullable(SECONDS.get(own))
          .map(size -> value.multiply(size).divide(HOUR, DIGITS));
    }
    Matcher rate = RATE.matcher(own);
    return own.equals("fit") || own.equals("fits")
        ? Optional.of(value.movePointLeft(9))
        : !rate.matches()
            ? Optional.empty()
            : Optional.ofNullable(
                    SECONDS.get(Objects.requireNonNullElse(rate.group(1), rate.group(2))))
                .map(size -> value.multiply(HOUR).divide(size, DIGITS));
  }
}
