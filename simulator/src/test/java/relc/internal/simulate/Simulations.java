package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Runner;
import relc.internal.testkit.Models;

/** Short ways to a simulator. */
final class Simulations {
  private Simulations() {}

  static Simulator simulator(long samples, long seed, Sampling.Method method) {
    return new Simulator(
        new Sampling(samples, 0, seed, method), Runner.local(), new Job(1, null, null));
  }

  static Value estimate(long samples, String... lines) {
    Model model = Models.parse(Quantities.ALL, lines);
    return simulator(samples, 1, Sampling.Method.AUTO).estimate(model, model.measures().get(0));
  }

  /** Returns the estimate of the chance of failure, or else of the value. */
  static Interval sharpest(Value estimate) {
    return Estimates.complement(estimate) != null
        ? Estimates.complement(estimate)
        : Estimates.interval(estimate);
  }

  static boolean covers(Interval interval, double truth) {
    return interval.low() <= truth * (1 + 1e-12) && truth * (1 - 1e-12) <= interval.high();
  }

  /** Asserts that the truth is within twice the interval, which is about four standard errors. */
  static void assertNear(Interval interval, double truth) {
    assertThat(truth)
        .isBetween(
            (2 * interval.low() - interval.value()) * (1 - 1e-9),
            (2 * interval.high() - interval.value()) * (1 + 1e-9));
  }
}
