package relc.internal.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import relc.internal.engine.Engine;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.plan.ParetoFront;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;

/**
 * Solved plans as shopping lists. The CSV has a line for each purchase, or if there are frontiers
 * for each of their points.
 */
final class PlanOutput {
  private PlanOutput() {}

  static void describe(Output out, Model model, Engine.Planned planned) {
    out.caption(model, "");
    if (planned.frontiers().isEmpty()) {
      out.columns("plan", "status", "component", "action", "cost");
    }
    Output plans = out.object("plans");
    for (PlanResult result : planned.results()) {
      Output plan = plans.object(result.plan().name());
      ParetoFront frontier = planned.frontiers().get(result.plan().name());
      verdict(plan, result);
      purchases(plan, result, frontier == null);
      measures(plan, model, result);
      if (frontier != null) {
        frontier(plan, result.plan().name(), frontier);
      }
    }
  }

  private static void verdict(Output out, PlanResult result) {
    Output.Table text =
        out.say("Plan " + result.plan().name() + ": " + PlanWords.summary(result.plan()));
    PlanWords.verdict(result).forEach(text::append);
    out.put("status", result.status().keyword()).put("proved", result.proved());
    if (result.stop() != PlanResult.Stop.FINISHED) {
      out.put("stopped", result.stop().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    result.gap().ifPresent(gap -> out.put("bound", gap.bound()).put("gap", gap.share()));
    if (result.sampled()) {
      out.put("sampled", true);
    }
    result
        .goal()
        .ifPresent(
            goal -> out.object("goal").json("before", goal.before()).json("after", goal.after()));
  }

  private static void purchases(Output out, PlanResult result, boolean inCsv) {
    changes(out.put("cost", result.cost()), result.changes());
    Output.Table table = out.list("purchases");
    Map<String, Integer> places = new HashMap<>();
    result.schedule().forEach(change -> places.put(change.name(), places.size()));
    for (PlanResult.Change listed :
        out.is(Output.Format.JSON) ? result.changes() : result.schedule()) {
      int place = Objects.requireNonNull(places.get(listed.name()));
      PlanResult.Change change = result.schedule().get(place);
      Output row = table.add();
      if (inCsv) {
        row.line().csv("plan", result.plan().name()).csv("status", result.status().keyword());
      }
      row.put("component", change.name())
          .field("action", change.action(), "action", change.action())
          .cell("component", change.name())
          .put("cost", change.cost());
      boolean device = change.before() instanceof Component.Device;
      if (change.built()) {
        row.cell("p before", device ? "" : "-");
      } else {
        law(row.object("from"), change.before().failure());
        row.cell("p before", PlanWords.chance(change.before().failure()));
      }
      law(row.object("to"), change.after());
      row.cell("p after", device ? "" : PlanWords.chance(change.after()));
      row.cell("mttf", PlanWords.mttf(change))
          .cell("mttr", PlanWords.mttr(change))
          .cell("switching", PlanWords.switching(change))
          .cell("cost", PlanWords.money(change.cost()));
      row.json("order", place + 1);
      if (Double.isFinite(change.gain())) {
        row.field(
            "gain", change.gain(), PlanWords.gainHeading(result.plan()), PlanWords.gain(change));
      }
    }
    if (!result.changes().isEmpty() && out.is(Output.Format.TEXT)) {
      table.add().cell("action", "total").cell("cost", PlanWords.money(result.cost()));
    } else if (PlanWords.hasNothingToBuy(result)) {
      out.say("Nothing to buy.");
    }
  }

  private static void changes(Output out, List<PlanResult.Change> changes) {
    Output byName =
        out.csv("changes", changes.stream().map(PlanResult.Change::name).toList())
            .object("changes");
    changes.forEach(change -> byName.json(change.name(), change.p()));
  }

  private static void law(Output out, Failure law) {
    law.steadyState().ifPresent(chance -> out.put("p", chance.p()).put("q", chance.q()));
    if (law.hasRate()) {
      out.put("lambda", law.lambda());
    }
    if (law.mu() > 0) {
      out.put("mu", law.mu());
    }
    if (law.switching() > 0) {
      out.put("switching", law.switching());
    }
    if (law instanceof Failure.Weibull) {
      out.put("weibull_scale", law.scale()).put("weibull_shape", law.shape());
    }
  }

  private static void measures(Output out, Model model, PlanResult result) {
    Output.Table table = out.table();
    Output before = out.object("before");
    Output after = out.object("after");
    boolean changed = !result.changes().isEmpty();
    for (PlanResult.Comparison each : result.measures()) {
      Measure measure = each.measure();
      Output row =
          before
              .object(measure.name(), table)
              .cell("measure", Descriptions.equation(model.network(), measure));
      Values.BRIEF.describe(row.cell("", changed ? "before" : ""), "value", measure, each.before());
      if (changed || !out.is(Output.Format.TEXT)) {
        Values.BRIEF.describe(
            after.object(measure.name(), table).cell("", "after"), "value", measure, each.after());
      }
    }
  }

  private static void frontier(Output out, String plan, ParetoFront frontier) {
    out.say("The best for each budget");
    Output.Table budgets = out.list("frontier");
    for (int i = 0; i < frontier.budgets().size(); i++) {
      ParetoFront.Point point = frontier.budgets().get(i);
      Output row = budgets.add().line().csv("plan", plan);
      point(row, point, PlanWords.money(point.budget()));
      if (frontier.knee().orElse(-1) == i) {
        row.cell("", "knee");
        out.put("knee", point.budget());
      }
    }
    if (!frontier.tradeOff().isEmpty()) {
      out.say(
          "Reliability against hop count, for "
              + PlanWords.money(frontier.tradeOff().get(0).budget()));
      Output.Table tradeOff = out.list("tradeoff");
      frontier.tradeOff().forEach(point -> point(tradeOff.add(), point, ""));
    }
  }

  private static void point(Output row, ParetoFront.Point point, String budget) {
    row.field("budget", point.budget(), "budget", budget)
        .put("status", point.status().keyword())
        .field("cost", point.cost(), "cost", PlanWords.money(point.cost()))
        .cell("changes", Integer.toString(point.changes().size()));
    changes(row, point.changes());
    Output after = row.object("after");
    point
        .values()
        .forEach(
            (measure, value) ->
                Values.BRIEF.describe(
                    after.object(measure.name()), measure.name(), measure, value));
    if (point.status() == PlanResult.Status.INFEASIBLE) {
      row.blankCells();
    }
    row.cell("status", point.status().keyword());
  }
}
