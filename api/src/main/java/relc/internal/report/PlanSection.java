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
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.plan.ParetoFront;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;
import relc.internal.source.InputException;

/** One plan as a shopping list, with its map and its budget curve. */
final class PlanSection {
  private static final int STEPS = 10;

  /** What a plan and its curve gave, which share one planner and so one allowance of time. */
  private record Solved(PlanResult result, Optional<ParetoFront> frontier) {}

  private PlanSection() {}

  static void write(
      Report.Request request,
      Plan plan,
      List<Measure> reported,
      Optional<Layout> layout,
      Parts parts,
      Html page) {
    page.raw("<section>").element("h2", "Plan " + plan.name() + ": " + PlanWords.summary(plan));
    parts
        .attempt(
            "the plan " + plan.name(),
            page,
            engine -> solve(engine, request.model(), plan, reported))
        .ifPresent(
            solved -> {
              result(solved.result(), page);
              layout.ifPresent(places -> map(solved.result(), places, page));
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
    PlanWords.verdict(result).forEach(line -> page.element("p", line));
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
              measure.name(),
              Descriptions.value(measure, row.before()),
              Descriptions.value(measure, row.after()),
              change(Descriptions.nines(row.before()), Descriptions.nines(row.after())),
              change(
                  Descriptions.downtime(measure, row.before()),
                  Descriptions.downtime(measure, row.after()))));
    }
    page.table(List.of("measure", "before", "after", "nines", "downtime a year"), rows);
  }

  /** Draws the network as the plan leaves it. */
  private static void map(PlanResult result, Layout layout, Html page) {
    Network network = result.upgraded().network();
    if (result.changes().stream()
        .anyMatch(change -> !(change.before() instanceof Component.Risk))) {
      Marks marks =
          result.plan().named().stream()
              .filter(measure -> !measure.isDerived())
              .findFirst()
              .map(measure -> Marks.of(network, measure, Optional.empty()))
              .orElse(Marks.NONE);
      page.raw(new TopologyMap(network, layout, marks.buying(result)).html());
    }
  }

  private static void shoppingList(PlanResult result, Html page) {
    List<List<String>> rows = new ArrayList<>();
    for (PlanResult.Change change : result.schedule()) {
      String before = change.built() ? "" : PlanWords.chance(change.before().failure()) + " → ";
      rows.add(
          List.of(
              change.action(),
              change.name(),
              before + PlanWords.chance(change.after()),
              PlanWords.mttf(change).replace("->", "→"),
              PlanWords.mttr(change).replace("->", "→"),
              PlanWords.money(change.cost()),
              PlanWords.gain(change)));
    }
    rows.add(List.of("total", "", "", "", "", PlanWords.money(result.cost()), ""));
    page.raw("<div class=\"totalled\">")
        .table(
            List.of(
                "action",
                "component",
                "p",
                "mttf",
                "mttr",
                "cost",
                PlanWords.gainHeading(result.plan())),
            rows)
        .raw("</div>");
  }

  private static String change(String before, String after) {
    return before.isEmpty() ? "" : before + " → " + after;
  }

  private static void curves(ParetoFront frontier, Html page) {
    Measure measure = frontier.measure();
    List<Chart> charts = new ArrayList<>();
    charts.add(
        chart(
            "The best " + measure.name() + " for each budget",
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
                    "The knee is at a budget of "
                        + PlanWords.money(frontier.budgets().get(knee).budget())
                        + ": beyond it, money buys markedly less."));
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
    String quantity = downtime ? "downtime a year, minutes" : (high ? "1 - " : "") + measure.name();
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
