package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static relc.internal.simulate.Simulations.assertNear;
import static relc.internal.simulate.Simulations.estimate;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.radio.Deployment;
import relc.internal.source.InputException;
import relc.internal.testkit.Models;

class WirelessSimulationTest {
  private static final String ENDS = "node s [x = 7.5, y = 15]\nnode t [x = 22.5, y = 15]";
  private static final String SHADOWING =
      "radio shadowing [power = -17, sensitivity = -90, exponent = 3, sigma = 8, decorrelation = 20";

  /** The share of a 30 by 30 field that is within 10 of two points 15 apart. */
  private static final double LENS = (200 * Math.acos(0.75) - 7.5 * Math.sqrt(175)) / 900;

  @Test
  void relaysHelpWhereTheyLandWithinRangeOfBothEnds() {
    String model =
        ENDS + "\nscatter relay [count = 1, width = 30, height = 30]\nradio disk [range = 10]";
    assertNear(
        Estimates.interval(
            estimate(
                50_000,
                model,
                "default link [p = 0.9]",
                "node relay [p = 0.5]",
                "measure R = reliability(s, t)")),
        LENS * 0.81 * 0.5);
    assertNear(
        Estimates.interval(
            estimate(50_000, model, "default link [lambda = 1]", "measure M = mttf(s, t)")),
        LENS / 2);
    assertNear(
        Estimates.interval(
            estimate(20_000, model, "default link [lambda = 1, mu = 3]", "measure M = mtbf(s, t)")),
        1 / (LENS * 2 * 0.75 * 0.75));
    assertNear(
        Estimates.complement(
            estimate(
                50_000,
                model.replace("count = 1", "count = 5"),
                "measure R = reliability(s, t) [hops = 2]")),
        Math.pow(1 - LENS, 5));
  }

  @Test
  void aLinkOfTheModelReplacesTheRadios() {
    assertNear(
        Estimates.interval(
            estimate(
                5000,
                "node s [x = 0, y = 0]",
                "scatter r [count = 1, width = 1, height = 1]",
                "radio disk [range = 5]",
                "link s -- r1 [p = 0.25]",
                "measure R = reliability(all)")),
        0.25);
  }

  @Test
  void aScatterOfNoAreaIsALognormalLinkOfKnownLength() {
    assertNear(
        Estimates.complement(
            estimate(
                50_000,
                "node s [x = 0, y = 0]",
                "scatter r [count = 1, x = 5, y = 12, width = 0, height = 0]",
                "radio lognormal [range = 10, psi = 1.5]",
                "measure R = reliability(all)")),
        new NormalDistribution().cumulativeProbability(10 * Math.log10(1.3) / 1.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "]\nnode t [x = 10, y = 0]",
        ", resolution = 2]\nnode t [x = 10, y = 0]",
        "]\nscatter t [count = 1, x = 10, width = 0, height = 0]",
        ", resolution = 2]\nscatter t [count = 1, x = 10, width = 0, height = 0]"
      })
  void oneShadowedLinkHasTheDeviationOfTheFormula(String rest) {
    assertNear(
        Estimates.interval(
            estimate(
                30_000, "node s [x = 0, y = 0]", SHADOWING + rest, "measure R = reliability(all)")),
        new NormalDistribution().cumulativeProbability(3 / (8 * (1 - Math.exp(-0.5)))));
  }

  @Test
  void linksThatShareANodeKeepACorrelationOfOneHalf() {
    // Without margin, two deviates of correlation r are both negative with chance 1/4 + asin(r) /
    // (2 pi).
    assertNear(
        Estimates.interval(
            estimate(
                30_000,
                "node a [x = -10, y = 0]",
                "node b [x = 0, y = 0]",
                "node c [x = 10, y = 0]",
                "link a -- c [p = 0]",
                "radio shadowing [power = -20, sensitivity = -90, exponent = 3, sigma = 8, decorrelation = 0]",
                "measure R = reliability(all)")),
        1 / 3.0);
  }

  @ParameterizedTest
  @CsvSource({"9.5, 0.25, 0.05", "7.5, 1.5, 0.33", "4.5, 2.5, 0.52"})
  void theMeanLinkFailureIsThatOfThePapersTopologyD(double range, double psi, double published) {
    Model model =
        Models.parse(
            Quantities.ALL,
            "scatter n [count = 20, width = 30, height = 30]",
            "radio lognormal [range = " + range + ", psi = " + psi + "]");
    Deployment deployment =
        Simulations.simulator(4000, 1, Sampling.Method.AUTO).deployment(model).orElseThrow();
    assertThat(deployment.linkFailure().value()).isCloseTo(published, within(0.03));
  }

  @Test
  void twoScatteredNodesAreNeighboursAsTheGeometrySays() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "scatter n [count = 2, width = 1, height = 1]",
            "radio disk [range = 0.3]");
    Deployment deployment =
        Simulations.simulator(20_000, 1, Sampling.Method.AUTO).deployment(model).orElseThrow();
    assertNear(deployment.connected(), Math.PI * 0.09 - 8 / 3.0 * 0.027 + 0.0081 / 2);
    assertThat(deployment.degrees().get(0).sampled()).isEqualTo(deployment.connected());
    double a = 2 * Math.PI * 0.09;
    assertThat(deployment.degrees().get(1).formula())
        .isCloseTo(Math.pow(1 - (1 + a) * Math.exp(-a), 2), within(1e-12));
  }

  @Test
  void spacingKeepsNodesApartOrIsRefused() {
    String rest = "radio disk [range = 0.99]\nmeasure R = reliability(n1, n2)";
    assertThat(
            estimate(2000, "scatter n [count = 5, width = 4, height = 4, spacing = 1]", rest)
                .value())
        .isZero();
    assertThatThrownBy(
            () -> estimate(10, "scatter n [count = 50, width = 4, height = 4, spacing = 1]", rest))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no room");
  }
}
