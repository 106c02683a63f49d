package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static relc.internal.simulate.Simulations.assertNear;
import static relc.internal.simulate.Simulations.estimate;
import static relc.internal.simulate.Simulations.simulator;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Runner;
import relc.internal.source.InputException;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class SimulatorTest {
  private static final String BRIDGE = "link s -- a -- t\nlink s -- b -- t\nlink a -- b";

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SPLITTING"})
  void everyConnectivityMeasureAgreesWithEnumeration(Sampling.Method method) {
    for (long seed = 0; seed < 40; seed++) {
      Model model = Models.parse(Quantities.ALL, Models.random(seed));
      for (Measure measure : model.measures()) {
        boolean hops = measure.unit() == Unit.HOPS;
        Enumeration truth = Enumeration.of(model.network(), measure);
        Value estimate =
            simulator(2000, seed, hops ? Sampling.Method.AUTO : method).estimate(model, measure);
        if (!hops) {
          assertNear(Estimates.complement(estimate), truth.apart());
        } else if (estimate.reason() == null) {
          assertNear(Estimates.interval(estimate), truth.meanHops());
          estimate
              .distribution()
              .forEach(
                  (length, mass) ->
                      assertThat(mass).isCloseTo(truth.distribution().get(length), within(0.045)));
        }
      }
    }
  }

  @Test
  void rareFailuresOfEveryKindOfComponentAgreeWithEnumeration() {
    for (long seed = 100; seed < 130; seed++) {
      Model model =
          Models.parse(
              Quantities.ALL, Models.random(seed).replaceAll("p = 0\\.(\\d\\d)", "q = $1e-7"));
      for (Measure measure : model.measures().subList(0, 7)) {
        Interval failure =
            Estimates.complement(
                simulator(2000, seed, Sampling.Method.AUTO).estimate(model, measure));
        assertNear(failure, Enumeration.of(model.network(), measure).apart());
        assertThat(failure.value() == 0 ? 0 : failure.relativeError()).isLessThan(0.5);
      }
    }
  }

  @Test
  void theErrorOfSplittingDoesNotGrowAsFailuresGetRarer() {
    // The two corners have two links each, and every other cut has three.
    Value estimate =
        estimate(
            5000, "default link [q = 1e-100]", Models.grid(5, 5), "measure R = reliability(1, 25)");
    assertThat(estimate.effort().backend()).isEqualTo("splitting");
    assertNear(Estimates.complement(estimate), 2e-200);
    assertThat(Estimates.relativeError(estimate)).isLessThan(0.1);
  }

  @Test
  void theIntervalIsClopperAndPearsonsWhenOnlyOneOutcomeIsSeen() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -- t [q = 1e-9]",
            "link t -- u [p = 1e-9]",
            "measure Up = reliability(s, t)",
            "measure Down = reliability(t, u)");
    Simulator simulator = simulator(1000, 1, Sampling.Method.PLAIN);
    double bound = 1 - Math.pow(0.025, 1e-3);
    assertThat(Estimates.interval(simulator.estimate(model, model.measure("Up"))).low())
        .isCloseTo(1 - bound, within(1e-12));
    assertThat(Estimates.interval(simulator.estimate(model, model.measure("Down"))).high())
        .isCloseTo(bound, within(1e-12));
  }

  @Test
  void aDetourThatWasNeverSeenIsWithinTheInterval() {
    Value estimate =
        estimate(
            1000, "link s -- t [q = 1e-4]", "link s -- a -- b -- c -- t", "measure H = ehc(s, t)");
    assertThat(estimate.value()).isEqualTo(1);
    assertThat(Estimates.interval(estimate).high()).isGreaterThan(1 + 3 * 3.0 / 1000);
  }

  @Test
  void candidatesAreAbsent() {
    assertNear(
        Estimates.interval(
            estimate(
                4000,
                "default link [p = 0.5]",
                "link s -- t",
                "link s -- a -- t",
                "candidate a",
                "measure R = reliability(s, t)")),
        0.5);
  }

  @Test
  void measuresOverTimeAgreeWithClosedForms() {
    String pair = "link s -- t [mttf = 1000, mttr = 100]\nlink s -- t [mttf = 250, mttr = 50]";
    assertNear(
        Estimates.interval(estimate(20_000, pair, "measure M = mttf(s, t)")), 1000 + 250 - 200);
    assertNear(
        Estimates.interval(estimate(20_000, pair, "measure M = mtbf(s, t)")),
        11 * 6 / (1 / 100.0 + 1 / 50.0));
    assertNear(
        Estimates.complement(estimate(20_000, pair, "measure R = reliability(s, t) [time = 500]")),
        Math.expm1(-0.5) * Math.expm1(-2));
    assertNear(
        Estimates.complement(estimate(20_000, pair, "measure A = availability(s, t) [time = 50]")),
        Math.expm1(-0.55) / 11 * Math.expm1(-1.2) / 6);
  }

  @Test
  void theMtbfOfAReliableNetworkComesFromSplitting() {
    Value estimate =
        estimate(5000, "default link [lambda = 1e-6, mu = 1]", BRIDGE, "measure M = mtbf(s, t)");
    assertThat(estimate.effort().backend()).isEqualTo("splitting");
    assertNear(Estimates.interval(estimate), 1 / 4e-12);
    assertThat(Estimates.relativeError(estimate)).isLessThan(0.1);
  }

  @Test
  void aPathThatCannotFailLivesForEver() {
    Value estimate =
        estimate(100, "link s -- t", "link s -- t [mttf = 1]", "measure M = mttf(s, t)");
    assertThat(estimate.value()).isInfinite();
    assertThat(estimate.reason()).contains("never fail");
  }

  @Test
  void packetsArriveAsTheRoutingMetricsSay() {
    String dag =
        "link a -> u [p = 0.9]\nlink a -> b [p = 0.6]\nlink u -> b [p = 0.5]\nlink a -> lost [p = 0.5]";
    assertNear(Estimates.interval(estimate(20_000, dag, "measure M = fpp(a, b)")), 1 - 0.4 * 0.55);
    assertNear(
        Estimates.interval(estimate(20_000, dag, "measure M = rrurf(a, b)")),
        0.6 + 0.4 * 0.9 * 0.5);
    assertNear(
        Estimates.interval(estimate(20_000, dag, "measure M = urf(a, b)")),
        0.6 * (1 - 0.7 + 0.15) + 0.45 * (1 - 0.55 + 0.1));
  }

  @Test
  void threadsChangeNoDigitAndTheRunStopsAtTheErrorAskedFor() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [lambda = 1, mu = 9]",
            Models.grid(3, 3),
            "measure R = reliability(1, 9)",
            "measure M = mttf(1, 9)");
    Sampling sampling = new Sampling(10_000_000, 0.01, 7, Sampling.Method.AUTO);
    for (Measure measure : model.measures()) {
      Value one =
          new Simulator(sampling, Runner.local(), new Job(1, null, null)).estimate(model, measure);
      assertThat(
              new Simulator(sampling, Runner.local(), new Job(3, null, null))
                  .estimate(model, measure))
          .isEqualTo(one);
      assertThat(Estimates.relativeError(one)).isBetween(0.005, 0.01);
    }
  }

  @Test
  void aBetterNetworkNeverSamplesWorse() {
    double previous = 0;
    for (int i = 0; i < 20; i++) {
      double value =
          estimate(
                  200,
                  "default link [p = " + (0.5 + i / 1000.0) + "]",
                  BRIDGE,
                  "link x -- y\n".repeat(i),
                  "measure R = reliability(s, t)")
              .value();
      assertThat(value).isGreaterThanOrEqualTo(previous);
      previous = value;
    }
  }

  @Test
  void aLawThatLacksWhatTheMeasureNeedsIsRefused() {
    assertThatThrownBy(() -> estimate(10, "link s -- t [p = 0.9]", "measure M = mttf(s, t)"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no failure rate");
    assertThatThrownBy(() -> estimate(10, "link s -- t [p = 0.9]", "measure M = urf(s, t)"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("two-way");
  }

  @Test
  void boundsAndIntervalsCoverALengthOfBillions() {
    StringBuilder text = new StringBuilder("attribute delay\nmeasure D = ehc(s, t) [by = delay]\n");
    double weighted = 0;
    for (int i = 1; i <= 40; i++) {
      text.append("link s -- t [p = 0.5, delay = " + i + "e10]\n");
      weighted += i * 1e10 * Math.pow(0.5, i);
    }
    double mean = weighted / (1 - Math.pow(0.5, 40));
    Model model = Models.parse(Quantities.ALL, text.toString());
    Value proved =
        new Measures(new BddBackend(), Tolerance.of(1e9), Job.unlimited())
            .evaluate(model, model.measure("D"));
    assertThat(Simulations.covers(Estimates.interval(proved), mean)).isTrue();
    assertThat(
            Simulations.covers(
                Estimates.interval(Simulations.estimate(2000, text.toString())), mean))
        .isTrue();
  }
}
