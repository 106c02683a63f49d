package relc.internal.simulate;

import relc.internal.backend.Value;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;

/** A sampler of a problem, which counts its work and can read its own tally. */
abstract class MeasureSampler implements Sampler {
  private static final long serialVersionUID = 1;

  static final String NEVER_CONNECTED = "the terminals never connect";
  static final String NEVER_FAILS = "the event can hold through components that never fail";

  static final String NO_OUTAGE = "the network went down in no sample";

  final SampledProblem problem;
  final long seed;

  MeasureSampler(SampledProblem problem, long seed) {
    this.problem = problem;
    this.seed = seed;
  }

  abstract Value read(Tally tally);

  /** Returns whether a family's total must be made of its rows, being no mean over the samples. */
  boolean isRatio() {
    return false;
  }

  /** Returns the work that it took to make this, on one thread. */
  long setup() {
    return 0;
  }

  /** Returns whether more samples would change nothing. */
  boolean isHopeless() {
    return false;
  }

  /** Returns the most work to do unless the user says how many samples to take. */
  double usualSteps() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public long steps() {
    return problem.steps();
  }

  @Override
  public long workerBytes() {
    return problem.stateBytes();
  }
}
