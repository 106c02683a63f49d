package relc.internal.simulate;

import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;

/** A sampler of a problem, which can read its own tally. */
abstract class Estimator implements Sampler {
  private static final long serialVersionUID = 1;

  final SampledProblem problem;
  final long seed;

  Estimator(SampledProblem problem, long seed) {
    this.problem = problem;
    this.seed = seed;
  }

  abstract Estimate read(Tally tally);

  /** Returns the most samples to take unless the user says how many. */
  long usualSamples() {
    return Long.MAX_VALUE;
  }

  @Override
  public long steps() {
    return problem.steps();
  }

  @Override
  public long workerBytes() {
    return problem.sceneBytes();
  }
}
