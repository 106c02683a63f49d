package relc.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.Overview;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;

/** {@code relc check}. */
@Command(
    name = "check",
    description = "Read and validate a model or a graph file, and summarise it.",
    footer = {"", "Example:", "  relc check examples/bridge.rel"})
final class CheckCommand extends ModelCommand {
  @Override
  int run(Invocation call) {
    Model model = call.model();

    Overview overview = Overview.of(model.network(), call.job());
    List<GraphFile.Summary> files = call.source().imports();
    call.deliver(
        () -> json(model, overview, files),
        () -> text(model, overview, files),
        () -> new Records().add(counts(model, overview)).csv());
    return ExitCode.DONE;
  }

  private static Map<String, Object> counts(Model model, Overview overview) {
    Map<String, Object> network = ValueJson.network(model.network());
    network.putAll(
        Json.object(
            "risks",
            model.network().risks().size(),
            "candidates",
            overview.candidates(),
            "components",
            overview.parts().size(),
            "bridges",
            overview.bridges().size(),
            "one_way_links",
            overview.oneWayLinks(),
            "parallel_links",
            overview.parallelLinks(),
            "failing_nodes",
            overview.failingNodes(),
            "failing_links",
            overview.failingLinks(),
            "placed_nodes",
            overview.placedNodes()));
    return network;
  }

  private static Map<String, Object> json(
      Model model, Overview overview, List<GraphFile.Summary> files) {
    return Json.object(
        "network",
        counts(model, overview),
        "bridges",
        overview.bridges(),
        "attributes",
        Json.object("nodes", overview.nodeAttributes(), "links", overview.linkAttributes()),
        "units",
        Json.object(
            "nodes",
            units(files, GraphFile.Summary::nodeUnits),
            "links",
            units(files, GraphFile.Summary::linkUnits)),
        "imports",
        files.stream()
            .map(
                file ->
                    Json.object(
                        "file",
                        file.file(),
                        "format",
                        file.format(),
                        "self_loops",
                        file.selfLoops(),
                        "merged",
                        file.merged(),
                        "repeated_labels",
                        file.repeatedLabels()))
            .toList(),
        "demands",
        model.demands().size(),
        "measures",
        model.measures().stream().map(Measure::name).toList(),
        "plans",
        model.plans().stream().map(Plan::name).toList());
  }

  private static String text(Model model, Overview overview, List<GraphFile.Summary> files) {
    Network network = model.network();
    StringBuilder out = new StringBuilder(Table.caption(model) + "\n");
    for (GraphFile.Summary file : files) {
      line(
          out,
          "read",
          (file.file().equals(model.source().name()) ? "" : file.file() + " ")
              + "as "
              + file.title());
      line(out, "  dropped", counted(file.selfLoops(), "self-loop"));
      line(
          out,
          "  merged",
          file.merged() == 0
              ? ""
              : Numbers.count(file.merged(), "link") + " listed in both directions");
      line(out, "  repeated labels", Suggestions.list(file.repeatedLabels().keySet()));
    }
    List<String> parts = overview.parts().stream().map(String::valueOf).toList();
    line(
        out,
        "connected",
        parts.size() <= 1
            ? "yes"
            : "no: " + parts.size() + " components, with " + Suggestions.list(parts) + " nodes");
    line(
        out,
        "bridges",
        overview.bridges().isEmpty()
            ? "none"
            : overview.bridges().size() + ": " + Suggestions.list(overview.bridges()));
    line(out, "one-way", counted(overview.oneWayLinks(), "link"));
    line(out, "parallel", counted(overview.parallelLinks(), "link"));
    line(
        out,
        "can fail",
        Numbers.count(overview.failingNodes(), "node")
            + ", "
            + Numbers.count(overview.failingLinks(), "link"));
    line(out, "candidates", counted(overview.candidates(), "component"));
    line(out, "positions", counted(overview.placedNodes(), "node"));
    line(
        out,
        "node attributes",
        attributes(
            overview.nodeAttributes(),
            units(files, GraphFile.Summary::nodeUnits),
            network.nodes().size()));
    line(
        out,
        "link attributes",
        attributes(
            overview.linkAttributes(),
            units(files, GraphFile.Summary::linkUnits),
            network.links().size()));
    line(out, "traffic", counted(model.demands().size(), "demand"));
    line(
        out,
        "measures",
        Suggestions.list(
            model.measures().stream()
                .map(measure -> Descriptions.equation(network, measure))
                .toList()));
    line(out, "plans", Suggestions.list(model.plans().stream().map(Plan::name).toList()));
    return out.toString();
  }

  private static Map<String, String> units(
      List<GraphFile.Summary> files, Function<GraphFile.Summary, Map<String, String>> ofFile) {
    Map<String, String> units = new LinkedHashMap<>();
    files.forEach(
        file ->
            ofFile
                .apply(file)
                .forEach(
                    (key, unit) ->
                        units.merge(
                            key,
                            unit,
                            (first, second) ->
                                first.equals(second) ? first : first + " or " + second)));
    return units;
  }

  private static String attributes(
      Map<String, Integer> counts, Map<String, String> units, int all) {
    return counts.entrySet().stream()
        .map(
            entry ->
                Name.spell(entry.getKey())
                    + (units.containsKey(entry.getKey()) ? " in " + units.get(entry.getKey()) : "")
                    + (entry.getValue() == all ? "" : " (" + entry.getValue() + " of " + all + ")"))
        .collect(Collectors.joining(", "));
  }

  private static String counted(int count, String noun) {
    return count == 0 ? "" : Numbers.count(count, noun);
  }

  private static void line(StringBuilder out, String label, String value) {
    if (!value.isEmpty()) {
      out.append(String.format(Locale.ROOT, "  %-18s %s\n", label, Table.plain(value)));
    }
  }
}
