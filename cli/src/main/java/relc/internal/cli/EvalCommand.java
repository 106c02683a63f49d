package relc.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;

/** {@code relc eval}. */
@Command(
    name = "eval",
    description = "Evaluate the measures exactly.",
    footer = {
      "",
      "Examples:",
      "  relc eval examples/bridge.rel",
      "  relc eval examples/bridge.rel --set up=0.99 --json"
    })
final class EvalCommand extends ModelCommand {
  private static final int MOST_LENGTHS = 12;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Accept proved bounds on a hop count that are at most T apart.")
  double tolerance;

  @Override
  int run(Invocation call) {
    if (!(tolerance >= 0)) {
      throw new InputException(null, "--tolerance must be at least 0", "as in --tolerance 1e-3");
    }
    Model model = call.model();
    List<Measure> measures = call.selectedMeasures();
    List<Value> values = new ArrayList<>();
    for (Measure measure : measures) {
      values.add(call.measures().evaluate(model, measure, tolerance));
    }
    call.deliver(() -> json(model, measures, values), () -> text(model, measures, values));
    return ExitCode.DONE;
  }

  private Map<String, Object> json(Model model, List<Measure> measures, List<Value> values) {
    Map<String, Object> byName = Json.object();
    for (int i = 0; i < measures.size(); i++) {
      Value value = values.get(i);
      Map<String, Object> entry = ValueJson.value(measures.get(i), value);
      if (tolerance > 0 && value.isExact()) {
        entry.putAll(Json.object("low", value.value(), "high", value.value()));
      }
      byName.put(measures.get(i).name(), entry);
    }
    return Json.object("network", ValueJson.network(model.network()), "measures", byName);
  }

  private static String text(Model model, List<Measure> measures, List<Value> values) {
    Table table = new Table("measure", "value", "1 - value", "nines", "downtime a year");
    StringBuilder more = new StringBuilder();
    for (int i = 0; i < measures.size(); i++) {
      Measure measure = measures.get(i);
      Value value = values.get(i);
      table.row(
          measure.name() + " = " + Descriptions.definition(model.network(), measure),
          Descriptions.value(measure, value),
          value.complement().isPresent()
              ? Numbers.significant(value.complement().getAsDouble(), 6)
              : "",
          Descriptions.nines(value),
          Descriptions.downtime(measure, value));
      if (value.distribution().size() > 1) {
        more.append('\n').append(distribution(measure, value.distribution()));
      }
    }
    return model.source().name()
        + ": "
        + Descriptions.size(model.network())
        + "\n\n"
        + table
        + more;
  }

  /** Shows the likeliest stretch of lengths, and sums up those before and after it. */
  private static Table distribution(Measure measure, SortedMap<Integer, Double> masses) {
    int likeliest = Collections.max(masses.entrySet(), Map.Entry.comparingByValue()).getKey();
    int first = Math.max(masses.firstKey(), likeliest - MOST_LENGTHS / 2);
    Table table = new Table("hops of " + measure.name(), "probability");
    sumRow(table, "under " + first, masses.headMap(first));
    for (Map.Entry<Integer, Double> mass : masses.subMap(first, first + MOST_LENGTHS).entrySet()) {
      table.row(mass.getKey().toString(), Numbers.significant(mass.getValue(), 6));
    }
    sumRow(table, first + MOST_LENGTHS + " or more", masses.tailMap(first + MOST_LENGTHS));
    return table;
  }

  private static void sumRow(Table table, String label, SortedMap<Integer, Double> masses) {
    if (!masses.isEmpty()) {
      table.row(
          label, Numbers.significant(masses.values().stream().mapToDouble(mass -> mass).sum(), 6));
    }
  }
}
