package relc.internal.cli;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.backend.Grade;
import relc.internal.engine.WeakPoints;
import relc.internal.importance.CutWords;
import relc.internal.importance.Cuts;
import relc.internal.measure.Backends;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.source.InputException;

/** {@code relc cuts}. */
@Command(
    name = "cuts",
    description = "Count the minimal cut sets, and list the most probable.",
    footer = {
      "",
      "Examples:",
      "  relc cuts examples/bridge.rel",
      "  relc cuts examples/bridge.rel --order 2 --json"
    })
final class CutsCommand extends CompilingCommand {
  private static final int LISTED_IN_A_TABLE = 20;
  private static final int LISTED_IN_JSON = 1000;

  @Option(
      names = "--order",
      paramLabel = "K",
      description = "Keep to the cuts of at most K components.")
  @Nullable Integer order;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "List the N most probable cuts (default: 20, and 1000 in JSON or CSV).")
  @Nullable Integer top;

  @Override
  int run(Invocation call) {
    if (order != null && order < 1) {
      throw new InputException(null, "--order must be at least 1", "as in --order 2");
    }
    int listed = top != null ? top : json || writes(".csv") ? LISTED_IN_JSON : LISTED_IN_A_TABLE;
    if (listed < 0) {
      throw new InputException(null, "--top must be at least 0", "as in --top 50");
    }
    if (backend == Backends.SDP) {
      call.note("cuts always come from a decision diagram, whatever --backend says");
    }
    Model model = call.model();
    OptionalInt limit = order == null ? OptionalInt.empty() : OptionalInt.of(order);
    List<Cuts> results =
        new WeakPoints(call.engine())
            .cuts(model, call.selectedMeasures(), limit, listed, !measureNames.isEmpty());
    call.deliver(out -> describe(out, model, results));
    return ExitCode.DONE;
  }

  private static void describe(Output out, Model model, List<Cuts> results) {
    out.columns("measure", "size", "probability", "components");
    Output.Table measures = out.map("measures");
    boolean devices = model.network().hasDevices();
    boolean weights = results.stream().anyMatch(Cuts::hasWeights);
    Map<List<Object>, String> shownFor = new HashMap<>();
    for (Cuts cuts : results) {
      String name = cuts.measure().name();
      Output part =
          measures
              .add(name)
              .put("count", cuts.count())
              .put("listed", cuts.likeliest().size())
              .put("cuts", cuts.likeliest().stream().map(Cuts.Cut::names).toList())
              .put("probabilities", cuts.likeliest().stream().map(Cuts.Cut::probability).toList())
              .put("single_points", CutWords.singlePoints(cuts));
      if (cuts.hasWeights()) {
        part.json("weights", cuts.likeliest().stream().map(Cuts.Cut::weight).toList());
      }
      if (devices) {
        part.json("until_switched", cuts.likeliest().stream().map(Cuts.Cut::faulted).toList());
      }
      cuts.order().ifPresent(most -> part.json("order", most));
      part.json("grade", Grade.EXACT.word());
      for (Cuts.Cut cut : cuts.likeliest()) {
        Output line =
            part.line()
                .csv("measure", name)
                .csv("size", cut.members().size())
                .csv("probability", cut.probability())
                .csv("components", cut.names());
        if (weights) {
          line.csv("weight", cut.weight());
        }
        if (devices) {
          line.csv("until_switched", cut.faulted());
        }
      }
      if (out.is(Output.Format.TEXT)) {
        List<List<String>> rows = CutWords.rows(cuts);
        String summary = CutWords.summary(cuts);
        String first =
            shownFor.putIfAbsent(
                List.of(cuts.measure().operands().get(0).event(), summary, rows), name);
        out.say(
            Descriptions.equation(model.network(), cuts.measure())
                + ": "
                + (first == null ? summary : "as for " + first));
        if (first == null) {
          Output.Table table = out.table();
          rows.forEach(row -> table.add().cells(CutWords.HEADER, row));
          if (!cuts.neverWorks() && !cuts.count().equals(BigInteger.valueOf(rows.size()))) {
            out.say("Listed: " + rows.size() + ". --top N lists the N most probable.");
          }
        }
      }
    }
  }
}
