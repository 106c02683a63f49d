package relc.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import relc.internal.json.Json;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.plan.Frontier;
import relc.internal.plan.PlanResult;

/** The JSON of {@code relc optimize}. */
final class PlanJson {
  private PlanJson() {}

  static Map<String, Object> of(
      Model model, List<PlanResult> results, Map<String, Frontier> frontiers) {
    Map<String, Object> plans = Json.object();
    for (PlanResult result : results) {
      Map<String, Object> json = plan(result);
      Frontier frontier = frontiers.get(result.plan().name());
      if (frontier != null) {
        json.put("frontier", frontier.budgets().stream().map(PlanJson::point).toList());
        frontier.knee().ifPresent(knee -> json.put("knee", frontier.budgets().get(knee).budget()));
        if (!frontier.tradeOff().isEmpty()) {
          json.put("tradeoff", frontier.tradeOff().stream().map(PlanJson::point).toList());
        }
      }
      plans.put(result.plan().name(), json);
    }
    return Json.object("network", ValueJson.network(model.network()), "plans", plans);
  }

  /** Returns a line for each purchase, or if there are frontiers for each of their points. */
  static String csv(List<PlanResult> results, Map<String, Frontier> frontiers) {
    Records records =
        frontiers.isEmpty()
            ? new Records("plan", "status", "component", "action", "cost")
            : new Records("plan");
    for (PlanResult result : results) {
      Frontier frontier = frontiers.get(result.plan().name());
      if (frontier == null) {
        result
            .changes()
            .forEach(
                change ->
                    records.add(purchase(change), result.plan().name(), result.status().keyword()));
      } else {
        for (Frontier.Point point : frontier.budgets()) {
          Map<String, Object> line = point(point);
          line.put("changes", point.changes().stream().map(PlanResult.Change::name).toList());
          records.add(line, result.plan().name());
        }
      }
    }
    return records.csv();
  }

  private static Map<String, Object> plan(PlanResult result) {
    Map<String, Object> json =
        Json.object("status", result.status().keyword(), "proved", result.proved());
    if (result.stop() != PlanResult.Stop.FINISHED) {
      json.put("stopped", result.stop().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    result
        .gap()
        .ifPresent(gap -> json.putAll(Json.object("bound", gap.bound(), "gap", gap.share())));
    Map<String, Object> before = Json.object();
    Map<String, Object> after = Json.object();
    for (PlanResult.Comparison row : result.measures()) {
      before.put(row.measure().name(), ValueJson.value(row.measure(), row.before()));
      after.put(row.measure().name(), ValueJson.value(row.measure(), row.after()));
    }
    json.putAll(
        Json.object(
            "cost",
            result.cost(),
            "changes",
            changes(result.changes()),
            "purchases",
            result.changes().stream().map(PlanJson::purchase).toList(),
            "before",
            before,
            "after",
            after));
    return json;
  }

  private static Map<String, Object> changes(List<PlanResult.Change> changes) {
    Map<String, Object> json = Json.object();
    changes.forEach(change -> json.put(change.name(), change.p()));
    return json;
  }

  private static Map<String, Object> purchase(PlanResult.Change change) {
    Map<String, Object> json =
        Json.object("component", change.name(), "action", change.action(), "cost", change.cost());
    if (!change.built()) {
      json.put("from", law(change.before().failure()));
    }
    json.put("to", law(change.after()));
    return json;
  }

  private static Map<String, Object> law(Failure law) {
    Map<String, Object> json = Json.object();
    law.steadyState()
        .ifPresent(chance -> json.putAll(Json.object("p", chance.p(), "q", chance.q())));
    if (law.hasRate()) {
      json.put("lambda", law.lambda());
    }
    if (law.mu() > 0) {
      json.put("mu", law.mu());
    }
    if (law instanceof Failure.Weibull) {
      json.putAll(Json.object("weibull_scale", law.scale(), "weibull_shape", law.shape()));
    }
    return json;
  }

  private static Map<String, Object> point(Frontier.Point point) {
    Map<String, Object> after = Json.object();
    point
        .values()
        .forEach((measure, value) -> after.put(measure.name(), ValueJson.value(measure, value)));
    return Json.object(
        "budget",
        point.budget(),
        "status",
        point.status().keyword(),
        "cost",
        point.cost(),
        "changes",
        changes(point.changes()),
        "after",
        after);
  }
}
