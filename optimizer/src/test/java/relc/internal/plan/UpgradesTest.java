package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.plan.PlanResult.Status;
import relc.internal.source.InputException;
import relc.internal.testkit.Models;

/** Continuous upgrades, against published values and closed forms. */
class UpgradesTest {
  static final String TWO_ROUTES =
      """
      default node [p = 0.5]
      node s [p = 1]
      link s -- a -- b -- t
      link s -- c -- d -- e -- t
      measure R = reliability(s, t)
      measure H = ehc(s, t)
      """;
  private static final String ONE_LINK = "link l: s -- t [p = 0.9]\nmeasure R = reliability(s, t)";

  @Test
  void theHopCountPapersTwoGoalsWantDifferentNodes() {
    assertThat(Plans.changes(Plans.solve(TWO_ROUTES, "minimize H", "upgrade nodes", "budget 0.2")))
        .isEqualTo(Map.of("a", 0.6, "b", 0.6));
    PlanResult safer = Plans.solve(TWO_ROUTES, "maximize R", "upgrade nodes", "budget 0.2");
    assertThat(Plans.changes(safer)).isEqualTo(Map.of("t", 0.7));
    assertThat(safer.status()).isEqualTo(Status.BEST_FOUND);
  }

  @Test
  void aRequirementIsMetAndNotOvershot() {
    PlanResult result =
        Plans.solve(TWO_ROUTES, "minimize H", "upgrade nodes", "budget 0.2", "require R >= 0.235");
    assertThat(Plans.after(result, "H").value()).isCloseTo(3.22935192374, within(1e-8));
    assertThat(Plans.after(result, "R").value()).isBetween(0.235 - 1e-13, 0.235 + 1e-8);
  }

  @Test
  void aLimitChoosesTheSubset() {
    PlanResult result =
        Plans.solve(TWO_ROUTES, "minimize H", "upgrade nodes", "budget 0.2", "limit 1");
    assertThat(result.changes()).hasSize(1);
    assertThat(Plans.after(result, "H").value()).isCloseTo(3.188405797101, within(1e-11));
  }

  @Test
  void infeasibleIsProvedOnlyWhereABoundShowsIt() {
    PlanResult far =
        Plans.solve(TWO_ROUTES, "minimize H", "upgrade nodes", "budget 0.2", "require R >= 0.5");
    PlanResult near =
        Plans.solve(TWO_ROUTES, "minimize H", "upgrade nodes", "budget 0.2", "require R >= 0.25");
    assertThat(List.of(far.status(), near.status())).containsOnly(Status.INFEASIBLE);
    assertThat(List.of(far.proved(), near.proved())).containsExactly(true, false);
    assertThat(near.changes()).isEmpty();
    assertThat(near.nearest().get(0).reached().value()).isCloseTo(0.240625, within(1e-6));
  }

  /** In series, the best q of a link is m c / (1 + m c) for its price c and one multiplier m. */
  @Test
  void aThousandLinksAtFiveNinesMeetTheirLagrangeCondition() {
    StringBuilder chain =
        new StringBuilder("default link [p = 0.99999]\nmeasure R = reliability(0, 1000)\n");
    double cost = 0;
    double logUp = 0;
    for (int i = 0; i < 1000; i++) {
      int price = 1 + i * 7 % 20;
      double q = Math.min(1e-5, 6e-7 * price / (1 + 6e-7 * price));
      cost += price * Math.log10(1e-5 / q);
      logUp += Math.log1p(-q);
      chain.append("link " + i + " -- " + (i + 1) + " [length = " + price + "]\n");
    }
    PlanResult result =
        Plans.solve(
            chain.toString(),
            "maximize R",
            "upgrade links [cost = length, per = nine]",
            "budget " + cost);
    assertThat(Plans.after(result, "R").complement().orElseThrow())
        .isCloseTo(-Math.expm1(logUp), withinPercentage(1e-7));
    assertThat(result.changes()).hasSize(800);
  }

