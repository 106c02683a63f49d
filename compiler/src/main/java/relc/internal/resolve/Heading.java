package relc.internal.resolve;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.arithmetic.Conversion;

/**
 * The name of an attribute as a quantity and its unit: "MTBF (years)", "length_km", "outages per
 * year".
 */
public record Heading(String quantity, String unit, boolean bracketed) {
  private static final Pattern BRACKETED =
      Pattern.compile("(.+?) ?[(\\[]((?:[^(\\[]|(?<=/ ?)\\()+)[)\\]]");
  private static final Pattern GAP =
      Pattern.compile(",? |[_,]|(?=[/%])|(?<=^mt[tb][fr]|^length|^repair)");
  private static final Pattern PERCENT =
      Pattern.compile("(?i)(in )?(%|pct|per ?cent(age)?|prozent)");

  private static final Pattern FAILING =
      Pattern.compile(".*(mtt|mtb|time|dur|rep|fail|fault|outage|lambda|cut|break|interrupt).*");
  private static final Pattern OTHER_UNITS =
      Pattern.compile(
          "(?i)[kmgt]?(w|var?|v|b(it)?(/s|ps))|p\\.?u\\.?|ohms?|db|in|inch(es)?|l/s|eur|usd|[$\u20AC]|deg|\u00B0");

  private static final int LONGEST = 100;

  public static Optional<Heading> of(String key) {
    String text = key.length() < LONGEST ? Normalizer.normalize(key, Normalizer.Form.NFKC) : "";
    Matcher bracketed = BRACKETED.matcher(text);
    if (bracketed.matches()) {
      return Optional.of(new Heading(bracketed.group(1), bracketed.group(2).strip(), true));
    }
    for (Matcher gap = GAP.matcher(text); gap.find(); ) {
      String quantity = text.substring(0, gap.start());
      String unit = text.substring(gap.end()).replace('_', ' ');
      boolean divides = unit.startsWith("/") || unit.startsWith("per ");
      // After a gap, a single letter is mostly no unit: site_a, rate_a, x_d. Nor is the s of Gb/s.
      boolean doubtful = unit.matches("[^mh%]|min|mm|fits?|sec|mo|tage?|/.*");
      if (!quantity.isEmpty()
          && (isPercent(unit) || Conversion.from(unit).isPresent())
          && (divides || Conversion.isKnown(unit.replaceFirst("[ /].*", "")) || isPercent(unit))
          && (!doubtful || (unit.length() > 1 && FAILING.matcher(quantity).matches()))) {
        return Optional.of(new Heading(quantity, unit, false));
      }
      if (divides) {
        // "Length/m" is in metres, but a cost/m is not.
        return Optional.of(new Heading(quantity, unit.substring(1), false))
            .filter(
                heading ->
                    quantity.matches("length|distance|mt[tb][fr]")
                        && Conversion.from(heading.unit).isPresent()
                        && unit.startsWith("/"));
      }
    }
    return text.matches("(annual|yearly)[ _](fail|fault|outage)\\w*([ _]rate)?")
        ? Optional.of(new Heading(text, "per year", false))
        : Optional.empty();
  }

  public static boolean isPercent(String unit) {
    return !unit.isEmpty() && PERCENT.matcher(unit).matches();
  }

  /** Returns whether a cell is a unit, in brackets or not. */
  public static boolean isUnit(String cell) {
    String unit = cell.replaceAll("^[(\\[]|[)\\]]$", "");
    return isPercent(unit) || Conversion.isKnown(unit) || OTHER_UNITS.matcher(unit).matches();
  }

  /** Returns the shortest name for an attribute among others. */
  static String shortName(String key, Collection<String> keys) {
    Heading heading = inBrackets(key).orElse(null);
    // "P (MW)" is no probability.
    if (heading == null
        || GraphFile.CHANCES.contains(heading.quantity)
        || keys.contains(heading.quantity)) {
      return key;
    }
    long alike =
        keys.stream()
            .flatMap(other -> inBrackets(other).stream())
            .filter(other -> other.quantity.equals(heading.quantity))
            .count();
    return alike == 1 ? heading.quantity : key;
  }

  private static Optional<Heading> inBrackets(String key) {
    return of(key).filter(Heading::bracketed);
  }
}
