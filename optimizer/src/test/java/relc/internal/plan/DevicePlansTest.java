package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.search.Solver;
import relc.internal.rank.Ranking;

/** Plans that place devices and shorten switching times. */
class DevicePlansTest {
  private static final String FEEDER =
      """
      default link [lambda = 0.001, mttr = 10, switching = 2]
      link one: bus -- a
      link two: a -- b
      breaker one at from
      measure Fed = served(a, bus)
      """;

  @Test
  void anOptionKeepsTheSwitchingTimeOrSetsIt() {
    String model = FEEDER + "switch two at from\n";
    String failing = "option two [lambda = 0.0001]";
    assertThat(Plans.solve(model, "maximize Fed", failing).changes())
        .extracting(PlanResult.Change::after)
        .containsExactly(new Failure.Repairable(0.0001, 0.1, 2));
    assertThat(
            Plans.solve(model, "maximize Fed", failing, "option two [switching = switching / 4]")
                .changes())
        .extracting(PlanResult.Change::after)
        .containsExactly(new Failure.Repairable(0.0001, 0.1, 0.5));
    assertThat(Plans.solve(model, "maximize Fed", "upgrade two [per = nine]", "budget 1").changes())
        .extracting(change -> change.after().switching())
        .containsExactly(2.0);
  }

  @Test
  void theFirstPlanTakesTwoValvesThatPayOnlyTogether() {
    // No one valve parts a ring, and the poor pipe is shut off by those at both its ends.
    Model model =
        Plans.model(
            "default link [q = 0.0001]\nlink s -- a -- b\nlink poor: b -- c [q = 0.01]\nlink c -- d -- s\ncandidate valve links\nmeasure Fed = served(n, s) for n in nodes",
            "maximize Fed",
            "budget 2");
    Planner planner = new Planner(model, Plans.measures(), model.measures(), 1);
    PlanProblem problem = planner.problem(model.plan("P"), planner.catalogue(model.plan("P")), 0);
    EvaluatedPlan first = Solver.greedy(problem, problem.unchanged(), 1).best();
    assertThat(Purchases.of(model.network(), problem, first).changes())
        .extracting(PlanResult.Change::name)
        .containsExactly("valve poor at b", "valve poor at c");
  }

  @Test
  void aScreenedRankingAgreesWithTheOneThatTriesAll() {
    StringBuilder text =
        new StringBuilder("default link [mttr = 5, lambda = 1e-5, switching = 1]\n");
    for (int i = 1; i <= 60; i++) {
      text.append(
          "link s%d: %d -- %d [lambda = %d / 1e6, mttr = 5]\n"
              .formatted(i, i - 1, i, 1 + i * i % 17));
    }
    Model model =
        Plans.model(
            text
                + "breaker s1 at from\ncandidate switch links at from\nmeasure Fed = served(n, 0) for n in nodes",
            "maximize Fed",
            "limit 1");
    Ranking ranking =
        Ranking.exact(model, model.measure("Fed"), Plans.measures(), new Ranking.Extent(1, true));
    assertThat(ranking.screened()).isTrue();
    assertThat(ranking.stages().get(0).value().complement().orElseThrow())
        .isEqualTo(Plans.bestByTrying(model, 0));
  }
}
