package relc.internal.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.chart.Chart;
import relc.internal.emit.Subject;
import relc.internal.emit.Template;
import relc.internal.engine.Engine;
import relc.internal.engine.Uncertainties;
import relc.internal.measure.ClosedForms;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Scope;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.resolve.ModelSource;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Runner;
import relc.internal.source.Setting;
import relc.internal.survive.Regions;
import relc.internal.survive.SurvivalCurves;
import relc.internal.syntax.Arithmetic;
import relc.internal.uncertainty.Spread;
import relc.internal.uncertainty.SpreadChart;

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
   * @param regions whether to sample region failures
   * @param spelling how the page writes a setting that would help
   */
  public record Request(
      ModelSource source,
      Map<String, Arithmetic> overrides,
      Model model,
      List<Measure> measures,
      boolean regions,
      Setting.Spelling spelling) {}

  /** Makes the page. Each gap is also a note of the engine. */
  public static Report of(Request request, Engine engine) {
    Model model = request.model();
    Network network = model.network();
    Parts parts = new Parts(engine, request.spelling());
    Summary summary = new Summary(network);
    Html body = new Html();
    Map<Measure, Value> values = values(request, parts, body);
    List<Measure> leading = leading(request, values.keySet());
    Html mapGap = new Html();
    Optional<Layout> layout =
        parts.attempt("the map", mapGap, part -> Layout.of(network, part.job()));

    List<Finding> findings = new ArrayList<>();
    List<Subject> subjects = new ArrayList<>();
    Html panels = new Html();
    values.forEach(
        (measure, value) -> {
          WeakSpots spots = new WeakSpots(model, measure, parts);
          boolean leads = leading.contains(measure);
          if (leads) {
            findings.add(spots.find(value, rows(measure, values)));
          }
          Optional<Subject> subject =
              !measure.isDerived()
                      && ClosedForms.exists(measure)
                      && !value.isSampled()
                      && (!model.params().isEmpty() || (leads && network.size() <= WeakSpots.LARGE))
                  ? parts.tryQuietly(part -> part.compileBriefly(model, measure))
                  : Optional.empty();
          subject.filter(Sliders::canVary).ifPresent(subjects::add);
          if (leads) {
            subject.ifPresent(spots::closedForm);
            panels.raw("<div class=\"panel\">" + spots.html() + "</div>");
          }
        });
    summary.add(findings);

    List<MapView> views = new ArrayList<>();
    findings.forEach(found -> views.add(MapView.of(model, found)));
    if (views.isEmpty()) {
      views.add(
          new MapView(
              "The network",
              Service.amongThemselves(
                  IntStream.range(0, network.nodes().size()).boxed().toList(), true)));
    }
    if (network.hasDevices()) {
      views.add(MapView.ofZones(views.get(0)));
    }
    Html plans = new Html();
    for (Plan plan : model.plans()) {
      PlanSection.write(request, plan, leading, parts, plans)
          .ifPresent(
              result -> {
                summary.add(result);
                if (!result.changes().isEmpty()) {
                  views.add(MapView.of(network, result));
                }
              });
    }
    body.raw("<section>").element("h2", "Where it is weak").raw(mapGap.toString());
    layout.ifPresent(places -> body.raw(new TopologyMap(network, places).html(views)));
    body.raw(panels + "</section>");
    RowsSection.write(network, values, body);
    body.raw(plans.toString());
    if (isUncertain(model) && !leading.isEmpty()) {
      spreads(request, leading, parts, summary, body);
    }
    if (!model.wireless().isSampled()) {
      Sliders.write(request, leading, subjects, body);
    }
    if (request.regions()) {
      survivability(request, parts, body);
    }
    body.raw(Assumptions.html(request, values));

    String title = model.title().isEmpty() ? Subject.fileName(model) : model.title();
    Html head =
        new Html()
            .element("h1", title)
            .aside("Reliability report on " + Descriptions.size(network));
    summary.write(head);
    return new Report(
        new Template(Report.class, "page.html")
            .with("title", Html.escape(title))
            .with("body", head.toString() + body)
            .fill(),
        parts.gaps());
  }

  static boolean isUncertain(Model model) {
    return !model.uncertain().params().isEmpty() || !model.uncertain().errorFactors().isEmpty();
  }

  /**
   * Returns the measures other than helpers, which only feed arithmetic and have no words for
   * readers. In a model without any such words, all arithmetic leads.
   */
  private static List<Measure> leading(Request request, Set<Measure> known) {
    Set<Measure> helpers = new HashSet<>();
    for (Measure measure : known) {
      if (measure.scope() instanceof Scope.Derived derived) {
        helpers.addAll(derived.named());
      }
    }
    boolean worded =
        known.stream().anyMatch(measure -> !measure.words().equals(Measure.Words.NONE));
    helpers.removeIf(
        measure -> worded ? !measure.words().equals(Measure.Words.NONE) : measure.isDerived());
    request.model().plans().forEach(plan -> plan.named().forEach(helpers::remove));
    return request.measures().stream()
        .filter(measure -> known.contains(measure) && !helpers.contains(measure))
        .toList();
  }

  /** Returns the families among a measure's operands. */
  private static Stream<Measure> families(Measure measure) {
    return measure.operands().stream()
        .filter(operand -> operand.members().isPresent())
        .map(family -> family.withWorst(false));
  }

  private static Optional<Rows> rows(Measure measure, Map<Measure, Value> values) {
    return families(measure)
        .flatMap(
            family ->
                Stream.ofNullable(values.get(family)).map(value -> new Rows(family, value.rows())))
        .filter(rows -> !rows.values().isEmpty())
        .findFirst();
  }

  /** Returns the measures that have a value, and the families in their arithmetic. */
  private static Map<Measure, Value> values(Request request, Parts parts, Html gaps) {
    Model model = request.model();
    Map<Measure, Value> values = new LinkedHashMap<>();
    List<Measure> asked =
        Stream.concat(
                request.measures().stream(), request.measures().stream().flatMap(Report::families))
            .distinct()
            .toList();
    // A measure that the model gets wrong must not cost the others their values.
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
    return values;
  }

  private static void spreads(
      Request request, List<Measure> measures, Parts parts, Summary summary, Html page) {
    page.raw("<section id=\"spread\">").element("h2", "How much the inputs matter");
    List<Spread> spreads =
        parts
            .attempt(
                "the spread of the results",
                page,
                engine ->
                    Uncertainties.of(
                            engine,
                            request.source(),
                            request.overrides(),
                            request.model(),
                            measures,
                            List.of(),
                            OptionalLong.empty())
                        .spreads())
            .orElse(List.of());
    List<Chart> charts = new ArrayList<>();
    for (Spread spread : spreads) {
      if (spread.sorted().isEmpty()) {
        parts.leaveOut(
            "the spread of " + spread.measure().name(), "no draw gave it a value in time", page);
      } else {
        if (charts.size() < 2) {
          summary.add(spread);
        }
        charts.add(
            SpreadChart.of(spread, Phrases.name(request.model().network(), spread.measure())));
      }
    }
    page.charts(charts)
        .aside(
            "The uncertain inputs were drawn at random. The bars say how much of the variation each explains alone. The rest of the page uses the inputs as written.")
        .raw("</section>");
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
