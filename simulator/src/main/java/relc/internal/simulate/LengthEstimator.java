package relc.internal.simulate;

import relc.internal.backend.Value;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/** The mean length of the best working path, over the sampled states that have one. */
final class LengthEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;
  private static final int DETOURS = 0;

  private final double shortest;
  private final double longest;

  LengthEstimator(SampledProblem problem, double longest, long seed) {
    super(problem, seed);
    this.shortest = Math.max(0, new SampleState(problem).length(problem.wiring));
    this.longest = longest;
  }

  @Override
  public int cells() {
    return 1;
  }

  @Override
  public Worker newWorker() {
    SampleState state = new SampleState(problem);
    return (index, tally) -> {
      state.fail(state.begin(seed, index));
      double length = state.length(state.wiring);
      if (length >= 0) {
        tally.observe(length);
        tally.add(DETOURS, length > shortest ? 1 : 0);
      }
    };
  }

  @Override
  Value read(Tally tally) {
    return Estimates.ofMean(
        Interval.ofMean(
            tally, shortest, tally.cell(DETOURS) >= ENOUGH_DETOURS ? tally.largest() : longest),
        tally.count() == 0 ? "the terminals connected in no sample" : null,
        "plain",
        tally.samples());
  }
}
