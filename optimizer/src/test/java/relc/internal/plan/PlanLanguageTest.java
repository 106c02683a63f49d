package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import relc.internal.model.Failure;
import relc.internal.source.InputException;

/** Goals with the cost, options on one rate, shared risks and ties. */
class PlanLanguageTest {
  private static final String CHAIN =
      """
      default link [lambda = 0.01, mttr = 10]
      link one: s -- a
      link two: a -- t
      measure A = availability(s, t)
      measure B = availability(s, a)
      """;

  @Test
  void optionsOnDifferentRatesAddUp() {
    PlanResult result =
        Plans.solve(
            CHAIN,
            "maximize B",
            "option one [lambda = lambda / 10, cost = 2]",
            "option one [mttr = mttr / 2, cost = mttr]");
    assertThat(result.cost()).isEqualTo(12);
    assertThat(result.changes())
        .extracting(PlanResult.Change::after)
        .containsExactly(new Failure.Repairable(0.001, 0.2));
  }

  @Test
  void aPurchaseIsMadeOnlyIfItPays() {
    // The option raises B from 1 / 1.1 to 1 / 1.01, which is by 0.081.
    for (String goal :
        List.of("minimize cost + 100 * (1 - B)", "maximize 50 * B - cost + 50 * B + 0 * A")) {
      assertThat(Plans.solve(CHAIN, goal, "option one [lambda = 0.001, cost = 8]").cost())
          .isEqualTo(8);
      assertThat(Plans.solve(CHAIN, goal, "option one [lambda = 0.001, cost = 8.2]").cost())
          .isZero();
    }
  }

  @Test
  void ninesAreBoughtWhileTheyPay() {
    PlanResult result =
        Plans.solve(
            "link s -- t [q = 0.1]\nmeasure R = reliability(s, t)",
            "minimize cost + 1000 * (1 - R)",
            "upgrade links [cost = 1, per = nine]");
    assertThat(Plans.after(result, "R").complement().orElseThrow())
        .isCloseTo(1 / (1000 * Math.log(10)), within(1e-7));
  }

  @Test
  void theModelsOwnNamesComeFirst() {
    PlanResult result =
        Plans.solve(
            """
            param cost = 2
            param of = 1
            link risks: together -- only [p = 0.9]
            link with: only -- buy [p = 0.8]
            risk duct [q = 0.5] = with
            measure R = reliability(together, buy)
            """,
            "maximize cost * R",
            "option risks, with [p = 0.99]",
            "buy with only with risks",
            "limit of of with, risks");
    assertThat(Plans.changes(result)).containsOnlyKeys("risks");
  }

  @Test
  void risksStandsForEverySharedRisk() {
    String network =
        "link s -- t [p = 0.9]\nrisk r1 [q = 0.1] = s -- t\nrisk r2 [q = 0.2] = s -- t\nmeasure R = reliability(s, t)";
    assertThat(Plans.changes(Plans.solve(network, "maximize R", "option risks [q = q / 10]")))
        .containsOnlyKeys("r1", "r2");
    assertThat(Plans.changes(Plans.solve(network, "maximize R", "upgrade risks where q > 0.15")))
        .containsOnlyKeys("r2");
  }

  @Test
  void aLargeBudgetHoldsToItsLastDigits() {
    PlanResult result =
        Plans.solve(
            CHAIN,
            "maximize A",
            "option one [p = 0.99, cost = 1e9]",
            "option two [p = 0.999, cost = 2000000000.000006]",
            "budget 3e9");
    assertThat(Plans.changes(result)).containsOnlyKeys("two");
  }

  @Test
  void optimalHoldsAtManyNines() {
    PlanResult result =
        Plans.solve(
            "link s -- t [q = 0.1]\nmeasure R = reliability(s, t)",
            "maximize R",
            "option links [q = 1.000000000002e-30, cost = 1]",
            "option links [q = 1e-30, cost = 2]");
    assertThat(result.cost()).isEqualTo(2);
  }

  @Test
  void theCostMayMixWithSeveralMeasures() {
    // Each link is up with 1 / 1.1, so the best is to pay 1 for the first and none for the second.
    PlanResult result =
        Plans.solve(
            CHAIN,
            "minimize cost * A + 100 / (B + cost / 1000)",
            "option links [lambda = 0.001, cost = 1]");
    assertThat(result.changes()).extracting(PlanResult.Change::name).containsExactly("one");
    assertThat(result.goal().orElseThrow().after())
        .isCloseTo(1 / 1.01 / 1.1 + 100 / (1 / 1.01 + 0.001), within(1e-10));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    Map.of(
            "minimize floor(cost) + A", "has steps",
            "minimize 2 * cost", "uses no measure",
            "maximize A\nupgrade links\ntogether one, two", "the smallest amount",
            "maximize A\nbuy one with two", "expected")
        .forEach(
            (lines, message) ->
                assertThatThrownBy(() -> Plans.model(CHAIN, lines))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }
}
