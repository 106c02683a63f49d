package relc.internal.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.plan.PlanResult.Change;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;

/**
 * An evaluated plan in the model's terms: the shopping list, its cost, and the resulting network.
 */
record Purchases(List<Change> changes, double cost, Network network) {

  /** Returns the purchases of a plan, which are none if it is infeasible. */
  static Purchases of(Network network, PlanProblem problem, EvaluatedPlan plan) {
    List<Change> changes = new ArrayList<>();
    Map<Integer, Component> replacements = new HashMap<>();
    for (int item = 0; item < problem.catalogue().items() && plan.isFeasible(); item++) {
      int id = problem.catalogue().component(item);
      Component before = network.component(id);
      Choice choice = problem.catalogue().choice(item, plan.pick(item));
      boolean upgraded = plan.level(item) != choice.baseLevel();
      if (upgraded || choice.isOption() || (before.isCandidate() && plan.pick(item) > 0)) {
        Failure law = choice.law(plan.level(item));
        if (upgraded && law instanceof Failure.Fixed fixed) {
          law = Failure.Fixed.ofQ(BigDecimal.valueOf(fixed.q()));
        }
        double cost = money(choice.cost(plan.level(item)));
        changes.add(
            new Change(before, law, problem.catalogue().p(law), choice.isOption(), upgraded, cost));
        replacements.put(id, before.with(law, OptionalDouble.empty()));
      }
    }
    changes.sort(Comparator.comparingDouble(change -> -change.cost()));
    return new Purchases(
        List.copyOf(changes),
        changes.isEmpty() ? 0 : Math.min(problem.budget(), money(plan.cost())),
        network.replacing(replacements));
  }

  static double money(double amount) {
    return Catalogue.rounded(amount).doubleValue();
  }
}
