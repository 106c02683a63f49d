package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.plan.PlanResult.Status;

class ParetoFrontTest {
  private static final String SERIES =
      "link s -- a [p = 0.5]\nlink a -- b -- c -- t [p = 0.99]\nmeasure R = reliability(s, t)";

  private static ParetoFront frontier(Model model, int steps) {
    Planner planner = new Planner(model, Plans.measures(), model.measures(), 1);
    return planner.frontier(planner.solve(model.plans().get(0)), steps, 1);
  }

  private static double value(ParetoFront.Point point, Measure measure) {
    return Objects.requireNonNull(point.values().get(measure)).value();
  }

  @Test
  void eachBudgetHasItsOptimumAndTheKneeFollowsTheWeakLink() {
    ParetoFront frontier =
        frontier(
            Plans.model(SERIES, "maximize R", "option links [p = 1, cost = 2]", "budget 6"), 10);
    assertThat(frontier.budgets())
        .extracting(ParetoFront.Point::budget)
        .containsExactly(0.0, 2.0, 4.0, 6.0, 8.0);
    assertThat(frontier.budgets())
        .extracting(ParetoFront.Point::status)
        .containsOnly(Status.OPTIMAL);
    for (int k = 1; k <= 4; k++) {
      assertThat(value(frontier.budgets().get(k), frontier.measure()))
          .isCloseTo(Math.pow(0.99, 4 - k), within(1e-14));
    }
    assertThat(frontier.knee()).hasValue(1);
    assertThat(frontier.tradeOff()).isEmpty();
  }

  @Test
  void aPlanOfLeastCostIsTracedByItsRequirement() {
    ParetoFront frontier =
        frontier(
            Plans.model(
                "link s -- t [p = 0.9]\nmeasure R = reliability(s, t)",
                "minimize cost",
                "upgrade links [per = nine]",
                "require R >= 0.999"),
            4);
    assertThat(frontier.budgets())
        .hasSize(5)
        .allSatisfy(
            point ->
                assertThat(1 - value(point, frontier.measure()))
                    .isCloseTo(Math.pow(10, -1 - point.budget()), withinPercentage(1e-6)));
  }

  @Test
  void theTradeOffRunsBetweenThePapersTwoAnswers() {
    Model model =
        Plans.model(
            UpgradesTest.TWO_ROUTES,
            "minimize H",
            "upgrade nodes",
            "budget 0.2",
            "require R >= 0.235");
    List<ParetoFront.Point> points = frontier(model, 4).tradeOff();
    List<Double> reliabilities =
        points.stream().map(point -> value(point, model.measure("R"))).toList();
    assertThat(reliabilities).hasSize(5).isSorted();
    assertThat(points.stream().map(point -> value(point, model.measure("H"))).toList()).isSorted();
    assertThat(reliabilities.get(0)).isCloseTo(0.22, within(1e-9));
    assertThat(reliabilities.get(4)).isCloseTo(0.240625, within(1e-9));
  }
}
