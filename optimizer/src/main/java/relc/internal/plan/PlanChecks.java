package relc.internal.plan;

import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.source.InputException;

/** Rejects the plans that have no answer, before any work is done. */
final class PlanChecks {
  private PlanChecks() {}

  static void check(Model model, Plan plan) {
    for (Plan.Upgrade upgrade : plan.upgrades()) {
      if (upgrade.perNine()
          && upgrade.cost() > 0
          && upgrade.max().q() == 0
          && plan.budget().isEmpty()
          && plan.goal().measure() != null) {
        throw new InputException(
            upgrade.origin(),
            "the plan '"
                + plan.name()
                + "' could buy nines without end for "
                + model.network().component(upgrade.component()).describe(),
            "add a 'budget' line, or a limit such as [max = 0.99999]");
      }
    }
  }
}
