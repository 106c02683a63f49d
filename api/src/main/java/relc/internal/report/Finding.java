package relc.internal.report;

import java.util.List;
import java.util.Optional;
import relc.internal.backend.Grade;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.importance.Cuts;
import relc.internal.importance.Importance;
import relc.internal.model.Measure;
import relc.internal.model.Unit;

/**
 * What is known of one measure that the page leads with.
 *
 * @param rows those of the measure, or of the first family in its arithmetic
 */
record Finding(
    Measure measure,
    String name,
    Value value,
    Optional<Rows> rows,
    Optional<Importance> importance,
    Optional<Cuts> cuts) {
  /** Returns the measure whose event says what service is. */
  Measure question() {
    return rows.map(Rows::measure)
        .or(() -> measure.operands().stream().findFirst())
        .orElse(measure);
  }

  /** A hop count has no share that a component causes, and is rated by what a loss adds to it. */
  boolean isByLoss() {
    return measure.unit() == Unit.HOPS && !measure.isTotal();
  }

  /** Returns the components that can fail and matter, those that matter most first. */
  List<Importance.Entry> causes() {
    return importance.stream()
        .flatMap(rated -> rated.entries().stream())
        .filter(entry -> entry.component().canFail() && harm(entry) > 1e-12)
        .toList();
  }

  double harm(Importance.Entry entry) {
    return !isByLoss()
        ? Math.abs(entry.criticality())
        : Double.isNaN(entry.without())
            ? Double.POSITIVE_INFINITY
            : entry.without() - importance.orElseThrow().value().value();
  }

  String harmText(Importance.Entry entry) {
    return !isByLoss()
        ? Phrases.share(entry)
        : Double.isNaN(entry.without())
            ? "no path"
            : (entry.grade() == Grade.EXACT ? "+" : "about +")
                + Phrases.number(harm(entry))
                + measure.suffix();
  }

  /** Returns the harm for a table, where a change has its direction. */
  String harmCell(Importance.Entry entry) {
    String text = harmText(entry);
    return isByLoss() || measure.isProbability()
        ? text
        : text + (entry.added().value() > 0 ? " lower" : " higher");
  }

  /** Returns what the shares are shares of. */
  String harmed() {
    return measure.isUptime()
        ? "the downtime"
        : measure.isProbability() ? "the chance of failure" : "the figure";
  }

  /** Returns the heading over {@link #harmText}. */
  String harmHeading() {
    return isByLoss()
        ? "if it is lost"
        : (measure.isProbability() ? "share of " + harmed() : "if it never failed");
  }
}