  /** The least cost of what a budget achieves is that budget. */
  @ParameterizedTest
  @CsvSource({
    "0.9, per = nine, 6",
    "0.99999, per = nine, 9",
    "0.9, max = 0.999, 0.3",
    "0.99999, max = 1, 0.00003"
  })
  void leastCostUndoesBestWithinBudget(double p, String pricing, double budget) {
    String grid =
        Models.grid(3, 3)
            + "default link [p = "
            + p
            + "]\nset 1 -- 2, 5 -- 6, 8 -- 9 [length = 2]\ndefault link [length = 1]\nmeasure R = reliability(all)";
    String upgrade = "upgrade links [cost = length, " + pricing + "]";
    double q =
        Plans.after(Plans.solve(grid, "maximize R", upgrade, "budget " + budget), "R")
            .complement()
            .orElseThrow();
    PlanResult cheapest = Plans.solve(grid, "minimize cost", upgrade, "require R >= 1 - " + q);
    assertThat(cheapest.cost()).isCloseTo(budget, withinPercentage(1e-4));
    assertThat(Plans.after(cheapest, "R").complement().orElseThrow())
        .isLessThanOrEqualTo(q * (1 + 1e-11));
  }

  /**
   * The gradient at the start favours the short route, but only the long one can be made perfect.
   */
  @Test
  void aLocalOptimumIsLeftBehind() {
    PlanResult result =
        Plans.solve(
            "link short: s -- t [p = 0.8]\nlink s -- a -- b -- t [p = 0.5]\nmeasure R = reliability(s, t)",
            "maximize R",
            "upgrade links",
            "upgrade short [cost = 8]",
            "budget 1.5");
    assertThat(Plans.after(result, "R").complement()).hasValue(0);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void whatBuysNothingIsNotBought() {
    PlanResult result =
        Plans.solve(
            "default link [p = 0.9]\nlink cheap: s -- t\nlink dear: s -- t\nlink t -- stub\nmeasure R = reliability(s, t)",
            "maximize R",
            "upgrade links [cost = 5]",
            "upgrade cheap [cost = 1]");
    assertThat(Plans.changes(result)).isEqualTo(Map.of("cheap", 1.0));
    assertThat(result.cost()).isEqualTo(0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      maximize R; upgrade l [cost = 0]; budget 0                             | 0     | 0
      maximize R; upgrade l [cost = 0, per = nine]                           | 0     | 0
      maximize R; upgrade l; budget 0                                        | 0.1   | 0
      maximize R; upgrade l; limit 0                                         | 0.1   | 0
      maximize R; upgrade l [max = 0.9]; budget 1                            | 0.1   | 0
      maximize R; upgrade l [max = 0.5]; budget 1                            | 0.1   | 0
      maximize R; upgrade l [per = nine, max = 0.9999]                       | 1e-4  | 3
      maximize R; upgrade l [per = nine]; budget 100                         | 1e-101| 100
      maximize R; upgrade l; require R <= 0.95                               | 0.05  | 0.05
      minimize R; upgrade l; require R >= 0.95                               | 0.05  | 0.05
      minimize R; upgrade l; budget 1                                        | 0.1   | 0
      minimize cost; upgrade l [cost = 2, per = nine]; require R >= 0.99999  | 1e-5  | 8
      minimize cost; upgrade l; require R >= 1                               | 0     | 0.1
      minimize cost; upgrade l; require R >= 0.9                             | 0.1   | 0
      maximize R; upgrade l [per = nine]; option l [p = 0.999, cost = 1]; budget 2 | 1e-4 | 2
      """)
  void oneLinkAtTheEdges(String lines, double q, double cost) {
    PlanResult result = Plans.solve(ONE_LINK, lines.split(";", -1));
    assertThat(result.status()).isNotEqualTo(Status.INFEASIBLE);
    assertThat(Plans.after(result, "R").complement().orElseThrow()).isCloseTo(q, within(1e-9 * q));
    assertThat(result.cost()).isCloseTo(cost, within(1e-9));
  }

  @Test
  void endlessNinesAreRefused() {
    assertThatThrownBy(() -> Plans.solve(ONE_LINK, "maximize R", "upgrade l [per = nine]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("without end")
        .hasMessageContaining("budget");
  }

  @Test
  void aCandidateTerminalIsBuiltBeforeItIsUpgraded() {
    String model =
        "node t [p = 0.9]\nlink l: s -- t\nrisk duct [p = 0.8] = l\ncandidate t [cost = 1]\nmeasure R = reliability(s, t)";
    assertThat(Plans.solve(model, "maximize R", "upgrade t, duct", "budget 0.9").changes())
        .isEmpty();
    PlanResult result = Plans.solve(model, "maximize R", "upgrade t, duct", "budget 1.2");
    assertThat(Plans.changes(result)).isEqualTo(Map.of("t", 0.95, "duct", 0.95));
    assertThat(result.changes().get(0).action()).isEqualTo("build, upgrade");
  }
}
