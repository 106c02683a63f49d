package relc.internal.simulate;

import relc.internal.backend.Value;
import relc.internal.sampling.Tally;

/** The share of sampled states in which the terminals connect. */
final class PlainEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;

  PlainEstimator(SampledProblem problem, long seed) {
    super(problem, seed);
  }

  @Override
  public Worker newWorker() {
    SampleState state = new SampleState(problem);
    return (index, tally) -> {
      state.fail(state.begin(seed, index));
      tally.observe(state.works() ? 1 : 0);
    };
  }

  @Override
  Value read(Tally tally) {
    return Estimates.ofShare(tally.positive(), tally.samples(), "plain");
  }
}
