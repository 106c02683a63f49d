package relc.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.output.RowColumns;

/** The rows of the families, worst first. Those over the same rows share a table. */
final class RowsSection {
  private static final int MOST_ROWS = 1000;

  /** As many as the style sheet prints. */
  private static final int PRINTED = 25;

  private RowsSection() {}

  static String noun(Measure family) {
    return switch (family.members().orElseThrow().heading().kind()) {
      case NODES -> "node";
      case PAIRS -> "pair";
      case DEMANDS -> "demand";
    };
  }

  static void write(Network network, Map<Measure, Value> values, Html page) {
    List<RowColumns> groups = RowColumns.of(network, values, 1);
    if (!groups.isEmpty()) {
      page.raw("<section>").element("h2", "Who is worst off");
      groups.forEach(group -> table(network, group, page));
      page.raw("</section>");
    }
  }

  private static void table(Network network, RowColumns group, Html page) {
    Measure first =
        group.families().keySet().stream()
            .filter(Measure::isUptime)
            .findFirst()
            .orElse(group.first());
    Family members = first.members().orElseThrow();
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put(noun(first), row -> members.key(network, row));
    for (Measure family : group.families().keySet()) {
      Family own = family.members().orElseThrow();
      if (IntStream.range(0, own.size()).anyMatch(row -> own.weight(row) != 1)) {
        columns.put(
            own.heading().weight().isEmpty() ? "weight" : own.heading().weight(),
            row -> Numbers.significant(own.weight(row), 6));
      }
    }
    List<RowColumns.Column> outages = group.ofOutages();
    outages.forEach(column -> columns.put(column.heading(), column.cell()));
    group
        .families()
        .forEach(
            (family, rows) -> {
              // The three indices say the same as the families that they are made from.
              if (!group.givesOutages(family)) {

                columns.put(
                    Phrases.heading(family.label(), family),
                    row -> Phrases.amount(family, rows.get(row)));
                if (family.equals(first) && outages.isEmpty()) {
                  columns.put("downtime a year", row -> Phrases.downtime(family, rows.get(row)));
                }
              }
            });
    page.raw("<div class=\"rows\">")
        .table(
            List.copyOf(columns.keySet()),
            new Rows(first, Objects.requireNonNull(group.families().get(first)))
                .worstFirst().stream()
                    .limit(MOST_ROWS)
                    .map(row -> columns.values().stream().map(cell -> cell.apply(row)).toList())
                    .toList())
        .raw("</div>")
        .aside(
            (members.size() > MOST_ROWS
                    ? "The worst " + Numbers.count(MOST_ROWS, noun(first)) + " of "
                    : "All ")
                + Numbers.count(members.size(), noun(first))
                + (members.size() > PRINTED ? "; in print, the first " + PRINTED + "." : ".")
                + (outages.isEmpty() ? "" : " The model's unit of time is taken as the hour.")
                + (group.isSampled() ? " These are estimates." : ""));
  }
}
