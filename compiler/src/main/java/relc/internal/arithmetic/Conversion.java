package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
          "km kilometre kilometer=1",
          "m metre meter=0.001",
          "cm=0.00001",
          "mm=0.000001",
          "mi mile=1.609344",
          "ft foot feet=0.0003048",
          "usft=0.0003048006096012192",
          "kft=0.3048",
          "yd yard=0.0009144",
          "nmi=1.852");
  private static final Map<String, BigDecimal> SECONDS =
      sizes(
          "h hr hour std stunde stunden=3600",
          "s sec second=1",
          "ms millisecond=0.001",
          "min minute=60",
          "d day tag tage=86400",
          "wk week=604800",
          "mo month=2628000",
          "a y yr year annum jahr jahre=31536000");
  private static final Map<String, BigDecimal> FACTORS =
      sizes("% percent pct=0.01", "thousand=1e3", "million=1e6", "billion=1e9");
  private static final BigDecimal HOUR = BigDecimal.valueOf(3600);

  /** What is counted does not matter: "failures per year", "1/a", "hours per outage". */
  private static final Pattern COUNTED =
      Pattern.compile(
          "#|f|n|occ|no|times|and|of|cct|(failure|fault|outage|event|cut|break|burst|occurrence|interruption|repair|circuit|route)s?");

  private static final Pattern TOKEN =
      Pattern.compile(
          "(/|\\b(?:per|pro)\\b)|10\\^(-?\\d{1,2})|(\\d{1,12}(?:e-?\\d{1,2})?)|([\\p{L}%#]++)( ?\\^?-1\\b)?|[^ *.()\u00B7\u22C5\u00D7-]");

  /** A unit as a fraction of km and seconds, each to a power. */
  private record Size(BigDecimal above, BigDecimal below, int lengths, int times) {}

  /** Every link of a model asks for the same few units. */
  private static final Map<String, Optional<Size>> SIZES = new ConcurrentHashMap<>();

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

  /** Returns whether a unit is made of lengths and times, as hours a year is. */
  public static boolean isKnown(String unit) {
    return size(unit).isPresent();
  }

  public static boolean isPerLength(String unit) {
    return size(unit).filter(size -> size.lengths == -1 && size.times == -1).isPresent();
  }

  /** Returns a value in this unit, if its own is of the same kind. A rate per length is per km. */
  public Optional<BigDecimal> apply(BigDecimal value, String written) {
    return size(written)
        .filter(
            size ->
                switch (this) {
                  case KM -> size.lengths == 1 && size.times == 0;
                  case HOURS -> size.lengths == 0 && size.times == 1;
                  case PER_HOUR -> size.times == -1 && (size.lengths == 0 || size.lengths == -1);
                })
        .map(
            size ->
                value
                    .multiply(size.above)
                    .multiply(this == PER_HOUR ? HOUR : BigDecimal.ONE)
                    .divide(this == HOURS ? size.below.multiply(HOUR) : size.below, DIGITS));
  }

  private static Optional<Size> size(String unit) {
    if (SIZES.size() > 1000) {
      SIZES.clear();
    }
    return unit.length() > 60 ? Optional.empty() : SIZES.computeIfAbsent(unit, Conversion::parse);
  }

  /** All that follows the first "/" or "per" divides, as in 1/km/yr and faults per 100 km-year. */
  private static Optional<Size> parse(String written) {
    String unit =
        Normalizer.normalize(
                written.replace("\u2076", "^6").replace("\u2079", "^9"), Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('\u2212', '-')
            .replace('_', ' ')
            .replaceAll("^ *in |(?<=\\d)[, ](?=000)", "")
            .replaceAll("\\bfits?\\b", "1e-9/h")
            .replace("fpmh", "1e-6/h")
            .replaceAll("\\bp\\.a\\.?", "/a");
    BigDecimal[] parts = {BigDecimal.ONE, BigDecimal.ONE};
    int lengths = 0;
    int times = 0;
    boolean divides = false;
    boolean scaled = false;
    boolean measured = false;
    for (Matcher token = TOKEN.matcher(unit); token.find(); ) {
      String word = Objects.requireNonNullElse(token.group(4), "");
      divides |= token.group(1) != null;
      if (token.group(1) != null || COUNTED.matcher(word).matches()) {
        continue;
      }
      int power = divides || token.group(5) != null ? -1 : 1;
      String number = token.group(2) != null ? "1e" + token.group(2) : token.group(3);
      BigDecimal factor =
          number != null
              ? new BigDecimal(number)
              : KILOMETRES.getOrDefault(word, SECONDS.getOrDefault(word, FACTORS.get(word)));
      if (factor == null || factor.signum() == 0) {
        return Optional.empty();
      }
      parts[power > 0 ? 0 : 1] = parts[power > 0 ? 0 : 1].multiply(factor);
      lengths += KILOMETRES.containsKey(word) ? power : 0;
      times += SECONDS.containsKey(word) ? power : 0;
      scaled |= number != null;
      measured |= KILOMETRES.containsKey(word) || SECONDS.containsKey(word);
    }
    // "Peak (15 min)" and "Load (2020)" have no unit.
    return measured && !(scaled && lengths + times > 0)
        ? Optional.of(new Size(parts[0], parts[1], lengths, times))
        : Optional.empty();
  }
}
