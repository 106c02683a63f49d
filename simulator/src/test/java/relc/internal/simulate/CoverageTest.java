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
import relc.internal.sampling.Interval;
import relc.internal.testkit.Models;

/** Over many seeds, the 95% intervals hold the exact value about 95 times in 100. */
class CoverageTest {
  private static final int SEEDS = 200;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p = 0.8            | reliability(1, 9) | PLAIN     | 400
      p = 0.8            | ehc(1, 3)         | PLAIN     | 600
      lambda = 1         | mttf(1, 9)        | PLAIN     | 300
      lambda = 1, mu = 4 | mtbf(1, 9)        | PLAIN     | 200
      q = 1e-5           | reliability(1, 9) | SPLITTING | 400
      q = 1e-5           | reliability(all)  | SPLITTING | 400
      """)
  void intervalsCoverAtTheirStatedRate(
      String law, String function, Sampling.Method method, int samples) {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [" + law + "]",
            Models.grid(3, 3),
            "measure M = " + function);
    Measure measure = model.measures().get(0);
    Value exact = new Measures(new BddBackend(), Job.unlimited()).evaluate(model, measure);
    int covered = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Interval interval =
          Simulations.sharpest(
              Simulations.simulator(samples, seed, method).estimate(model, measure));
      covered += Simulations.covers(interval, exact.complement().orElse(exact.value())) ? 1 : 0;
    }
    assertThat((double) covered / SEEDS).isBetween(0.92, 0.995);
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
