package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Runner;
import relc.internal.testkit.Models;

/**
 * Every estimator's interval must hold the exact value about 95 times in 100, even where time
 * scales are far apart.
 */
class StiffCoverageTest {
  private static final int SEEDS = 100;
  private static final Model FLAPPING =
      Models.parse(
          Quantities.ALL,
          "link fibre: s -- m [mttf = 100000, mttr = 1, length = 1]",
          "link radio: s -- m [mttf = 0.01, mttr = 0.001, length = 50]",
          "link tail: m -- t [mttf = 10000, mttr = 100, length = 2]",
          "measure Cycle = mtbf(s, t)",
          "measure Often = frequency((fibre or radio) and tail)",
          "measure Up = availability(s, t)",
          "measure Either = availability(fibre or radio)",
          "measure Life = mttf(s, t) [repair = false]",
          "measure Delay = ehc(s, t) [by = length]",
          "measure Rows = served(n, s) for n in nodes",
          "measure Soon = reliability(s, t) [time = 1, repair = true]");
  private static final Model WORN =
      Models.parse(
          Quantities.ALL,
          "link s -- m -- s [mttf = 50, mttr = 2]",
          "link m -- t [mttf = 9000, mttr = 100]",
          "link t -- u -- t [weibull_scale = 10, weibull_shape = 0.5]",
          "measure First = mttf(s, t) [repair = true]",
          "measure Lasts = reliability(s, t) [time = 300, repair = true]",
          "measure Life = mttf(t, u) [repair = false]");

  private static Interval estimate(
      Model model, String name, Sampling.Method method, long samples, long seed) {
    return Estimates.interval(
        new Simulator(new Sampling(samples, 0, seed, method), Runner.local(), Job.unlimited())
            .estimate(model, model.measure(name)));
  }

  @ParameterizedTest
  @CsvSource({
    "true, Cycle, PLAIN, 20000",
    "true, Cycle, SPLITTING, 2000",
    "true, Often, PLAIN, 2000",
    "true, Often, SPLITTING, 2000",
    "true, Up, PLAIN, 2000",
    "true, Up, SPLITTING, 2000",
    "true, Either, SPLITTING, 500",
    "true, Life, PLAIN, 1000",
    "true, Delay, PLAIN, 2000",
    "true, Rows, PLAIN, 2000",
    "true, Soon, PLAIN, 200",
    "false, First, PLAIN, 300",
    "false, Lasts, PLAIN, 300",
    "false, Life, PLAIN, 1000"
  })
  void theIntervalHoldsTheTruth(
      boolean flapping, String name, Sampling.Method method, long samples) {
    Model model = flapping ? FLAPPING : WORN;
    double truth =
        new Measures(Backends.BDD.create(), Job.unlimited())
            .evaluate(model, model.measure(name))
            .value();
    assertThat(
            IntStream.range(0, SEEDS)
                .mapToObj(seed -> estimate(model, name, method, samples, seed))
                .filter(interval -> interval.low() <= truth && truth <= interval.high())
                .count())
        .isGreaterThanOrEqualTo(90);
  }

  @Test
  void aWornPartWithRepairIsSampledByItsOwnLives() {
    // A life of almost exactly 10 and a repair of 1 on average: at 11, it is still down with a
    // chance of 1 / e.
    Model model =
        Models.parse(
            Quantities.ALL,
            "link a -- b [weibull_scale = 10, weibull_shape = 100, mttr = 1]",
            "measure At = availability(a, b) [time = 11]",
            "measure First = mttf(a, b) [repair = true]");
    assertThat(estimate(model, "At", Sampling.Method.AUTO, 20_000, 1).value())
        .isCloseTo(1 - Math.exp(-1), within(0.04));
    assertThat(estimate(model, "First", Sampling.Method.AUTO, 20_000, 1).value())
        .isCloseTo(9.943, within(0.01));
  }
}
