package relc.internal.simulate;

import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.Estimator;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Runner;

/** The simulator as the analyses' {@link Estimator}. Its caller closes the runner. */
public record MonteCarlo(long seed, Runner runner) implements Estimator {
  @Override
  public Value estimate(Model model, Measure measure, double work, Tolerance tolerance, Job job) {
    return new Simulator(Sampling.of(seed), runner, job)
        .estimate(model, measure, Budget.of(work, tolerance));
  }

  /** Its calls are many and short, so they stay on this machine. */
  @Override
  public OnSamples onSamples(Model model, Measure measure, double work, int stream, Job job) {
    return new CommonSamples(model, measure, work, Sampling.of(Draws.stream(seed, stream)), job);
  }
}
