package relc.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import relc.internal.backend.Rows;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.emit.ClosedForm;
import relc.internal.emit.Step;
import relc.internal.emit.Subject;
import relc.internal.engine.WeakPoints;
import relc.internal.importance.CutWords;
import relc.internal.importance.Cuts;
import relc.internal.importance.Importance;
import relc.internal.importance.ImportanceWords;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;
import relc.internal.output.Numbers;
import relc.internal.output.Proved;

/**
 * What stands below the map for one measure: its causes, and folded away the engineer's figures.
 */
final class WeakSpots {
  private static final int ROWS = 10;
  private static final int LONGEST_FORMULA = 160;

  /** In characters of markup. */
  private static final int LONGEST_LINE = 300;

  private static final int MOST_BARS = 20;

  /**
   * With more components, a family's cuts take too long, and no formula is short enough to show.
   */
  static final int LARGE = 2000;

  private final Model model;
  private final Measure measure;
  private final Parts parts;
  private final Html page = new Html();
  private final Html folded = new Html();

  WeakSpots(Model model, Measure measure, Parts parts) {
    this.model = model;
    this.measure = measure;
    this.parts = parts;
  }

  Finding find(Value value, Optional<Rows> rows) {
    String name = Phrases.name(model.network(), measure);
    page.element("h3", "What matters most for " + Phrases.inSentence(name));
    Finding found = new Finding(measure, name, value, rows, importance(value), cuts());
    List<Importance.Entry> causes = found.causes();
    List<Importance.Entry> shown = causes.subList(0, Math.min(ROWS, causes.size()));
    if (!shown.isEmpty()) {
      page.bars(
              List.of("component", "kind", found.harmHeading()),
              shown.stream()
                  .map(
                      entry ->
                          List.of(
                              entry.component().name(),
                              Phrases.kind(entry.component()),
                              found.harmCell(entry)))
                  .toList(),
              shown.stream().map(found::harm).toList())
          .aside(
              (causes.size() > ROWS
                      ? "The first "
                          + ROWS
                          + " of "
                          + Numbers.count(causes.size(), "component")
                          + ". "
                      : "")
                  + (found.isByLoss()
                      ? ""
                      : "Each figure is for that component alone. Where it takes two failures to interrupt service, both count, so the figures may add up to more than 100%."));
    }
    found.cuts().ifPresent(cuts -> page.element("p", singlePoints(cuts, ROWS)));
    distribution(value);
    return found;
  }

  String html() {
    return folded.toString().isEmpty()
        ? page.toString()
        : page + "<details><summary>Figures for engineers</summary>" + folded + "</details>";
  }

  static String singlePoints(Cuts cuts, int most) {
    List<String> singles = CutWords.singlePoints(cuts);
    String service = cuts.hasWeights() ? "someone's service" : "service";
    return cuts.neverWorks()
        ? Phrases.capital(service) + " is out even with nothing broken."
        : singles.isEmpty()
            ? "No single failure interrupts " + service.replace("someone", "anyone") + "."
            : (singles.size() == 1
                    ? "One component"
                    : "Any one of " + Numbers.count(singles.size(), "component"))
                + " can interrupt "
                + service
                + " on its own"
                + (singles.size() > most ? "." : ": " + Phrases.list(singles, most) + ".");
  }

  private Optional<Importance> importance(Value value) {
    if (!Importance.exists(measure)) {
      page.aside("The components are not rated, since the routes change with their probabilities.");
      return Optional.empty();
    }
    // The best answer gives a proof only seconds, and samples of thousands of components are slow.
    Optional<WeakPoints.Rated> found =
        value.isSampled() || model.network().size() <= LARGE
            ? Optional.empty()
            : parts.tryProof(
                measures ->
                    new WeakPoints.Rated(
                        Importance.ofFailing(model, measure, measures), false, Optional.empty()));
    found =
        found.isPresent()
            ? found
            : parts.attempt(
                "the weakest components of " + measure.name(),
                page,
                engine -> {
                  WeakPoints.Rated rated =
                      new WeakPoints(engine).importance(model, List.of(measure), true).get(0);
                  if (rated.importance().value().isUnknown()) {
                    throw rated.stopped().orElseThrow();
                  }
                  return rated;
                });
    found.ifPresent(
        result -> {
          Importance rated = result.importance();
          folded.element("h4", "Importance");
          ImportanceWords.mostVulnerable(rated).ifPresent(line -> folded.element("p", line + "."));
          folded.table(
              ImportanceWords.header(measure),
              rated.entries().stream()
                  .limit(ROWS)
                  .map(entry -> ImportanceWords.row(rated, entry))
                  .toList());
          result.caveat().ifPresent(folded::aside);
          if (Definition.of(measure).isExpectation() && !Importance.needsRates(measure)) {
            folded.aside(
                "Failure is raw times as likely with the component down, and rrw times less with it perfect.");
          }
        });
    return found.map(WeakPoints.Rated::importance);
  }

