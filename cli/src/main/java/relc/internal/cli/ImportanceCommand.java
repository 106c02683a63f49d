package relc.internal.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.backend.Value;
import relc.internal.importance.Importance;
import relc.internal.importance.ImportanceWords;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;

/** {@code relc importance}. */
@Command(
    name = "importance",
    description = "Show which components matter most.",
    footer = {
      "",
      "Examples:",
      "  relc importance examples/bridge.rel",
      "  relc importance examples/bridge.rel --measure H --json"
    })
final class ImportanceCommand extends CompilingCommand {
  @Option(
      names = "--top",
      paramLabel = "N",
      description =
          "Show N components in each table (default: 20). JSON and -o FILE.csv have them all.")
  int top = 20;

  @Override
  int run(Invocation call) {
    if (top < 1) {
      throw new InputException(null, "--top must be at least 1", "as in --top 50");
    }
    Model model = call.model();
    List<Importance> results =
        call.engine().importance(model, call.selectedMeasures(), !measureNames.isEmpty());
    call.deliver(
        () -> json(results),
        () -> results.stream().map(result -> text(model, result)).collect(Collectors.joining("\n")),
        () -> csv(results));
    return ExitCode.DONE;
  }

  private static Map<String, Object> json(List<Importance> results) {
    Map<String, Object> byMeasure = Json.object();
    Map<String, Object> vulnerable = Json.object();
    for (Importance result : results) {
      Map<String, Object> byComponent = Json.object();
      for (Importance.Entry entry : result.entries()) {
        byComponent.put(entry.component().name(), json(result, entry));
      }
      byMeasure.put(result.measure().name(), byComponent);
      vulnerable.put(result.measure().name(), names(result.mostVulnerable()));
    }
    return Json.object("measures", byMeasure, "most_vulnerable", vulnerable);
  }

  private static String csv(List<Importance> results) {
    Records records = new Records("measure", "component");
    results.forEach(
        result ->
            result
                .entries()
                .forEach(
                    entry ->
                        records.add(
                            json(result, entry),
                            result.measure().name(),
                            entry.component().name())));
    return records.csv();
  }

  private String text(Model model, Importance result) {
    Measure measure = result.measure();
    Table table = new Table(ImportanceWords.header(measure).toArray(String[]::new));
    result.entries().stream()
        .limit(top)
        .map(entry -> ImportanceWords.row(result, entry))
        .forEach(table::row);
    int hidden = result.entries().size() - top;
    return Table.plain(
            Descriptions.equation(model.network(), measure)
                + ": "
                + Descriptions.value(measure, result.value()))
        + "\n\n"
        + table
        + (hidden > 0
            ? "\nNot shown: " + Numbers.count(hidden, "component") + ". --top N shows more.\n"
            : "")
        + ImportanceWords.mostVulnerable(result)
            .map(line -> "\n" + Table.plain(line) + "\n")
            .orElse("");
  }

  private static List<String> names(List<Importance.Entry> entries) {
    return entries.stream().map(entry -> entry.component().name()).toList();
  }

  private static Map<String, Object> json(Importance result, Importance.Entry entry) {
    Map<String, Object> json =
        Json.object(
            "birnbaum",
            entry.birnbaum(),
            "criticality",
            entry.criticality(),
            "raw",
            entry.raw(),
            "rrw",
            entry.rrw(),
            "without",
            entry.without());
    Importance.Margins margins = entry.margins();
    json.put("exact", margins == null);
    if (margins != null) {
      List<Value.Bounds> bounds =
          List.of(
              margins.birnbaum(),
              margins.criticality(),
              margins.raw(),
              margins.rrw(),
              margins.without());
      List<String> keys = List.copyOf(json.keySet());
      for (int i = 0; i < bounds.size(); i++) {
        json.put(keys.get(i) + "_low", bounds.get(i).low());
        json.put(keys.get(i) + "_high", bounds.get(i).high());
      }
    }
    if (result.measure().isTotal()) {
      Value added = result.contribution(entry);
      json.put("contribution", added.value());
      if (!added.isExact()) {
        json.putAll(
            Json.object(
                "contribution_low",
                added.range().low(),
                "contribution_high",
                added.range().high()));
      }
    }
    return json;
  }
}
