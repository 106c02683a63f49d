package relc.internal.cli;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.importance.CutWords;
import relc.internal.importance.Cuts;
import relc.internal.json.Json;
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
        call.engine().cuts(model, call.selectedMeasures(), limit, listed, !measureNames.isEmpty());
    call.deliver(() -> json(results), () -> text(model, results), () -> csv(results));
    return ExitCode.DONE;
  }

  private static Map<String, Object> json(List<Cuts> results) {
    Map<String, Object> byName = Json.object();
    for (Cuts cuts : results) {
      byName.put(
          cuts.measure().name(),
          Json.object(
              "count", cuts.count(),
              "listed", cuts.likeliest().size(),
              "cuts", cuts.likeliest().stream().map(Cuts.Cut::names).toList(),
              "probabilities", cuts.likeliest().stream().map(Cuts.Cut::probability).toList(),
              "single_points",
                  cuts.singlePoints().stream().map(cut -> cut.names().get(0)).toList()));
    }
    return Json.object("measures", byName);
  }

  private static String csv(List<Cuts> results) {
    Records records = new Records("measure", "size", "probability", "components");
    results.forEach(
        cuts ->
            cuts.likeliest()
                .forEach(
                    cut ->
                        records.add(
                            Map.of(),
                            cuts.measure().name(),
                            cut.names().size(),
                            cut.probability(),
                            String.join(", ", cut.names()))));
    return records.csv();
  }

  private static String text(Model model, List<Cuts> results) {
    StringJoiner text = new StringJoiner("\n");
    Map<List<Object>, String> shownFor = new HashMap<>();
    for (Cuts cuts : results) {
      String name = Table.plain(cuts.measure().name());
      String body = body(cuts);
      String first = shownFor.putIfAbsent(List.of(cuts.measure().event(), body), name);
      text.add(
          Table.plain(Descriptions.equation(model.network(), cuts.measure()))
              + ": "
              + (first == null ? body : "as for " + first + "\n"));
    }
    return text.toString();
  }

  private static String body(Cuts cuts) {
    List<List<String>> rows = CutWords.rows(cuts);
    Table table = new Table(CutWords.HEADER.toArray(String[]::new));
    rows.forEach(table::row);
    boolean all = cuts.neverWorks() || cuts.count().equals(BigInteger.valueOf(rows.size()));
    return CutWords.summary(cuts)
        + "\n"
        + (rows.isEmpty() ? "" : "\n" + table)
        + (all ? "" : "\nListed: " + rows.size() + ". --top N lists the N most probable.\n");
  }
}