  private Optional<Cuts> cuts() {
    if (model.wireless().isSampled()
        || !Cuts.exist(measure)
        || (measure.isTotal() && model.network().size() > LARGE)
        || measure.operands().get(0).unit() == Unit.HOPS) {
      return Optional.empty();
    }
    folded.element("h4", "Likeliest cuts");
    OptionalInt order = measure.isTotal() ? OptionalInt.of(2) : OptionalInt.empty();
    Optional<Cuts> found =
        parts.attempt(
            "the cuts of " + measure.name(),
            folded,
            engine ->
                new WeakPoints(engine).cuts(model, List.of(measure), order, ROWS, true).get(0));
    found.ifPresent(
        cuts -> {
          folded.element("p", Phrases.capital(CutWords.summary(cuts)) + ".");
          if (!cuts.neverWorks() && !cuts.likeliest().isEmpty()) {
            folded.table(
                CutWords.HEADER,
                cuts.likeliest().stream().map(cut -> CutWords.row(cuts, cut)).toList());
          }
        });
    return found;
  }

  private void distribution(Value value) {
    SortedMap<Integer, Double> masses = value.distribution();
    double gap = value.isSampled() ? 0 : Tolerance.reached(value, measure.unit());
    if (masses.isEmpty()) {
      return;
    }
    List<Map.Entry<Integer, Double>> shown =
        masses.entrySet().stream()
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .limit(MOST_BARS)
            .sorted(Map.Entry.comparingByKey())
            .toList();
    page.element("h4", "Hop distribution")
        .bars(
            List.of("hops", "probability"),
            shown.stream()
                .map(
                    mass ->
                        List.of(
                            mass.getKey().toString(),
                            Proved.number(mass.getValue(), mass.getValue() + gap, 4)))
                .toList(),
            shown.stream().map(Map.Entry::getValue).toList())
        .aside(
            (value.isSampled() ? "An estimate of the" : "The")
                + " probability that the shortest working path has so many links"
                + (shown.size() < masses.size()
                    ? ", for the likeliest " + shown.size() + " of " + masses.size() + " lengths."
                    : "."));
  }

  /** Adds the formula of a compiled measure, if it is short. */
  void closedForm(Subject subject) {
    if (subject.formula().expression().size() <= 10 * LONGEST_FORMULA) {
      parts
          .tryQuietly(engine -> new ClosedForm(subject, engine.job()))
          .filter(form -> form.length() <= LONGEST_FORMULA)
          .ifPresent(
              form -> {
                folded.element("h4", "Closed form");
                form.equations(new Subscripts(subject)).forEach(this::equation);
              });
    }
  }

  private void equation(Step step) {
    folded.raw(
        "<p class=\"equation\">" + step.name() + " = " + step.sum(LONGEST_LINE, "<br>") + "</p>");
  }

  /** Formulas as markup. */
  private record Subscripts(Subject subject) implements ClosedForm.Typesetting {
    @Override
    public String input(int component, boolean up) {
      return (up ? "<i>p</i><sub>" : "<i>q</i><sub>")
          + Html.escape(subject.name(component))
          + "</sub>";
    }

    @Override
    public String step(int number) {
      return "<i>t</i><sub>" + number + "</sub>";
    }

    @Override
    public String times() {
      return "&thinsp;";
    }

    @Override
    public String symbol(String name) {
      return Html.escape(name);
    }
  }
}
