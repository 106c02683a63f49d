package relc.internal.plan;

import java.math.BigDecimal;
import java.math.MathContext;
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
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/** A trial in the model's terms: the shopping list, its cost, and the network that results. */
record Purchases(List<Change> changes, double cost, Network network) {
  /** Costs are sums of doubles; at this precision 0.1 + 0.2 is 0.3. */
  private static final MathContext MONEY = new MathContext(14);

  /** Returns the purchases of a trial, which are none if it is infeasible. */
  static Purchases of(Network network, PlanProblem task, Trial trial) {
    List<Change> changes = new ArrayList<>();
    Map<Integer, Component> replacements = new HashMap<>();
    for (int item = 0; item < task.catalogue().items() && trial.isFeasible(); item++) {
      int id = task.catalogue().component(item);
      Component before = network.component(id);
      Choice choice = task.catalogue().choice(item, trial.pick(item));
      boolean upgraded = trial.level(item) != choice.idle();
      if (upgraded || choice.isOption() || (before.isCandidate() && trial.pick(item) > 0)) {
        Failure law = choice.law(trial.level(item));
        if (upgraded && law instanceof Failure.Fixed fixed) {
          law = Failure.Fixed.ofQ(BigDecimal.valueOf(fixed.q()));
        }
        changes.add(
            new Change(
                before,
                law,
                task.catalogue().p(law),
                choice.isOption(),
                upgraded,
                money(choice.cost(trial.level(item)))));
        replacements.put(id, before.with(law, OptionalDouble.empty()));
      }
    }
    changes.sort(Comparator.comparingDouble(change -> -change.cost()));
    return new Purchases(
        List.copyOf(changes),
        changes.isEmpty() ? 0 : Math.min(task.budget(), money(trial.cost())),
        network.replacing(replacements));
  }

  static double money(double amount) {
    return BigDecimal.valueOf(amount).round(MONEY).doubleValue();
  }
}
