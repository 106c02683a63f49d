package relc.internal.cli;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.json.Json;
import relc.internal.lifetime.MeanTimes;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;
import relc.internal.output.Proved;
import relc.internal.output.RouteWords;
import relc.internal.quantity.RoutingValues;

/** {@code relc eval}. */
@Command(
    name = "eval",
    description = "Evaluate the measures, exactly or within proved bounds.",
    footer = {
      "",
      "Examples:",
      "  relc eval examples/bridge.rel",
      "  relc eval examples/bridge.rel --set up=0.99 --json"
    })
final class EvalCommand extends CompilingCommand {
  private static final int MOST_LENGTHS = 12;

  @Option(
      names = "--per-node",
      description = "For fpp, urf and rrurf: give the value of every node.")
  boolean perNode;

  @Option(
      names = "--uncertainty",
      paramLabel = "E",
      description =
          "For fpp, urf and rrurf: give bounds that hold if each link's p is off by up to E.")
  @Nullable Double uncertainty;

  @Mixin RowOutput rows = new RowOutput();

  @Override
  int run(Invocation call) {
    rows.check();

    Model model = call.model();
    List<Engine.Evaluated> results =
        call.engine().evaluate(model, call.selectedMeasures(), perNode, uncertainty);
    Map<Measure, Value> values = new LinkedHashMap<>();
    for (Engine.Evaluated result : results) {
      values.put(result.measure(), result.value());
    }
    call.deliver(
        () -> json(model, results),
        () -> text(model, results),
        () -> RowOutput.csv(model.network(), values));
    return ExitCode.DONE;
  }

  private Map<String, Object> json(Model model, List<Engine.Evaluated> results) {
    Map<String, Object> byName = Json.object();
    for (Engine.Evaluated result : results) {
      Map<String, Object> entry = json(model.network(), result.measure(), result.value());
      entry.putAll(
          RowOutput.json(
              model.network(),
              result.measure(),
              result.value().rows(),
              (row, value) -> json(model.network(), row, value)));
      result
          .routing()
          .ifPresent(routing -> entry.putAll(RoutingOutput.json(model.network(), routing)));
      byName.put(result.measure().name(), entry);
    }
    return Json.object("network", ValueJson.network(model.network()), "measures", byName);
  }

  private Map<String, Object> json(Network network, Measure measure, Value value) {
    Map<String, Object> json = ValueJson.value(measure, value);
    if (tolerance().chosen()) {
      json.putAll(ValueJson.bounds(value));
    }
    List<List<String>> routes = RouteWords.routes(network, measure);
    if (!routes.isEmpty()) {
      json.put("routes", routes);
    }
    return json;
  }

  private String text(Model model, List<Engine.Evaluated> results) {
    Table table = new Table("measure", "value", "range", "1 - value", "nines", "downtime a year");
    StringBuilder named = new StringBuilder();
    StringBuilder more = new StringBuilder();
    for (Engine.Evaluated result : results) {
      Measure measure = result.measure();
      Value value = result.value();
      table.row(
          Descriptions.equation(model.network(), measure),
          Descriptions.value(measure, value),
          result
              .routing()
              .flatMap(RoutingValues::range)
              .map(bounds -> RoutingOutput.text(bounds))
              .orElse(""),
          Descriptions.complement(value),
          Descriptions.nines(value),
          Descriptions.downtime(measure, value));
      double doubt = Tolerance.reached(value, measure.unit());
      value
          .details()
          .forEach(
              (key, number) ->
                  table.row(
                      "  " + MeanTimes.label(key),
                      Proved.number(number / (1 + doubt), number * (1 + doubt), 7)));
      for (List<String> route : RouteWords.routes(model.network(), measure)) {
        named
            .append(Table.plain("A route of " + measure.name() + ": " + String.join(", ", route)))
            .append('\n');
      }
      more.append(rows.text(model.network(), measure, value.rows()));
      if (value.distribution().size() > 1) {
        more.append('\n').append(distribution(measure, value.distribution(), doubt));
      }
      result
          .routing()
          .ifPresent(routing -> more.append(RoutingOutput.text(model.network(), measure, routing)));
    }
    return Table.caption(model) + "\n\n" + table + (named.isEmpty() ? "" : "\n" + named) + more;
  }

  /**
   * Shows the likeliest stretch of lengths, and sums up those before and after it. Each mass may be
   * short by the doubt.
   */
  static Table distribution(Measure measure, SortedMap<Integer, Double> masses, double doubt) {
    int likeliest = Collections.max(masses.entrySet(), Map.Entry.comparingByValue()).getKey();
    int first = Math.max(masses.firstKey(), likeliest - MOST_LENGTHS / 2);
    Table table = new Table("hops of " + measure.name(), "probability");
    sumRow(table, "under " + first, masses.headMap(first), doubt);
    for (Map.Entry<Integer, Double> mass : masses.subMap(first, first + MOST_LENGTHS).entrySet()) {
      table.row(
          mass.getKey().toString(), Proved.number(mass.getValue(), mass.getValue() + doubt, 6));
    }
    sumRow(table, first + MOST_LENGTHS + " or more", masses.tailMap(first + MOST_LENGTHS), doubt);
    return table;
  }

  private static void sumRow(
      Table table, String label, SortedMap<Integer, Double> masses, double doubt) {
    if (!masses.isEmpty()) {
      double sum = masses.values().stream().mapToDouble(mass -> mass).sum();
      table.row(label, Proved.number(sum, sum + doubt, 6));
    }
  }
}
