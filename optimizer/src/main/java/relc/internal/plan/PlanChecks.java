package relc.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import relc.internal.definition.Laws;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Pricing;
import relc.internal.source.InputException;

/** Rejects the plans that have no answer, before any search is made. */
final class PlanChecks {
  private PlanChecks() {}

  static void check(Network network, Plan plan, Function<Measure, MeasureFunction> functions) {
    for (Plan.Upgrade upgrade : plan.upgrades()) {
      Component component = network.component(upgrade.component());
      requireBounded(plan, upgrade, component);
      List<Failure> parts = new ArrayList<>(List.of(component.failure()));
      plan.options().stream()
          .filter(option -> option.component() == upgrade.component())
          .forEach(option -> parts.add(option.failure()));
      if (parts.stream().anyMatch(Failure.Weibull.class::isInstance)) {
        throw new InputException(
            upgrade.origin(),
            component.describe() + " wears out, so it has no one p to raise",
            "offer longer lives as 'option' lines with a weibull_scale and a weibull_shape");
      }
      if (plan.horizon().isEmpty()
          && parts.stream().anyMatch(Failure.Unrepaired.class::isInstance)
          && (!upgrade.perNine() || upgrade.max().q() > 0)) {
        throw new InputException(
            upgrade.origin(),
            component.describe()
                + " is never repaired, and no measure of this plan has a time, so it has no p to raise",
            "write [per = nine] without 'max', which prices each factor of ten in its mttf");
      }
    }
    for (Measure measure : plan.measures()) {
      for (Plan.Option option : plan.options()) {
        if (functions.apply(measure).properties.dependsOn(option.component())) {
          requireRates(network.component(option.component()), option, measure);
        }
      }
    }
  }

  private static void requireBounded(Plan plan, Plan.Upgrade upgrade, Component component) {
    if (upgrade.perNine()
        && upgrade.cost() > 0
        && upgrade.max().q() == 0
        && plan.budget().isEmpty()
        && Pricing.of(plan.goal()).filter(Pricing::isSum).isEmpty()
        && plan.goal().measure() != null) {
      throw new InputException(
          upgrade.origin(),
          "the plan '" + plan.name() + "' could buy nines without end for " + component.describe(),
          "add a 'budget' line, or a limit such as [max = 0.99999]");
    }
  }

  /**
   * Reports the error at the option, not the component, if its part lacks a rate that a measure
   * needs.
   */
  private static void requireRates(Component component, Plan.Option option, Measure measure) {
    try {
      Laws.chance(component.with(option.failure(), OptionalDouble.empty()), measure);
    } catch (InputException e) {
      throw new InputException(
          option.origin(),
          "this option for "
              + component.describe()
              + " lacks a rate that the measure '"
              + measure.name()
              + "' needs",
          "give it 'mttf' and 'mttr', or 'lambda' and 'mu'");
    }
  }
}
