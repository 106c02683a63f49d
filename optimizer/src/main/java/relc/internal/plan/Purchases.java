package relc.internal.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import relc.internal.backend.Value;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.plan.PlanResult.Change;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.search.Schedule;

/**
 * An evaluated plan in the model's terms: the shopping list, its cost, and the resulting network.
 */
record Purchases(List<Change> changes, double cost, Network network) {
  /** Returns the purchases of a plan without their gains. They are none if it is infeasible. */
  static Purchases of(Network network, PlanProblem problem, EvaluatedPlan plan) {
    List<Change> changes = new ArrayList<>();
    Map<Integer, Component> replacements = new HashMap<>();
    for (int item = 0; item < problem.catalogue.items() && plan.isFeasible(); item++) {
      if (plan.changes(problem.catalogue, item)) {
        Change change = change(network, problem.catalogue, plan, item, Double.NaN);
        changes.add(change);
        replacements.put(
            problem.catalogue.component(item),
            change.before().with(change.after(), OptionalDouble.empty()));
      }
    }
    changes.sort(Comparator.comparingDouble(change -> -change.cost()));
    return new Purchases(
        List.copyOf(changes),
        changes.isEmpty() ? 0 : Math.min(problem.budget, money(plan.cost())),
        network.replacing(replacements));
  }

  /**
   * Returns the purchases of a feasible plan in order of worth, with what each does to a measure.
   */
  static List<Change> scheduled(
      Network network,
      PlanProblem problem,
      EvaluatedPlan plan,
      EvaluatedPlan unchanged,
      Measure gauge) {
    List<Change> changes = new ArrayList<>();
    Value before = unchanged.values().get(gauge);
    for (Schedule.Entry entry : Schedule.of(problem, plan)) {
      Value after = entry.soFar() == null ? null : entry.soFar().values().get(gauge);
      double gain = before == null || after == null ? Double.NaN : Objective.rise(before, after);
      changes.add(change(network, problem.catalogue, plan, entry.item(), gain));
      before = after;
    }
    return List.copyOf(changes);
  }

  private static Change change(
      Network network, Catalogue catalogue, EvaluatedPlan plan, int item, double gain) {
    Choice choice = catalogue.choice(item, plan.pick(item));
    boolean upgraded = plan.level(item) != choice.baseLevel();
    Failure law = choice.law(plan.level(item));
    if (upgraded && law instanceof Failure.Fixed fixed) {
      law = Failure.Fixed.ofQ(BigDecimal.valueOf(fixed.q()));
    }
    return new Change(
        network.component(catalogue.component(item)),
        law,
        catalogue.p(law),
        choice.options(),
        upgraded,
        money(choice.cost(plan.level(item))),
        gain);
  }

  static double money(double amount) {
    return Catalogue.rounded(amount).doubleValue();
  }
}
