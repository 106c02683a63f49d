package relc.internal.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.backend.Value;
import relc.internal.engine.WeakPoints;
import relc.internal.importance.Importance;
import relc.internal.importance.ImportanceWords;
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
    List<WeakPoints.Rated> results =
        new WeakPoints(call.engine())
            .importance(model, call.selectedMeasures(), !measureNames.isEmpty());
    results.forEach(rated -> rated.stopped().ifPresent(call::stopped));
    call.deliver(out -> describe(out, call, model, results));
    return ExitCode.DONE;
  }

  @Override
  boolean printsFewDigits() {
    return true;
  }

  private void describe(Output out, Invocation call, Model model, List<WeakPoints.Rated> results) {
    out.columns("measure", "component");
    Output measures = out.object("measures");
    Output vulnerable = out.object("most_vulnerable");
    Output values = out.object("values");
    for (WeakPoints.Rated rated : results) {
      Importance result = rated.importance();
      Output value = values.object(result.measure().name());
      Values.BRIEF.describe(value, "", result.measure(), result.value());
      call.mark(value, rated.stopped());
      Measure measure = result.measure();
      out.say(
          Descriptions.equation(model.network(), measure)
              + ": "
              + Descriptions.value(measure, result.value()));
      Output.Table table = measures.map(measure.name());
      int count = result.entries().size();
      for (Importance.Entry entry : result.entries().subList(0, out.shown(count, top))) {
        describe(table.add(entry.component().name()), result, entry);
      }
      rated.caveat().ifPresent(out::say);
      if (count > top) {
        out.say("Not shown: " + Numbers.count(count - top, "component") + ". --top N shows more.");
      }
      vulnerable.put(
          measure.name(),
          result.mostVulnerable().stream().map(entry -> entry.component().name()).toList());
      ImportanceWords.mostVulnerable(result).ifPresent(out::say);
    }
  }

  private static void describe(Output row, Importance result, Importance.Entry entry) {
    if (row.is(Output.Format.TEXT)) {
      row.cells(ImportanceWords.header(result.measure()), ImportanceWords.row(result, entry));
      return;
    }
    Importance.Intervals intervals = entry.intervals();
    row.line()
        .csv("measure", result.measure().name())
        .csv("component", entry.component().name())
        .put("birnbaum", entry.birnbaum())
        .put("criticality", entry.criticality())
        .put("raw", entry.raw())
        .put("rrw", entry.rrw())
        .put("without", entry.without())
        .put("exact", intervals == null);
    if (intervals != null) {
      bounds(row, "birnbaum", intervals.birnbaum());
      bounds(row, "criticality", intervals.criticality());
      bounds(row, "raw", intervals.raw());
      bounds(row, "rrw", intervals.rrw());
      bounds(row, "without", intervals.without());
    }
    if (Importance.hasContributions(result.measure())) {
      Value added = result.contribution(entry);
      Values.number(row, "contribution", added, false);
      if (!added.isExact()) {
        Values.bounds(row, "contribution_", added, false);
      }
    }
    row.put("grade", entry.grade().word());
  }

  private static void bounds(Output row, String key, Value.Bounds bounds) {
    row.put(key + "_low", bounds.low()).put(key + "_high", bounds.high());
  }
}
