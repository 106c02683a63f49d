package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.importance.Importance;
import relc.internal.measure.ClosedForms;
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
final class ImportanceCommand extends ModelCommand {
  private static final int DIGITS = 4;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Show N components in each table (default: 20). JSON has them all.")
  int top = 20;

  @Override
  int run(Invocation call) {
    if (top < 1) {
      throw new InputException(null, "--top must be at least 1", "as in --top 50");
    }
    Model model = call.model();
    List<Measure> measures = call.selectedMeasures();
    boolean choosing = measureNames.isEmpty() && measures.stream().anyMatch(ClosedForms::exists);
    List<Importance> results = new ArrayList<>();
    for (Measure measure : measures) {
      if (choosing && !ClosedForms.exists(measure)) {
        call.note(ClosedForms.refusal(measure, "is left out"));
      } else {
        results.add(Importance.of(model, measure, call.measures()));
      }
    }
    call.deliver(
        () -> json(results),
        () ->
            results.stream().map(result -> text(model, result)).collect(Collectors.joining("\n")));
    return ExitCode.DONE;
  }

  private static Map<String, Object> json(List<Importance> results) {
    Map<String, Object> byMeasure = Json.object();
    Map<String, Object> vulnerable = Json.object();
    for (Importance result : results) {
      Map<String, Object> byComponent = Json.object();
      for (Importance.Entry entry : result.entries()) {
        byComponent.put(
            entry.component().name(),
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
                entry.without()));
      }
      byMeasure.put(result.measure().name(), byComponent);
      vulnerable.put(result.measure().name(), names(result.mostVulnerable()));
    }
    return Json.object("measures", byMeasure, "mostVulnerable", vulnerable);
  }

  private String text(Model model, Importance result) {
    Measure measure = result.measure();
    boolean hops = measure.kind() == Measure.Kind.EHC;
    Table table =
        new Table(
            "component",
            "criticality",
            hops ? "hops per unit of p" : "birnbaum",
            "raw",
            "rrw",
            measure.name() + " without it");
    for (Importance.Entry entry :
        result.entries().subList(0, Math.min(top, result.entries().size()))) {
      table.row(
          entry.component().name(),
          cell(entry.criticality()),
          cell(entry.birnbaum()),
          cell(entry.raw()),
          cell(entry.rrw()),
          without(entry));
    }
    int hidden = result.entries().size() - top;
    List<Importance.Entry> worst = result.mostVulnerable();
    return Table.plain(
            measure.name()
                + " = "
                + Descriptions.definition(model.network(), measure)
                + ": "
                + Descriptions.value(measure, result.value()))
        + "\n\n"
        + table
        + (hidden > 0
            ? "\nNot shown: " + Numbers.count(hidden, "component") + ". --top N shows more.\n"
            : "")
        + (worst.isEmpty()
            ? ""
            : "\nMost vulnerable node"
                + (worst.size() > 1 ? "s: " : ": ")
                + Table.plain(String.join(", ", names(worst)))
                + " ("
                + Table.plain(measure.name())
                + " without "
                + (worst.size() > 1 ? "one: " : "it: ")
                + without(worst.get(0))
                + ")\n");
  }

  private static String without(Importance.Entry entry) {
    return !Double.isNaN(entry.complementWithout())
        ? Numbers.probability(entry.without(), entry.complementWithout())
        : Double.isNaN(entry.without())
            ? "no path"
            : Numbers.significant(entry.without(), 7) + " hops";
  }

  private static String cell(double value) {
    return Double.isNaN(value) ? "" : Numbers.significant(value, DIGITS);
  }

  private static List<String> names(List<Importance.Entry> entries) {
    return entries.stream().map(entry -> entry.component().name()).toList();
  }
}
