package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.chart.Csv;
import relc.internal.json.Json;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.SampledValues;
import relc.internal.source.InputException;

/** The rows of families, worst first: as a table, as JSON and as CSV. */
final class RowOutput {

  @Option(
      names = "--top",
      paramLabel = "N",
      description =
          "Show the N worst rows of each family (default: 20). JSON and -o FILE.csv have them all.")
  int top = 20;

  void check() {
    if (top < 0) {
      throw new InputException(null, "--top must be at least 0", "as in --top 50");
    }
  }

  /** Returns the key {@code rows}, if the measure has any, with what a function makes of each. */
  static Map<String, Object> json(
      Network network,
      Measure measure,
      List<Value> rows,
      BiFunction<Measure, Value, Map<String, Object>> keys) {
    if (!(measure.scope() instanceof Family family)) {
      return Map.of();
    }
    Map<String, Object> byKey = Json.object();
    for (int row : new Rows(measure, rows).worstFirst()) {
      Map<String, Object> json = Json.object("weight", family.weight(row));
      json.putAll(keys.apply(measure.row(row), rows.get(row)));
      byKey.put(family.key(network, row), json);
    }
    return Json.object("rows", byKey);
  }

  /** Returns the table of the worst rows, after an empty line, or nothing. */
  String text(Network network, Measure measure, List<Value> rows) {
    if (!(measure.scope() instanceof Family family) || top == 0) {
      return "";
    }
    boolean sampled = rows.get(0).isSampled();
    boolean weighted = IntStream.range(0, rows.size()).anyMatch(row -> family.weight(row) != 1);
    Table table =
        new Table(
            measure.name() + ", worst first",
            "weight",
            sampled ? "estimate" : "value",
            sampled ? "95% interval" : "1 - value",
            "nines",
            "downtime a year");
    for (int row : new Rows(measure, rows).worstFirst().subList(0, Math.min(top, rows.size()))) {
      Value value = rows.get(row);
      List<String> cells =
          new ArrayList<>(
              List.of(
                  family.key(network, row),
                  weighted ? Numbers.significant(family.weight(row), 6) : ""));
      cells.addAll(
          sampled
              ? List.of(
                  EstimateText.value(SampledValues.estimate(value)),
                  EstimateText.range(SampledValues.estimate(value)))
              : List.of(
                  Descriptions.value(measure, value),
                  Descriptions.complement(value),
                  Descriptions.nines(value),
                  Descriptions.downtime(measure, value)));
      table.row(cells);
    }
    return "\n"
        + table
        + (rows.size() > top
            ? "Not shown: "
                + Numbers.count(rows.size() - top, "row")
                + ". --top N shows more, and -o FILE.csv all.\n"
            : "");
  }

  /** Returns a line for each row of a family, and one for any other measure. */
  static String csv(Network network, Map<Measure, Value> values) {
    List<List<?>> table = new ArrayList<>();
    table.add(
        List.of(
            "measure",
            "row",
            "weight",
            "value",
            "complement",
            "nines",
            "downtime_minutes",
            "low",
            "high"));
    values.forEach(
        (measure, value) -> {
          if (measure.scope() instanceof Family family) {
            new Rows(measure, value.rows())
                .worstFirst()
                .forEach(
                    row ->
                        table.add(
                            line(
                                measure,
                                family.key(network, row),
                                family.weight(row),
                                value.rows().get(row))));
          } else {
            table.add(line(measure, "", Double.NaN, value));
          }
        });
    return Csv.write(table);
  }

  private static List<?> line(Measure measure, String key, double weight, Value value) {
    double q = value.complement().orElse(Double.NaN);
    return List.of(
        measure.name(),
        key,
        weight,
        value.value(),
        q,
        Numbers.nines(q),
        measure.isUptime() ? q * Numbers.MINUTES_A_YEAR : Double.NaN,
        value.range().low(),
        value.range().high());
  }
}
