package relc.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import relc.internal.backend.Value;
import relc.internal.emit.Subject;
import relc.internal.emit.Template;
import relc.internal.engine.Engine;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.resolve.ModelSource;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Runner;
import relc.internal.source.Setting;
import relc.internal.survive.Regions;
import relc.internal.survive.SurvivalCurves;
import relc.internal.syntax.Arithmetic;

/**
 * A page about a model that needs no network.
 *
 * @param gaps the page's lines about what was too large or has no closed form
 */
public record Report(String html, List<String> gaps) {
  private static final long REGION_SAMPLES = 10_000;

  /**
   * What to report on.
   *
   * @param model the source resolved with the overrides
   * @param spelling how the page writes a setting that would help
   */
  public record Request(
      ModelSource source,
      Map<String, Arithmetic> overrides,
      Model model,
      List<Measure> measures,
      Setting.Spelling spelling) {}

  /** Makes the page. Each gap is also a note of the engine. */
  public static Report of(Request request, Engine engine) {
    Model model = request.model();
    Parts parts = new Parts(engine, request.spelling());
    String name = Subject.fileName(model);
    Html page = new Html().element("h1", name).aside(facts(model));
    Map<Measure, Value> values = values(request, parts, page);
    Html details = new Html();
    Optional<Layout> layout =
        parts.attempt("the map", details, part -> Layout.of(model.network(), part.job()));
    List<Subject> subjects = new ArrayList<>();
    values.forEach(
        (measure, value) -> {
          if (!measure.isDerived()) {
            new MeasureSection(model, measure, parts, details)
                .write(value, layout)
                .filter(subject -> !subject.hasStages())
                .ifPresent(subjects::add);
          }
        });
    if (values.isEmpty()) {
      layout.ifPresent(
          places ->
              details
                  .element("h2", "Topology")
                  .raw(new TopologyMap(model.network(), places, Marks.NONE).html()));
    }
    for (Plan plan : model.plans()) {
      PlanSection.write(request, plan, List.copyOf(values.keySet()), layout, parts, page);
    }
    if (!model.wireless().isSampled()) {
      Sliders.write(request, subjects, page);
    }
    if (!model.demands().isEmpty()) {
      survivability(request, parts, details);
    }
    String html =
        new Template(Report.class, "page.html")
            .with("title", Html.escape(name))
            .with("body", page.toString() + details)
            .flag(
                "tables",
                values.keySet().stream().anyMatch(measure -> measure.members().isPresent()))
            .fill();
    return new Report(html, parts.gaps());
  }

  private static String facts(Model model) {
    StringJoiner params = new StringJoiner(", ", "; ", "").setEmptyValue("");
    model.params().forEach((name, value) -> params.add(name + " = " + Numbers.exact(value)));
    return Descriptions.size(model.network()) + params;
  }

  /** Writes the table of measures, and returns those that have a value. */
  private static Map<Measure, Value> values(Request request, Parts parts, Html page) {
    Model model = request.model();
    Map<Measure, Value> values = new LinkedHashMap<>();

    Html gaps = new Html();
    List<List<String>> rows = new ArrayList<>();
    // A measure that the model gets wrong must not cost the others their values.
    List<Measure> asked = request.measures();
    Optional<List<Engine.Evaluated>> together =
        parts.tryQuietly(engine -> engine.evaluate(model, asked, false, null));
    for (int i = 0; i < asked.size(); i++) {
      Measure measure = asked.get(i);
      int index = i;
      parts
          .attempt(
              measure.name(),
              gaps,
              engine -> {
                Engine.Evaluated result =
                    together.isPresent()
                        ? together.get().get(index)
                        : engine.evaluate(model, List.of(measure), false, null).get(0);
                if (result.value().isUnknown()) {
                  throw result.stopped().orElseThrow();
                }
                return result.value();
              })
          .ifPresent(value -> values.put(measure, value));
    }
    values.forEach(
        (measure, value) ->
            rows.add(
                List.of(
                    Descriptions.equation(model.network(), measure),
                    Descriptions.value(measure, value),
                    Descriptions.nines(value),
                    Descriptions.downtime(measure, value),
                    value.grade().word())));
    if (!rows.isEmpty()) {
      page.raw("<div id=\"measures\">")
          .table(List.of("measure", "value", "nines", "downtime a year", "grade"), rows)
          .raw("</div>");
    }
    page.raw(gaps.toString());
    return values;
  }

  private static void survivability(Request request, Parts parts, Html page) {
    page.raw("<section>").element("h2", "Survivability under region failures");
    Regions regions =
        new Regions(REGION_SAMPLES, Regions.USUAL_SETS, OptionalDouble.empty(), parts.seed());
    parts
        .attempt(
            "the survivability curves",
            page,
            engine -> engine.survive(request.model(), regions, Runner.local()))
        .ifPresent(
            survival -> {
              Interval mean = survival.mean();
              page.element(
                  "p",
                  "On average "
                      + Numbers.significant(mean.value(), 4)
                      + "% of the traffic is still carried (95% interval "
                      + Numbers.significant(mean.low(), 4)
                      + " to "
                      + Numbers.significant(mean.high(), 4)
                      + "), estimated from "
                      + Numbers.count(survival.samples(), "sampled region")
                      + " with seed "
                      + parts.seed()
                      + ".");
              survival.notes().forEach(note -> page.aside("Note: " + note + "."));
              page.charts(
                  List.of(
                      SurvivalCurves.rfs(survival),
                      SurvivalCurves.pfrs(survival),
                      SurvivalCurves.epfd(survival)));
            });
    page.raw("</section>");
  }
}
