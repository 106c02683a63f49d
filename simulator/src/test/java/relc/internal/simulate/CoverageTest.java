package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/** Over many seeds, the 95% intervals hold the exact value about 95 times in 100. */
class CoverageTest {
  private static final int SEEDS = 200;

  private static Model grid(String law, String function) {
    return Models.parse(
        Quantities.ALL, "default link [" + law + "]", Models.grid(3, 3), "measure M = " + function);
  }

  private static double coverage(
      Model model, Sampling.Method method, int samples, int seeds, String ran, double widest) {
    Measure measure = model.measures().get(0);
    Value exact = new Measures(new BddBackend(), Job.unlimited()).evaluate(model, measure);
    int covered = 0;
    double errors = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Value estimate = Simulations.simulator(samples, seed, method).estimate(model, measure);
      double truth = exact.complement().orElse(exact.value());
      covered += Simulations.covers(Simulations.sharpest(estimate), truth) ? 1 : 0;
      errors += Estimates.relativeError(estimate);
      assertThat(estimate.effort().backend()).matches(ran);
    }
    assertThat(errors / seeds).isLessThan(widest);
    return (double) covered / seeds;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p = 0.8            | reliability(1, 9)                              | 400
      p = 0.8            | reliability(n, 9) for n in nodes               | 900
      p = 0.8            | ehc(1, 3)                                      | 600
      lambda = 1         | mttf(1, 9)                                     | 300
      lambda = 1         | mttf(n, 9) [repair = false] for n in nodes     | 300
      lambda = 1, mu = 4 | mtbf(1, 9)                                     | 600
      lambda = 1, mu = 2 | mttf(1, 9) [repair = true]                     | 150
      """)
  void plainIntervalsCoverAtTheirStatedRate(String law, String function, int samples) {
    assertThat(
            coverage(
                grid(law, function),
                Sampling.Method.PLAIN,
                samples,
                SEEDS,
                "plain|first-failure|history",
                0.5))
        .isBetween(0.92, 0.995);
  }

  /** These allow for more than they see, so they may always cover; but they must be narrow too. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      q = 1e-5             | reliability(1, 9)                                       | splitting | 0.1
      q = 1e-5             | reliability(all)                                        | splitting | 0.1
      q = 1e-5             | availability(connected(1, 9) or connected(1, 3))        | splitting | 0.3
      lambda = 1, mu = 1e4 | frequency(1, 9)                                         | splitting | 0.1
      q = 0.045            | reliability(n, 5) for n in nodes | cuts      | 0.5
      lambda = 1, mu = 200 | mttf(1, 9) [repair = true]                              | outages   | 0.1
      lambda = 1, mu = 200 | reliability(1, 9) [time = 5, repair = true]             | outages   | 0.1
      p = 0.8              | ehc(n, 9) for n in nodes                                | plain     | 0.1
      """)
  void rareFailuresAreCovered(String law, String function, String method, double widest) {
    assertThat(
            coverage(
                grid(law, function),
                Sampling.Method.AUTO,
                method.equals("cuts") ? 8000 : 600,
                40,
                method,
                widest))
        .isGreaterThanOrEqualTo(0.92);
  }

  @Test
  void theRowsOfARarelyFailingFamilyShareTheirSamples() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [q = 1e-3]",
            Models.grid(4, 8),
            "measure M = reliability(n, 2) for n in nodes");
    assertThat(coverage(model, Sampling.Method.AUTO, 1000, 25, "splitting", 0.3))
        .isGreaterThanOrEqualTo(0.92);
  }

  @Test
  void splittingStaysHonestWhenTheCutThatDominatesIsSeldomTheOneLeft() {
    // At the levels where states are settled, the 40 cuts of three links hide the one of two.
    StringBuilder chain = new StringBuilder("link 40 -- 41\n".repeat(2));
    for (int i = 0; i < 40; i++) {
      chain.append(("link " + i + " -- " + (i + 1) + "\n").repeat(3));
    }
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [q = 1e-6]",
            chain.toString(),
            "measure R = reliability(0, 41)");
    int covered = 0;
    for (int seed = 0; seed < 60; seed++) {
      Value estimate =
          Simulations.simulator(seed % 2 == 0 ? 10 : 250, seed, Sampling.Method.SPLITTING)
              .estimate(model, model.measures().get(0));
      covered += Simulations.covers(Estimates.complement(estimate), 1e-12 + 40e-18) ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(55);
  }
}
