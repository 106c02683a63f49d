package relc.internal.importance;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.output.Proved;

/** Importance as a table and in words, the same wherever it is shown. */
public final class ImportanceWords {
  private static final int MOST_NAMES = 8;

  private ImportanceWords() {}

  public static List<String> header(Measure measure) {
    return List.of(
        "component",
        "criticality",
        contribution(measure),
        measure.isProbability()
            ? "birnbaum"
            : (measure.suffix().isEmpty() ? measure.name() : measure.suffix().strip())
                + " per unit of p",
        "raw",
        "rrw",
        measure.name() + " without it");
  }

  private static String contribution(Measure measure) {
    if (measure.isProbability() && measure.members().isPresent()) {
      return measure.isUptime() ? "weighted hours a year" : "weight lost";
    }
    return "added to " + (measure.isProbability() ? "1 - " : "") + measure.name();
  }

  /** Returns the cells under {@link #header}; those that do not apply are empty. */
  public static List<String> row(Importance importance, Importance.Entry entry) {
    return List.of(
        entry.component().name(),
        cell(entry.ranges().criticality()),
        Importance.hasContributions(importance.measure())
            ? cell(importance.contribution(entry, importance.measure().isUptime()).range())
            : "",
        cell(entry.ranges().birnbaum()),
        cell(entry.ranges().raw()),
        cell(entry.ranges().rrw()),
        Importance.needsRates(importance.measure()) ? "" : without(importance.measure(), entry));
  }

  /** Returns "Most vulnerable node: a (H without it: 4 hops)", if there is one. */
  public static Optional<String> mostVulnerable(Importance importance) {
    List<Importance.Entry> worst = importance.mostVulnerable();
    if (worst.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        (worst.size() > 1 ? "Most vulnerable nodes: " : "Most vulnerable node: ")
            + worst.stream()
                .limit(MOST_NAMES)
                .map(entry -> entry.component().name())
                .collect(Collectors.joining(", "))
            + (worst.size() > MOST_NAMES ? " and " + (worst.size() - MOST_NAMES) + " more" : "")
            + " ("
            + importance.measure().name()
            + (worst.size() > 1 ? " without one: " : " without it: ")
            + without(importance.measure(), worst.get(0))
            + ")");
  }

  public static String without(Measure measure, Importance.Entry entry) {
    if (!Double.isNaN(entry.complementWithout())) {
      return Proved.probability(entry.ranges().without());
    }
    return Double.isNaN(entry.without())
        ? (measure.isTotal() ? "undefined" : "no path")
        : Proved.number(entry.ranges().without().low(), entry.ranges().without().high(), 7)
            + measure.suffix();
  }

  private static String cell(Value.Bounds number) {
    return Double.isNaN(number.low()) ? "" : Proved.number(number.low(), number.high(), 4);
  }
}
