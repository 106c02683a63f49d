package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Conversion;
import relc.internal.source.Diagnostics;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;

/** The units of imported attributes, and notes on numbers that are used in one not meant. */
final class Units {
  /** A number with its unit, or a duration such as 4:00 or 36:30:15. */
  private static final Pattern MEASURED =
      Pattern.compile(
          "(\\d++):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d++)?))?|(\\d++(?:\\.\\d++)?) ?([\\p{L}/].*)");

  private final Diagnostics diagnostics;

  /** For an attribute such as length, the one such as length_unit that gives each row's unit. */
  private final Map<String, String> unitKeys = new HashMap<>();

  private final Set<List<Object>> judged = new HashSet<>();
  private final Set<String> noted = new HashSet<>();

  Units(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void addKeys(Set<String> keys) {
    keys.stream()
        .filter(key -> key.matches(".+(units?|uom)"))
        .forEach(key -> unitKeys.put(key.replaceFirst("[ _.]?(units?|uom)$", ""), key));
  }

  /** Returns the unit of a component's attribute from a file, or "". */
  String of(Draft draft, String key) {
    String beside = unitKeys.get(key);
    return beside != null
            && draft.data.containsKey(beside)
            && draft.origin(beside).equals(draft.origin(key))
        ? draft.data.getOrDefault(beside, "")
        : draft.units.getOrDefault(key, "");
  }

  /** Notes, once, a use of a file's attribute in a unit that cannot be meant. */
  void noteUse(Draft draft, String key, Name name, @Nullable Attribute within, boolean converted) {
    String unit = of(draft, key);
    if (!unit.isEmpty()
        && !draft.data.getOrDefault(key, "").endsWith("%")
        && judged.add(List.of(key, unit, name.span()))) {
      Optional<String> fault = fault(unit, Name.spell(name.text()), within, converted);
      if (fault.isPresent() && noted.add(key)) {
        diagnostics.note(name.span(), "'" + name.text() + "' is in " + unit + fault.get());
      }
    }
  }

  private static Optional<String> fault(
      String unit, String name, @Nullable Attribute within, boolean converted) {
    Optional<Conversion> kind = Conversion.from(unit);
    String target = within == null ? "" : within.key().key();
    Conversion needed = needed(target);
    // In longer arithmetic, a constant may have any unit.
    boolean alone =
        within != null
            && (within.value() instanceof Arithmetic.Variable
                || (within.value() instanceof Arithmetic.Call call
                    && Conversion.of(call).isPresent()));
    boolean chance = target.equals("p") || target.equals("q");
    String takes =
        ", but '"
            + target
            + "' "
            + (needed == null
                ? "is a probability"
                : "is " + needed.unit.replaceFirst("^(?!per)", "in "));
    if (Heading.isPercent(unit) && (chance || needed != null)) {
      return within != null && hasHundred(within.value())
          ? Optional.empty()
          : Optional.of(", and is used as it stands; " + name + " / 100 is the fraction");
    }
    if (alone && needed == Conversion.PER_HOUR && Conversion.isPerLength(unit)) {
      return Optional.of(takes + "; a link's own rate is per_hour(" + name + ") * km(length)");
    }
    if (alone
        && (needed != null ? kind.orElse(null) != needed : chance && Conversion.isKnown(unit))) {
      return Optional.of(takes);
    }
    if (kind.isEmpty() && needed == Conversion.PER_HOUR && unit.matches("(?i).*(/|\\bper\\b).*")) {
      return Optional.of(", which relc cannot convert" + takes);
    }
    if (kind.isEmpty() || converted || kind.get().keeps(unit)) {
      return Optional.empty();
    }
    String rate = Conversion.isPerLength(unit) ? "1 / km / hour" : "1 / hour";
    return Optional.of(
        ", and is used as it stands; %s(%s) gives it in %s"
            .formatted(kind.get().keyword(), name, kind.get().unit.replace("per hour", rate)));
  }

  /** Returns the unit that an attribute of the language takes; a probability has none. */
  private static @Nullable Conversion needed(String key) {
    return switch (key) {
      case "lambda", "mu" -> Conversion.PER_HOUR;
      case "mttf", "mtbf", "mttr", "weibull_scale", "switching" -> Conversion.HOURS;
      case "length" -> Conversion.KM;
      default -> null;
    };
  }

  private static boolean hasHundred(Arithmetic term) {
    return term instanceof Arithmetic.Literal literal
        ? literal.value().doubleValue() == 100 || literal.value().doubleValue() == 0.01
        : term.operands().stream().anyMatch(Units::hasHundred);
  }

  /** Converts a cell that shows its own unit. Under a heading in minutes, 4:30 is 270 seconds. */
  Optional<BigDecimal> inCell(Draft draft, String key, Conversion conversion) {
    Matcher cell = MEASURED.matcher(draft.data.getOrDefault(key, ""));
    if (!cell.matches()) {
      return Optional.empty();
    }
    if (cell.group(4) != null) {
      return conversion.apply(new BigDecimal(cell.group(4)), cell.group(5));
    }
    boolean minutes = cell.group(3) == null && of(draft, key).matches("(?i)min\\w*|mm?:ss");
    BigDecimal seconds = BigDecimal.ZERO;
    for (int group = 1; group <= (minutes ? 2 : 3); group++) {
      seconds =
          seconds
              .multiply(BigDecimal.valueOf(60))
              .add(new BigDecimal(Objects.requireNonNullElse(cell.group(group), "0")));
    }
    return conversion.apply(seconds, "s");
  }
}
