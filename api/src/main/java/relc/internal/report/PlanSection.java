package relc.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import relc.internal.backend.Value;
import relc.internal.chart.Chart;
import relc.internal.engine.Engine;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.plan.ParetoFront;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;
import relc.internal.source.InputException;

/** One plan as a shopping list, with its budget curve. */
final class PlanSection {
  private static final int STEPS = 10;

  /** What a plan and its curve gave, which share one planner and so one allowance of time. */
  private record Solved(PlanResult result, Optional<ParetoFront> frontier) {}

  private PlanSection() {}

  static Optional<PlanResult> write(
      Report.Request request, Plan plan, List<Measure> reported, Parts parts, Html page) {
    page.raw("<section>")
        .element("h2", "Plan " + plan.name())
        .aside("The task: " + PlanWords.summary(plan) + ".");
    Optional<Solved> found =
        parts.attempt(
            "the plan " + plan.name(),
            page,
            engine -> solve(engine, request.model(), plan, reported));
    found.ifPresent(
        solved -> {
          result(solved.result(), page);
          solved
              .frontier()
              .ifPresentOrElse(
                  frontier -> curves(frontier, page),
                  () ->
                      parts.leaveOut(
                          "the budget curve of " + plan.name(),
                          "it could not be traced; 'relc optimize --frontier' says why",
                          page));
        });
    page.raw("</section>");
    return found.map(Solved::result);
  }

  private static Solved solve(Engine engine, Model model, Plan plan, List<Measure> reported) {
    Engine.Planned planned = new Engine.Planned();
    try {
      engine.optimize(model, List.of(plan), reported, OptionalInt.of(STEPS), planned);
    } catch (TooLargeException | InputException e) {
      if (planned.results().isEmpty()) {
        throw e;
      }
    }
    return new Solved(
        planned.results().get(0), Optional.ofNullable(planned.frontiers().get(plan.name())));
  }

  private static void result(PlanResult result, Html page) {
    PlanWords.verdict(result).forEach(page::aside);
    if (result.changes().isEmpty()) {
      if (PlanWords.hasNothingToBuy(result)) {
        page.element("p", "Nothing to buy.");
      }
      return;
    }
    shoppingList(result, page);
    List<List<String>> rows = new ArrayList<>();
    for (PlanResult.Comparison row : result.measures()) {
      Measure measure = row.measure();
      rows.add(
          List.of(
              Phrases.heading(Phrases.name(result.upgraded().network(), measure), measure),
              Phrases.amount(measure, row.before()),
              Phrases.amount(measure, row.after()),
              change(
                  Phrases.downtime(measure, row.before()),
                  Phrases.downtime(measure, row.after()))));
    }
    page.table(List.of("measure", "before", "after", "downtime a year"), rows)
        .raw("<p><button class=\"to-map\" hidden>Show on the map</button></p>");
  }

  private static void shoppingList(PlanResult result, Html page) {
    List<List<String>> rows = new ArrayList<>();
    boolean uptime = result.plan().gauge().filter(Measure::isUptime).isPresent();
    for (PlanResult.Change change : result.schedule()) {
      String times = PlanWords.mttf(change) + PlanWords.mttr(change) + PlanWords.switching(change);
      rows.add(
          List.of(
              change.action(),
              change.name(),
              !times.isEmpty() || change.before() instanceof Component.Device
                  ? ""
                  : (change.built() ? "" : chance(change.before().failure()) + " → ")
                      + chance(change.after()),
              PlanWords.mttf(change).replace("->", "→"),
              PlanWords.mttr(change).replace("->", "→"),
              PlanWords.switching(change).replace("->", "→"),
              Phrases.money(change.cost()),
              uptime && Double.isFinite(change.gain())
                  ? Phrases.duration(change.gain())
                  : PlanWords.gain(change)));
    }
    rows.add(List.of("total", "", "", "", "", "", Phrases.money(result.cost()), ""));
    page.raw("<div class=\"totalled\">")
        .table(
            List.of(
                "action",
                "component",
                "chance of working",
                "mean time to failure",
                "mean time to repair",
                "time to switch",
                "cost",
                uptime ? "downtime saved a year" : PlanWords.gainHeading(result.plan())),
            rows)
        .raw("</div>");
  }

  private static String chance(Failure law) {
    return law.steadyState().map(fixed -> Phrases.chance(fixed.q())).orElse("-");
  }

  private static String change(String before, String after) {
    return before.isEmpty() ? "" : before + " → " + after;
  }

  private static void curves(ParetoFront frontier, Html page) {
    Measure measure = frontier.measure();
    List<Chart> charts = new ArrayList<>();
    charts.add(
        chart(
            measure.label() + ": the best for each budget",
            "budget",
            ParetoFront.Point::budget,
            measure,
            frontier.budgets()));
    if (!frontier.tradeOff().isEmpty()) {
      List<Measure> both = List.copyOf(frontier.tradeOff().get(0).values().keySet());
      Measure hops = both.stream().filter(m -> m.unit() == Unit.HOPS).findFirst().orElseThrow();
      Measure chance = both.stream().filter(m -> m.isProbability()).findFirst().orElseThrow();
      charts.add(
          chart(
              chance.name()
                  + " against "
                  + hops.name()
                  + ", for "
                  + PlanWords.money(frontier.tradeOff().get(0).budget()),
              hops.name() + ", hops",
              point -> value(point, hops).value(),
              chance,
              frontier.tradeOff()));
    }
    page.charts(charts);
    frontier
        .knee()
        .ifPresent(
            knee ->
                page.aside(
                    "Beyond a budget of "
                        + Phrases.money(frontier.budgets().get(knee).budget())
                        + ", money buys markedly less."));
    if (frontier.budgets().stream()
        .anyMatch(point -> point.status() == PlanResult.Status.BEST_FOUND)) {
      page.aside("The curve shows the best plans found; not all are proved to be the best.");
    }
  }

  /** Draws a high probability as what it lacks, in which the knee shows, and the rest as it is. */
  private static Chart chart(
      String title,
      String label,
      ToDoubleFunction<ParetoFront.Point> x,
      Measure measure,
      List<ParetoFront.Point> points) {
    List<ParetoFront.Point> feasible =
        points.stream().filter(point -> point.status() != PlanResult.Status.INFEASIBLE).toList();
    boolean high =
        feasible.stream().allMatch(point -> value(point, measure).complement().orElse(1) < 0.1);
    boolean downtime =
        high
            && feasible.stream()
                .noneMatch(
                    point -> Descriptions.downtime(measure, value(point, measure)).isEmpty());
    ToDoubleFunction<Value> y =
        high
            ? value -> value.complement().orElseThrow() * (downtime ? Numbers.MINUTES_A_YEAR : 1)
            : Value::value;
    List<Chart.Point> line =
        feasible.stream()
            .map(
                point ->
                    new Chart.Point(x.applyAsDouble(point), y.applyAsDouble(value(point, measure))))
            .toList();
    String quantity =
        downtime
            ? "downtime a year, minutes"
            : (high ? "1 - " : "")
                + (high || measure.suffix().isEmpty() ? measure.label() : measure.suffix().strip());
    return new Chart(
        title,
        Chart.Axis.linear(label),
        Chart.Axis.linear(quantity),
        List.of(new Chart.Series(quantity, line)));
  }

  private static Value value(ParetoFront.Point point, Measure measure) {
    return Objects.requireNonNull(point.values().get(measure));
  }
}
