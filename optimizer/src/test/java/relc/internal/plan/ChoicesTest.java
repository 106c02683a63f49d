package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.plan.PlanResult.Status;
import relc.internal.testkit.Models;

/** Options and candidates. */
class ChoicesTest {
  private static final String SERIES =
      "link first: s -- a [p = 0.9]\nlink second: a -- t [p = 0.8]\nmeasure R = reliability(s, t)";
  private static final String PARTS =
      "option links [p = 0.95, cost = 0.1]\noption links [p = 0.99, cost = 0.2]";

  @Test
  void aBudgetMayBeSpentExactly() {
    PlanResult result = Plans.solve(SERIES, "maximize R", PARTS, "budget 0.3");
    assertThat(Plans.after(result, "R").value()).isCloseTo(0.9405, within(1e-15));
    assertThat(result.cost()).isEqualTo(0.3);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Plans.solve(SERIES, "maximize R", PARTS, "budget 0.299999999").cost())
        .isEqualTo(0.2);
  }

  @Test
  void aRequirementMayBeMetExactly() {
    assertThat(Plans.solve(SERIES, "minimize cost", PARTS, "require R >= 0.9405").cost())
        .isEqualTo(0.3);
    assertThat(Plans.solve(SERIES, "minimize cost", PARTS, "require R >= 0.940500001").cost())
        .isEqualTo(0.4);
  }

  @Test
  void aGoalThatNeverHasAValueIsInfeasible() {
    PlanResult result =
        Plans.solve(
            "link l: s -- t [p = 0.9]\ncandidate l [cost = 2]\nmeasure H = ehc(s, t)",
            "minimize H",
            "budget 1");
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(PlanWords.verdict(result)).anyMatch(line -> line.contains("no value"));
  }

  /** A chain is a knapsack in log p, which dynamic programming solves. */
  @Test
  void aLongChainAgreesWithItsKnapsack() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder chain = new StringBuilder("measure R = reliability(0, 60)\n");
    double[] best = new double[201];
    for (int i = 0; i < 60; i++) {
      double q = random.nextInt(1, 100) / 1e4;
      int cost = random.nextInt(5, 20);
      chain.append("link " + i + " -- " + (i + 1) + " [q = " + q + ", length = " + cost + "]\n");
      for (int money = 200; money >= 0; money--) {
        best[money] =
            Math.max(
                best[money] + Math.log1p(-q),
                money < cost ? Double.NEGATIVE_INFINITY : best[money - cost] + Math.log1p(-1e-5));
      }
    }
    PlanResult result =
        Plans.solve(
            chain.toString(), "maximize R", "option links [q = 1e-5, cost = length]", "budget 200");
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Plans.after(result, "R").value()).isCloseTo(Math.exp(best[200]), within(1e-13));
  }

  @Test
  void aSearchWithoutTimeGivesAPlanAndATrueGap() {
    Model model =
        Plans.model(
            Models.grid(4, 4) + "default link [p = 0.9]\nmeasure R = reliability(all)",
            "maximize R",
            "option links [p = 0.95]",
            "budget 4");
    PlanResult hurried =
        new Planner(
                model,
                new Measures(new BddBackend(), new Job(1, Duration.ofHours(1), null)),
                model.measures(),
                1)
            .solve(model.plans().get(0), 0);
    PlanResult proved = Plans.solve(model);
    assertThat(hurried.status()).isEqualTo(Status.BEST_FOUND);
    assertThat(hurried.stop()).isEqualTo(PlanResult.Stop.TIMEOUT);
    assertThat(Plans.after(proved, "R").value())
        .isBetween(Plans.after(hurried, "R").value(), hurried.gap().orElseThrow().bound());
    assertThat(hurried.gap().orElseThrow().share())
        .isCloseTo(
            1
                - hurried.gap().orElseThrow().complement()
                    / Plans.after(hurried, "R").complement().orElseThrow(),
            within(1e-12));
  }
}
