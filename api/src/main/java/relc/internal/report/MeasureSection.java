package relc.internal.report;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.Collectors;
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
import relc.internal.measure.ClosedForms;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.output.Proved;

/** All about one measure: its map, weak points, hop distribution and closed form. */
record MeasureSection(Model model, Measure measure, Parts parts, Html page) {
  private static final int ROWS = 10;
  private static final int NAMED_SINGLE_POINTS = 100;
  private static final int LONGEST_FORMULA = 160;

  /** In characters of markup. */
  private static final int LONGEST_LINE = 300;

  private static final int MOST_BARS = 20;

  /** Writes the section, and returns the compiled measure if it is small enough for sliders. */
  Optional<Subject> write(Value value, Optional<Layout> layout) {
    page.raw("<section>").element("h2", Descriptions.equation(model.network(), measure));
    Html weakest = new Html().element("h3", "Weakest components");
    Optional<Importance> importance = importance(weakest);
    layout.ifPresent(
        places ->
            page.raw(
                new TopologyMap(
                        model.network(),
                        places,
                        Marks.of(model.network(), measure, importance).showing(measure, value))
                    .html()));
    RowTable.write(model.network(), measure, value, page);
    distribution(value);
    page.raw(weakest.toString());
    if (!measure.isTotal()
        && !model.wireless().isSampled()
        && Definition.of(measure).basis() != Definition.Basis.HOP_COUNT) {
      cuts();
    }
    Optional<Subject> subject =
        ClosedForms.exists(measure) && !value.isSampled() ? closedForm() : Optional.empty();
    page.raw("</section>");
    return subject.filter(
        compiled ->
            compiled.formula().isExact()
                && compiled.isPlain()
                && compiled.formula().expression().size() <= Sliders.MOST_NODES);
  }

  private Optional<Importance> importance(Html out) {
    if (!Importance.exists(measure)) {
      out.aside(
          "They are not rated, since "
              + measure.function()
              + " is not one fixed expression in the components' probabilities.");
      return Optional.empty();
    }
    Optional<WeakPoints.Rated> found =
        parts.attempt(
            "the weakest components of " + measure.name(),
            out,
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
          ImportanceWords.mostVulnerable(rated).ifPresent(line -> out.element("p", line + "."));
          out.table(
              ImportanceWords.header(measure),
              rated.entries().stream()
                  .limit(ROWS)
                  .map(entry -> ImportanceWords.row(rated, entry))
                  .toList());
          out.aside(
              (rated.entries().size() > ROWS
                      ? "The first "
                          + ROWS
                          + " of "
                          + Numbers.count(rated.entries().size(), "component")
                          + ". "
                      : "")
                  + (result.ratesPerfectNodes() ? "" : "Perfect nodes are not rated here. ")
                  + result.caveat().map(line -> line + " ").orElse("")
                  + (Importance.needsRates(measure)
                          || (!measure.isProbability() && measure.isTotal())
                      ? "Those whose failures change it most come first."
                      : measure.unit() == Unit.HOPS
                          ? "Those whose loss adds the most hops come first."
                          : "Criticality is the share of failures that would go if the component never failed. Failure is raw times as likely with it down, and rrw times less with it perfect."));
        });
    return found.map(WeakPoints.Rated::importance);
  }

  private void cuts() {
    page.element("h3", "Likeliest cuts");
    parts
        .attempt(
            "the cuts of " + measure.name(),
            page,
            engine ->
                new WeakPoints(engine)
                    .cuts(model, List.of(measure), OptionalInt.empty(), ROWS, true))
        .ifPresent(found -> cuts(found.get(0)));
  }

  private void cuts(Cuts cuts) {
    String summary = CutWords.summary(cuts);
    List<String> singles = CutWords.singlePoints(cuts);
    page.element(
        "p", summary.substring(0, 1).toUpperCase(Locale.ROOT) + summary.substring(1) + ".");
    if (!singles.isEmpty()) {
      page.aside(
          "Single points of failure: "
              + singles.stream().limit(NAMED_SINGLE_POINTS).collect(Collectors.joining(", "))
              + (singles.size() > NAMED_SINGLE_POINTS
                  ? " and " + (singles.size() - NAMED_SINGLE_POINTS) + " more."
                  : "."));
    }
    if (!cuts.neverWorks() && !cuts.likeliest().isEmpty()) {
      page.table(
          CutWords.HEADER, cuts.likeliest().stream().map(cut -> CutWords.row(cuts, cut)).toList());
    }
  }

  private void distribution(Value value) {
    SortedMap<Integer, Double> masses = value.distribution();
    double doubt = value.isSampled() ? 0 : Tolerance.reached(value, measure.unit());
    if (masses.isEmpty()) {
      return;
    }
    double largest = Collections.max(masses.values());
    List<Map.Entry<Integer, Double>> shown =
        masses.entrySet().stream()
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .limit(MOST_BARS)
            .sorted(Map.Entry.comparingByKey())
            .toList();
    page.element("h3", "Hop distribution")
        .raw(
            "<table class=\"bars\"><thead><tr><th>hops</th><th>probability</th><th></th></tr></thead><tbody>");
    for (Map.Entry<Integer, Double> mass : shown) {
      page.raw(
          String.format(
              Locale.ROOT,
              "<tr><td>%d</td><td>%s</td><td><div style=\"width:%.2f%%\"></div></td></tr>",
              mass.getKey(),
              Proved.number(mass.getValue(), mass.getValue() + doubt, 6),
              100 * mass.getValue() / largest));
    }
    page.raw("</tbody></table>")
        .aside(
            (value.isSampled() ? "An estimate of the" : "The")
                + " probability that the shortest working path has so many links"
                + (shown.size() < masses.size()
                    ? ", for the likeliest " + shown.size() + " of " + masses.size() + " lengths."
                    : "."));
  }

  private Optional<Subject> closedForm() {
    page.raw("<details><summary>Closed form</summary>");
    Optional<Subject> found =
        parts.attempt(
            "the closed form of " + measure.name(),
            page,
            engine -> {
              Subject subject = engine.compileBriefly(model, measure);
              int nodes = subject.formula().expression().size();
              ClosedForm form =
                  nodes > 10 * LONGEST_FORMULA ? null : new ClosedForm(subject, engine.job());
              if (form == null || form.length() > LONGEST_FORMULA) {
                page.aside(
                    "With "
                        + Numbers.count(nodes, "node")
                        + " the expression is too long to show; 'relc emit' writes it out.");
              } else {
                form.equations(new Subscripts(subject)).forEach(this::equation);
              }
              return subject;
            });
    page.raw("</details>");
    return found;
  }

  private void equation(Step step) {
    page.raw(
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
