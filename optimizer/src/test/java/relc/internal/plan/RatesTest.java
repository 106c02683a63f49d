package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import relc.internal.model.Failure;
import relc.internal.plan.PlanResult.Status;
import relc.internal.source.InputException;

/** Plans on parts with rates, and on the measures that need them. */
class RatesTest {
  private static final String UNREPAIRED =
      "link x: s -- a [lambda = 0.04]\nlink y: a -- t [lambda = 0.01]\nmeasure Life = mttf(s, t)\nmeasure Mission = reliability(s, t) [time = 10]";

  @Test
  void anUpgradeLowersLambdaAndKeepsMu() {
    PlanResult result =
        Plans.solve(
            "link l: s -- t [lambda = 1, mu = 9]\nmeasure B = mtbf(s, t)",
            "maximize B",
            "upgrade l [per = nine]",
            "budget 1");
    Failure.Repairable after = (Failure.Repairable) result.changes().get(0).after();
    assertThat(after.mu()).isEqualTo(9);
    assertThat(after.lambda()).isCloseTo(9.0 / 99, within(1e-15));
    assertThat(Plans.after(result, "B").value()).isCloseTo(11 + 1.0 / 9, within(1e-12));
  }

  /** In series the rates add, so two nines in all bring both to the same lambda, 0.002. */
  @Test
  void aNineOfAPartWithoutRepairIsATenthOfItsLambda() {
    assertThat(
            Plans.after(
                    Plans.solve(
                        UNREPAIRED, "maximize Life", "upgrade links [per = nine]", "budget 2"),
                    "Life")
                .value())
        .isCloseTo(250, within(1e-6));
    assertThat(
            Plans.solve(
                    UNREPAIRED,
                    "minimize cost",
                    "upgrade links [per = nine]",
                    "require Life >= 250")
                .cost())
        .isCloseTo(2, within(1e-7));
  }

  @Test
  void aPartWithoutRepairHasItsPAtTheTimeOfTheMeasure() {
    PlanResult result = Plans.solve(UNREPAIRED, "maximize Mission", "upgrade links", "budget 0.1");
    assertThat(Plans.changes(result)).containsOnlyKeys("x");
    assertThat(result.changes().get(0).p()).isCloseTo(Math.exp(-0.4) + 0.1, within(1e-9));
    assertThat(Plans.after(result, "Mission").value())
        .isCloseTo((Math.exp(-0.4) + 0.1) * Math.exp(-0.1), within(1e-9));
  }

  @Test
  void whatLacksARateOrAProbabilityIsNamed() {
    assertThatThrownBy(() -> Plans.solve(UNREPAIRED, "maximize Life", "upgrade y", "budget 1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("link 'y'")
        .hasMessageContaining("per = nine");
    assertThatThrownBy(() -> Plans.solve(UNREPAIRED, "maximize Life", "option y [p = 0.99]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("option for link 'y'")
        .hasMessageContaining("'Life'");
  }

  @Test
  void aSlowerRepairCanRaiseAnMtbf() {
    PlanResult result =
        Plans.solve(
            "link l: s -- t [mttf = 10, mttr = 1]\nmeasure B = mtbf(s, t)",
            "maximize B",
            "option l [mttf = 11, mttr = 0.1]",
            "option l [mttf = 9, mttr = 5]");
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Plans.after(result, "B").value()).isCloseTo(14, within(1e-12));
  }

  /** A better link to a poor relay draws packets away from the direct link. */
  @Test
  void aLinkThatLowersAUrfIsLeftAlone() {
    PlanResult result =
        Plans.solve(
            "link direct: s -> t [p = 0.8]\nlink lure: s -> a [p = 0.5]\nlink a -> t [p = 0.1]\nmeasure U = urf(s, t)",
            "maximize U",
            "upgrade direct, lure [max = 0.9]");
    assertThat(Plans.changes(result)).isEqualTo(Map.of("direct", 0.9));
  }
}
