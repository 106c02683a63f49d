package relc.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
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
    call.deliver(out -> describe(out, model, overview, files));
    return ExitCode.DONE;
  }

  private static void describe(
      Output out, Model model, Overview overview, List<GraphFile.Summary> files) {
    Network network = model.network();
    Output.Table text = out.title(model).say(Output.caption(model));
    out.object("network")
        .line()
        .size(network)
        .put("risks", network.risks().size())
        .put("candidates", overview.candidates())
        .put("components", overview.parts().size())
        .put("bridges", overview.bridges().size())
        .put("one_way_links", overview.oneWayLinks())
        .put("parallel_links", overview.parallelLinks())
        .put("failing_nodes", overview.failingNodes())
        .put("failing_links", overview.failingLinks())
        .put("placed_nodes", overview.placedNodes());
    Map<String, String> nodeUnits = units(files, GraphFile.Summary::nodeUnits);
    Map<String, String> linkUnits = units(files, GraphFile.Summary::linkUnits);
    List<String> plans = model.plans().stream().map(Plan::name).toList();
    out.put("bridges", overview.bridges());
    out.object("attributes")
        .put("nodes", overview.nodeAttributes())
        .put("links", overview.linkAttributes());
    out.object("units").put("nodes", nodeUnits).put("links", linkUnits);
    Output.Table imports = out.list("imports");
    for (GraphFile.Summary file : files) {
      imports
          .add()
          .put("file", file.file())
          .put("format", file.format())
          .put("self_loops", file.selfLoops())
          .put("merged", file.merged())
          .put("repeated_labels", file.repeatedLabels());
      line(
          text,
          "read",
          (file.file().equals(model.source().name()) ? "" : file.file() + " ")
              + "as "
              + file.title());
      line(text, "  dropped", counted(file.selfLoops(), "self-loop"));
      line(
          text,
          "  merged",
          file.merged() == 0 ? "" : counted(file.merged(), "link") + " listed in both directions");
      line(text, "  repeated labels", Suggestions.list(file.repeatedLabels().keySet()));
    }
    out.put("demands", model.demands().size())
        .put("measures", model.measures().stream().map(Measure::name).toList())
        .put("plans", plans);

    List<String> parts = overview.parts().stream().map(String::valueOf).toList();
    List<String> bridges = overview.bridges();
    line(
        text,
        "connected",
        parts.size() <= 1
            ? "yes"
            : "no: " + parts.size() + " components, with " + Suggestions.list(parts) + " nodes");
    line(
        text,
        "bridges",
        bridges.isEmpty() ? "none" : bridges.size() + ": " + Suggestions.list(bridges));
    line(text, "one-way", counted(overview.oneWayLinks(), "link"));
    line(text, "parallel", counted(overview.parallelLinks(), "link"));
    line(
        text,
        "can fail",
        Numbers.count(overview.failingNodes(), "node")
            + ", "
            + Numbers.count(overview.failingLinks(), "link"));
    line(text, "devices", ZoneOutput.devices(network));
    line(text, "candidates", counted(overview.candidates(), "component"));
    line(text, "positions", counted(overview.placedNodes(), "node"));
    line(
        text,
        "node attributes",
        attributes(overview.nodeAttributes(), nodeUnits, network.nodes().size()));
    line(
        text,
        "link attributes",
        attributes(overview.linkAttributes(), linkUnits, network.links().size()));
    line(text, "traffic", counted(model.demands().size(), "demand"));
    line(
        text,
        "measures",
        Suggestions.list(
            model.measures().stream()
                .map(measure -> Descriptions.equation(network, measure))
                .toList()));
    line(text, "plans", Suggestions.list(plans));
    if (network.hasDevices()) {
      ZoneOutput.describe(out, network);
    }
  }

  private static Map<String, String> units(
      List<GraphFile.Summary> files, Function<GraphFile.Summary, Map<String, String>> ofFile) {
    Map<String, String> units = new LinkedHashMap<>();
    for (GraphFile.Summary file : files) {
      ofFile
          .apply(file)
          .forEach(
              (key, unit) -> units.merge(key, unit, (a, b) -> a.equals(b) ? a : a + " or " + b));
    }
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

  private static void line(Output.Table text, String label, String value) {
    if (!value.isEmpty()) {
      text.append(String.format(Locale.ROOT, "  %-18s %s", label, value));
    }
  }
}
