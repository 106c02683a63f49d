package relc.internal.resolve;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.arithmetic.Conversion;

/**
 * The name of an attribute as a quantity and its unit: "MTBF (years)", "length_km", "outages per
 * year".
 */
public record Heading(String quantity, String unit, boolean bracketed) {
  private static final Pattern BRACKETED = Pattern.compile("(.+?) ?[(\\[]([^(\\[]+)[)\\]]");

  /** After a gap, a single letter is mostly no unit: site_a, rate_a, x_d. */
  private static final Pattern TRAILING = Pattern.compile("(.+?)[ _]((?:per[ _])?[a-z]{2,}|m|h)");

  private static final int LONGEST = 100;

  public static Optional<Heading> of(String key) {
    String text = key.length() < LONGEST ? Normalizer.normalize(key, Normalizer.Form.NFKC) : "";
    Matcher bracketed = BRACKETED.matcher(text);
    if (bracketed.matches()) {
      return Optional.of(new Heading(bracketed.group(1), bracketed.group(2).strip(), true));
    }
    Matcher trailing = TRAILING.matcher(text);
    return !trailing.matches()
            || (trailing.group(2).matches("min|mm|fits?|sec|mo")
                && !trailing.group(1).matches(".*(mtt|mtb|time|dur|rep|fail|lambda).*"))
        ? Optional.empty()
        : Optional.of(new Heading(trailing.group(1), trailing.group(2).replace('_', ' '), false))
            .filter(heading -> Conversion.from(heading.unit).isPresent());
  }

  /** Returns the shortest name for an attribute among others. */
  static String shortName(String key, Collection<String> keys) {
    return of(key)
        .filter(heading -> heading.names(keys).equals(List.of(key)))
        .map(Heading::quantity)
        .orElse(key);
  }

  /**
   * Returns the attributes that this quantity alone could stand for. "P (MW)" is no probability.
   */
  List<String> names(Collection<String> keys) {
    return !bracketed || GraphFile.CHANCES.contains(quantity) || keys.contains(quantity)
        ? List.of()
        : keys.stream()
            .filter(
                key ->
                    of(key)
                        .filter(other -> other.bracketed && other.quantity.equals(quantity))
                        .isPresent())
            .toList();
  }
}
