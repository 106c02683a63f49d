package relc.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.arithmetic.MathFunction;
import relc.internal.definition.Definition;
import relc.internal.emit.NodeTable;
import relc.internal.emit.Subject;
import relc.internal.emit.Template;
import relc.internal.job.Job;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Regime;
import relc.internal.resolve.ParamFormulas;

/** The controls and the data with which the page works the measures out for other params. */
final class Sliders {
  /** At about 20 bytes a node, this keeps a page small enough to send. */
  private static final int MOST_NODES = 150_000;

  private Sliders() {}

  static boolean canVary(Subject compiled) {
    return compiled.formula().isExact()
        && compiled.isPlain()
        && !compiled.hasStages()
        && compiled.formula().expression().size() <= MOST_NODES;
  }

  static void write(
      Report.Request request, List<Measure> leading, List<Subject> subjects, Html page) {
    if (request.model().params().isEmpty() || subjects.isEmpty()) {
      return;
    }
    ParamFormulas formulas = ParamFormulas.of(request.source(), request.overrides());
    Map<Subject, List<Integer>> points = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      Measure measure = subject.measure();
      Regime regime = Definition.of(measure).regime(measure);
      points.put(
          subject,
          subject.components().stream()
              .flatMap(id -> formulas.chances(id, measure, regime).stream())
              .toList());
    }
    Set<String> felt = formulas.paramsOf(points.values().stream().flatMap(List::stream).toList());
    Set<String> structural = formulas.structural();
    Set<String> params = request.model().params().keySet();
    List<String> live =
        params.stream().filter(name -> felt.contains(name) && !structural.contains(name)).toList();
    List<String> shaping = params.stream().filter(structural::contains).toList();
    List<String> dead =
        leading.stream()
            .filter(
                measure ->
                    subjects.stream().noneMatch(subject -> subject.measure().equals(measure)))
            .map(Measure::label)
            .toList();
    if (live.isEmpty()) {
      return;
    }
    page.raw("<section id=\"what-if\" hidden>")
        .element("h2", "What if")
        .raw(
            "<script type=\"application/json\" id=\"model\">"
                + data(formulas, live, points)
                + "</script>")
        .raw(
            new Template(Sliders.class, "sliders.html")
                .with(
                    "functions",
                    Stream.of(MathFunction.values())
                        .map(function -> function.keyword() + ": " + function.script)
                        .collect(Collectors.joining(",\n")))
                .fill());
    if (!shaping.isEmpty()) {
      page.aside(
          "No slider for "
              + String.join(", ", shaping)
              + ", which can change the network, a family or a hop limit; 'relc sweep' varies any param.");
    }
    if (!dead.isEmpty()) {
      page.aside(
          "Not worked out here, being too large or not one fixed expression: "
              + String.join(", ", dead)
              + ". 'relc sweep' varies any measure.");
    }
    page.raw("</section>");
  }

  private static String data(
      ParamFormulas formulas, List<String> live, Map<Subject, List<Integer>> points) {
    Map<String, Object> data =
        Json.object(
            "params",
            live.stream().map(name -> List.of(name, formulas.param(name))).toList(),
            "terms",
            formulas.terms().stream()
                .map(
                    term ->
                        Stream.concat(
                                Stream.of(term.operator(), term.text()), term.operands().stream())
                            .toList())
                .toList(),
            "measures",
            points.entrySet().stream()
                .map(point -> measure(point.getKey(), point.getValue()))
                .toList());
    return Html.json(data);
  }

  private static Map<String, Object> measure(Subject subject, List<Integer> point) {
    // The table is small, and must be written even when the job's time is up.
    Job job = Job.unlimited();
    NodeTable table = NodeTable.of(subject, job);
    Map<String, Object> json = Json.object("name", subject.measure().label(), "point", point);
    json.put("quotient", subject.isHopCount());
    json.put("suffix", subject.measure().suffix());
    json.put("uptime", subject.measure().isUptime());
    json.put("required", table.required());
    json.put("constants", table.constants());
    json.put("outputs", table.outputs());
    json.put("nodes", String.join("", table.lines(job)));
    return json;
  }
}
