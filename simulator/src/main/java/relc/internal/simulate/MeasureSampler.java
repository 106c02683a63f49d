package relc.internal.simulate;

import relc.internal.backend.Value;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;

/** A sampler of a problem, which can read its own tally. */
abstract class MeasureSampler implements Sampler {
  private static final long serialVersionUID = 1;

  /** After so many detours, the longest seen is a fair guess at one that was not. */
  static final int ENOUGH_DETOURS = 30;

  final SampledProblem problem;
  final long seed;

  MeasureSampler(SampledProblem problem, long seed) {
    this.problem = problem;
    this.seed = seed;
  }

  abstract Value read(Tally tally);

  /** Returns the most samples to take unless the user says how many. */
  long usualSamples() {
    return Long.MAX_VALUE;
  }

  /** Returns the place of the earliest among the first so many times. */
  static int soonest(double[] due, int count) {
    int soonest = 0;
    for (int v = 1; v < count; v++) {
      soonest = due[v] < due[soonest] ? v : soonest;
    }
    return soonest;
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
