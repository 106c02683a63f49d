package relc.internal.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.output.RouteWords;
import relc.internal.output.RowColumns;
import relc.internal.source.InputException;

/**
 * A measure and the rows of a family, worst first, as {@code eval} and {@code simulate} give them.
 */
final class MeasureOutput {

  @Option(
      names = "--top",
      paramLabel = "N",
      description =
          "Show the N worst rows of each family (default: 20). JSON and -o FILE.csv have them all.")
  int top = 20;

  private List<RowColumns> groups = List.of();

  /** Takes all the values that will be described, so that families can share a table. */
  void expect(Network network, Map<Measure, Value> values) {
    groups = RowColumns.of(network, values, 2);
  }

  void check() {
    if (top < 0) {
      throw new InputException(null, "--top must be at least 0", "as in --top 50");
    }
  }

  /** Adds a measure to the table of measures, and returns its part. */
  Output describe(Output.Table table, Network network, Measure measure, Value value, Values style) {
    Output out = table.add(measure.name()).cell("measure", Descriptions.equation(network, measure));
    if (measure.members().isPresent()) {
      value(out, network, measure, value, style);
      rows(out, network, measure, value.rows(), style);
    } else {
      out.line().csv("measure", measure.name()).csv("row", "").csv("weight", "");
      value(out, network, measure, value, style);
    }
    style.details(out, table, measure, value);
    return out;
  }

  private void rows(Output out, Network network, Measure measure, List<Value> rows, Values style) {
    boolean weighted =
        IntStream.range(0, rows.size()).anyMatch(row -> measure.scope().weight(row) != 1);
    Optional<RowColumns> group =
        groups.stream().filter(shared -> shared.families().containsKey(measure)).findFirst();
    boolean beside = group.isPresent() && out.is(Output.Format.TEXT);
    if (beside && !group.get().first().equals(measure)) {
      return;
    }
    List<RowColumns.Column> outages = group.map(RowColumns::ofOutages).orElse(List.of());
    List<RowColumns.Column> columns =
        new ArrayList<>(group.map(RowColumns::ofFamilies).orElse(List.of()));
    columns.addAll(outages);
    Output.Table table = out.map("rows");
    int shown = out.shown(rows.size(), top);
    for (Rows.Row row : new Rows(measure, rows).listed(network).limit(shown).toList()) {
      Output line =
          table
              .add(row.key())
              .line()
              .csv("measure", measure.name())
              .csv("row", row.key())
              .put("weight", row.weight());
      if (out.is(Output.Format.TEXT)) {
        line.cell(measure.name() + ", worst first", row.key())
            .cell(
                beside ? "its weight" : "weight",
                weighted ? Numbers.significant(row.weight(), 6) : "");
      }
      if (beside) {
        Set<String> headings = new HashSet<>();
        columns.stream()
            .filter(column -> headings.add(column.heading()))
            .forEach(column -> line.cell(column.heading(), column.cell().apply(row.index())));
        line.cell(
            "downtime a year",
            outages.isEmpty() ? Descriptions.downtime(measure, row.value()) : "");
      } else {
        // A row's own hop limit would take the unit from its cell.
        value(
            line,
            network,
            out.is(Output.Format.TEXT) ? measure : row.measure(),
            row.value(),
            style);
        columns.forEach(
            column -> line.csv(column.key(), column.number().applyAsDouble(row.index())));
      }
    }
    if (shown > 0 && beside && group.get().isSampled()) {
      table.append("These are estimates, and each range is a 95% interval.");
    }
    if (shown > 0 && !outages.isEmpty()) {
      table.append("The last three columns take the model's unit of time as the hour.");
    }
    if (shown > 0 && shown < rows.size()) {
      table.append(
          "Not shown: "
              + Numbers.count(rows.size() - shown, "row")
              + ". --top N shows more, and -o FILE.csv all.");
    }
  }

  private static void value(
      Output out, Network network, Measure measure, Value value, Values style) {
    style.describe(out, style == Values.SAMPLED ? "estimate" : "value", measure, value);
    if (out.is(Output.Format.JSON) && style != Values.SAMPLED) {
      List<List<String>> routes = RouteWords.routes(network, measure);
      if (!routes.isEmpty()) {
        out.json("routes", routes);
      }
    }
  }
}
