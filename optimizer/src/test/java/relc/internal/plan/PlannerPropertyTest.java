package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.plan.PlanResult.Status;
import relc.internal.testkit.Enumeration;

/** Random plans, held against trying every plan. */
class PlannerPropertyTest {
  @Property(tries = 300, seed = "1")
  void discreteOptimumIsThatOfEnumeration(@ForAll long seed) {
    checkDiscrete(RandomPlans.of(seed, false, 0));
  }

  @Property(tries = 60, seed = "2")
  void discreteOptimumOverTimeAndRoutesIsThatOfEnumeration(@ForAll long seed) {
    checkDiscrete(RandomPlans.of(seed, true, 0));
  }

  @Property(tries = 60, seed = "3")
  void upgradesDoAsWellAsAGrid(@ForAll long seed) {
    checkUpgrades(RandomPlans.of(seed, false, 3), 8);
  }

  @Property(tries = 12, seed = "4")
  void upgradesOverTimeAndRoutesDoAsWellAsAGrid(@ForAll long seed) {
    checkUpgrades(RandomPlans.of(seed, true, 2), 6);
  }

  @Property(tries = 25, seed = "5")
  void amongEveryPossibleLinkTheOptimumIsThatOfEnumeration(@ForAll long seed) {
    checkDiscrete(RandomPlans.withEveryLink(seed));
  }

  @Property(tries = 30, seed = "6")
  void withDevicesTheOptimumIsThatOfEnumeration(@ForAll long seed) {
    checkDiscrete(RandomPlans.withDevices(seed));
  }

  private static void checkDiscrete(Model model) {
    double best = Plans.bestByTrying(model, 0);
    PlanResult result = checked(model);
    assertThat(result.proved()).as(model.source().text()).isTrue();
    assertThat(result.status())
        .as(model.source().text())
        .isEqualTo(Double.isNaN(best) ? Status.INFEASIBLE : Status.OPTIMAL);
    if (!Double.isNaN(best)) {
      assertThat(Plans.score(result))
          .as(model.source().text())
          .isCloseTo(best, within(1e-9 * Math.abs(best)));
    }
  }

  private static void checkUpgrades(Model model, int steps) {
    double grid = Plans.bestByTrying(model, steps);
    PlanResult result = checked(model);
    if (!Double.isNaN(grid)) {
      assertThat(result.status()).as(model.source().text()).isNotEqualTo(Status.INFEASIBLE);
      assertThat(Plans.score(result))
          .as(model.source().text())
          .isLessThanOrEqualTo(grid + 1e-6 * Math.abs(grid));
    }
  }

  /**
   * Solves the plan, and checks it against its own limits and against the states of its network.
   */
  private static PlanResult checked(Model model) {
    PlanResult result = Plans.solve(model);
    Plan plan = result.plan();
    assertThat(result.cost())
        .isLessThanOrEqualTo(plan.budget().orElse(Double.MAX_VALUE))
        .isCloseTo(
            result.changes().stream().mapToDouble(PlanResult.Change::cost).sum(), within(1e-11));
    assertThat(result.changes().size()).isLessThanOrEqualTo(plan.limit().orElse(Integer.MAX_VALUE));
    for (Plan.Requirement requirement :
        result.status() == Status.INFEASIBLE ? List.<Plan.Requirement>of() : plan.requirements()) {
      assertThat(Plans.meets(requirement, Plans.after(result, requirement.measure().name())))
          .as(model.source().text())
          .isTrue();
    }
    BitSet changed = new BitSet();
    for (int id = 0; id < model.network().size(); id++) {
      changed.set(id, Plans.changes(result).containsKey(model.network().component(id).name()));
    }
    assertThat(plan.ties()).as(model.source().text()).allMatch(tie -> Plans.holds(tie, changed));
    Measure goal = plan.goal().measure();
    if (goal != null && goal.name().matches("Two|Hops") && result.status() != Status.INFEASIBLE) {
      Enumeration states = Enumeration.of(result.upgraded().network(), goal);
      assertThat(Plans.after(result, goal.name()).value())
          .isCloseTo(
              goal.unit() == Unit.HOPS ? states.meanHops() : states.connected(), within(1e-11));
    }
    return result;
  }
}
