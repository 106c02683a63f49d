package relc.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.plan.PlanResult;
import relc.internal.resolve.DrawnModel;
import relc.internal.resolve.ModelSource;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.uncertainty.Propagation;
import relc.internal.uncertainty.Spread;
import relc.internal.uncertainty.Study;

/** How the measures and the plans of a model vary with its uncertain numbers. */
public record Uncertainties(List<Spread> spreads, Map<PlanResult, Study.Outcome> plans) {
  /**
   * Solves the plans with the model's own numbers, and then makes the draws.
   *
   * @param model the source, resolved with the overrides
   */
  public static Uncertainties of(
      Engine engine,
      ModelSource source,
      Map<String, Arithmetic> overrides,
      Model model,
      List<Measure> measures,
      List<Plan> plans,
      OptionalLong count) {
    count.ifPresent(Propagation::check);
    DrawnModel draws = new DrawnModel(source, overrides, engine.job());
    if (draws.inputs().isEmpty()) {
      throw new InputException(
          null,
          "nothing in "
              + model.source().name()
              + " is uncertain"
              + (overrides.isEmpty() ? "" : ", and " + Setting.SET + " fixes a param"),
          "give a param [low = ..., high = ...], or components that can fail an error_factor");
    }
    if (!draws.reshaping().isEmpty()) {
      engine.note(
          "the network itself changes with "
              + Suggestions.list(draws.reshaping())
              + ", so each draw is read and solved anew"
              + (plans.isEmpty()
                  ? ""
                  : ", and the plans are left out: their purchases may not fit it"));
    }
    List<Study> studies = new ArrayList<>(List.of(new Study(model, measures, List.of(), Map.of())));
    List<PlanResult> solved = new ArrayList<>();
    if (draws.reshaping().isEmpty() && !plans.isEmpty()) {
      Engine planner = engine.with(engine.job().within(engine.job().secondsLeft() / 2));
      try {
        solved.addAll(planner.optimize(model, plans, List.of(), OptionalInt.empty()).results());
      } catch (TooLargeException e) {
        engine.note("the plans are left out: " + e.getMessage());
      }
    }
    solved.forEach(result -> studies.add(study(result)));
    Propagation propagation = new Propagation(draws, studies, engine.measures());
    List<Study.Outcome> outcomes = propagation.run(count, engine.seed());
    propagation.remarks().forEach(engine.remarks());
    Map<PlanResult, Study.Outcome> byPlan = new LinkedHashMap<>();
    solved.forEach(result -> byPlan.put(result, outcomes.get(byPlan.size() + 1)));
    return new Uncertainties(outcomes.get(0).spreads(), byPlan);
  }

  private static Study study(PlanResult result) {
    Model after = result.upgraded();
    Map<String, PlanResult.Change> changes = new HashMap<>();
    result.changes().forEach(change -> changes.put(change.name(), change));
    Map<Integer, Study.Purchase> purchases = new HashMap<>();
    for (int id = 0; id < after.network().size(); id++) {
      PlanResult.Change change = changes.get(after.network().component(id).name());
      if (change != null) {
        purchases.put(id, new Study.Purchase(change.options(), change.upgraded()));
      }
    }
    List<Measure> named =
        result.plan().named().stream().map(measure -> after.measure(measure.name())).toList();
    return new Study(after, named, result.plan().requirements(), purchases);
  }

  public Stream<Spread> all() {
    return Stream.concat(
        spreads.stream(), plans.values().stream().flatMap(plan -> plan.spreads().stream()));
  }
}
