package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.Tolerance;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.race.Truncation;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.rank.Ranking;
import relc.internal.testkit.Models;

class BoundedPlansTest {
  private static final Measures EXACT =
      new Measures(new BddBackend(), Tolerance.EXACT, Job.unlimited());
  private static final Measures BOUNDED =
      new Measures(BddBackend.favouring(Truncation.class), Tolerance.of(1e-5), Job.unlimited());

  private static Model model(String plan) {
    return Models.parse(
        Quantities.ALL,
        "default link [p = 0.99]",
        Models.grid(3, 4),
        "set 1 -- 2 [p = 0.98]",
        "set 8 -- 12 [p = 0.97]",
        "candidate 1 -- 7, 6 -- 12, 2 -- 9",
        "measure R = reliability(1, 12)",
        "plan p {",
        plan.replace(";", "\n"),
        "}");
  }

  /**
   * Each plan shrinks the complement a hundredfold or more, and with it the gap that is allowed.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "maximize R; option links [q = 1e-5, cost = 1]; budget 3",
        "minimize cost; option links [q = 1e-5, cost = 0.7]; require R >= 0.999995"
      })
  void aPlanIsThatOfTheExactFormula(String plan) {
    Model model = model(plan);
    PlanResult exact = new Planner(model, EXACT, model.measures(), 1).solve(model.plan("p"));
    PlanResult bounded = new Planner(model, BOUNDED, model.measures(), 1).solve(model.plan("p"));
    assertThat(bounded.status()).isEqualTo(PlanResult.Status.OPTIMAL);
    assertThat(bounded.cost()).isEqualTo(exact.cost());
    assertThat(bounded.measures().get(0).after().complement().orElseThrow())
        .isCloseTo(
            exact.measures().get(0).after().complement().orElseThrow(), withinPercentage(0.01));
  }

  @Test
  void aRankingIsThatOfTheExactFormula() {
    Model model = model("maximize R");
    assertThat(Ranking.exact(model, model.measure("R"), BOUNDED, Ranking.Extent.WHOLE).stages())
        .extracting(Ranking.Stage::build)
        .containsExactlyElementsOf(
            Ranking.exact(model, model.measure("R"), EXACT, Ranking.Extent.WHOLE).stages().stream()
                .map(Ranking.Stage::build)
                .toList());
  }
}
