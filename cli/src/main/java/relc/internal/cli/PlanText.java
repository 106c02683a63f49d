package relc.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.plan.Frontier;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanResult.Status;
import relc.internal.plan.PlanWords;

/** Solved plans as shopping lists. */
final class PlanText {
  private PlanText() {}

  static String of(Model model, List<PlanResult> results, Map<String, Frontier> frontiers) {
    StringBuilder text = new StringBuilder(Table.caption(model) + "\n");
    for (PlanResult result : results) {
      text.append('\n')
          .append(
              Table.plain(
                  "Plan " + result.plan().name() + ": " + PlanWords.accuracy(result.plan())))
          .append('\n');
      PlanWords.verdict(result).forEach(line -> text.append(Table.plain(line)).append('\n'));
      if (result.status() != Status.INFEASIBLE) {
        text.append('\n')
            .append(result.changes().isEmpty() ? "Nothing to buy.\n" : shoppingList(result));
      }
      text.append('\n').append(measures(model, result));
      Frontier frontier = frontiers.get(result.plan().name());
      if (frontier != null) {
        text.append("\nThe best for each budget\n\n")
            .append(curve(frontier.budgets(), frontier.knee(), true));
        if (!frontier.tradeOff().isEmpty()) {
          text.append("\nReliability against hop count, for ")
              .append(PlanWords.money(frontier.tradeOff().get(0).budget()))
              .append("\n\n")
              .append(curve(frontier.tradeOff(), OptionalInt.empty(), false));
        }
      }
    }
    return text.toString();
  }

  private static Table shoppingList(PlanResult result) {
    Table table = new Table("action", "component", "p before", "p after", "mttf", "mttr", "cost");
    for (PlanResult.Change change : result.changes()) {
      table.row(
          change.action(),
          change.name(),
          change.built() ? "-" : PlanWords.chance(change.before().failure()),
          PlanWords.chance(change.after()),
          PlanWords.mttf(change),
          PlanWords.mttr(change),
          PlanWords.money(change.cost()));
    }
    return table.row("total", "", "", "", "", "", PlanWords.money(result.cost()));
  }

  private static Table measures(Model model, PlanResult result) {
    Table table = new Table("measure", "", "value", "nines", "downtime a year");
    for (PlanResult.Comparison row : result.measures()) {
      String name = Descriptions.equation(model.network(), row.measure());
      boolean unchanged = result.changes().isEmpty();
      table.row(cells(name, unchanged ? "" : "before", row.measure(), row.before()));
      if (!unchanged) {
        table.row(cells("", "after", row.measure(), row.after()));
      }
    }
    return table;
  }

  private static List<String> cells(String name, String when, Measure measure, Value value) {
    return List.of(
        name,
        when,
        Descriptions.value(measure, value),
        Descriptions.nines(value),
        Descriptions.downtime(measure, value));
  }

  private static Table curve(List<Frontier.Point> points, OptionalInt knee, boolean byBudget) {
    List<String> header = new ArrayList<>(List.of("budget", "cost", "changes"));
    points
        .get(0)
        .values()
        .keySet()
        .forEach(measure -> header.addAll(List.of(measure.name(), "nines", "downtime a year")));
    header.addAll(List.of("status", ""));
    Table table = new Table(header.toArray(String[]::new));
    for (int i = 0; i < points.size(); i++) {
      Frontier.Point point = points.get(i);
      List<String> row =
          new ArrayList<>(
              List.of(
                  byBudget ? PlanWords.money(point.budget()) : "",
                  PlanWords.money(point.cost()),
                  Integer.toString(point.changes().size())));
      point
          .values()
          .forEach((measure, value) -> row.addAll(cells("", "", measure, value).subList(2, 5)));
      if (point.status() == Status.INFEASIBLE) {
        Collections.fill(row.subList(1, row.size()), "");
      }
      row.addAll(List.of(point.status().keyword(), knee.orElse(-1) == i ? "knee" : ""));
      table.row(row);
    }
    return table;
  }
}
