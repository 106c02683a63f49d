package relc.internal.simulate;

import relc.internal.backend.Value;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The mean time between failures, by discrete events. Each sample starts in the steady state, runs
 * through some dozens of failures and repairs, and counts how often the network goes down. That
 * frequency needs no warm-up, and its reciprocal is the mtbf.
 */
final class CycleEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;

  private static final int EVENTS = 32;
  private static final int MOST_FAILURES = 0;
  private static final long CLOCK = Draws.key("clock");

  CycleEstimator(SampledProblem problem, long seed) {
    super(problem, seed);
  }

  @Override
  public int cells() {
    return 1;
  }

  @Override
  public long steps() {
    return EVENTS * super.steps();
  }

  @Override
  public Worker newWorker() {
    return new Timeline();
  }

  private final class Timeline implements Worker {
    private final SampleState state = new SampleState(problem);
    private final Variables variables = state.variables;
    private final Draws draws = new Draws();
    private double[] due = new double[0];
    private boolean[] down = new boolean[0];

    @Override
    public void sample(long index, Tally tally) {
      long stream = state.begin(seed, index);
      if (due.length < variables.count) {
        due = new double[variables.keys.length];
        down = new boolean[due.length];
      }
      draws.start(stream, CLOCK);
      double eventRate = 0;
      for (int v = 0; v < variables.count; v++) {
        down[v] = state.isDown(v, stream);
        state.change(v, down[v] ? 1 : 0);
        due[v] = stay(v);
        eventRate += 2 * variables.mu[v] * variables.q[v];
      }
      tally.observe(eventRate == 0 ? 0 : failuresUntil(EVENTS / eventRate) * eventRate / EVENTS);
      // While a slow component is down, every failure of a fast one can be the network's. The
      // interval must allow for that unseen.
      tally.add(MOST_FAILURES, eventRate / 2);
    }

    private int failuresUntil(double horizon) {
      int failures = 0;
      boolean working = state.works();
      for (int v = soonest(due, variables.count);
          due[v] < horizon;
          v = soonest(due, variables.count)) {
        down[v] = !down[v];
        state.change(v, down[v] ? 1 : -1);
        due[v] += stay(v);
        // A repair cannot break the network, nor a failure mend it.
        if (working == down[v]) {
          working = state.works();
          failures += down[v] && !working ? 1 : 0;
        }
      }
      return failures;
    }

    private double stay(int variable) {
      return draws.nextExponential()
          / (down[variable] ? variables.mu[variable] : variables.lambda[variable]);
    }
  }

  @Override
  Value read(Tally tally) {
    return between(
        Interval.ofUnboundedMean(tally, tally.cell(MOST_FAILURES) / (double) tally.samples()),
        "failure-and-repair",
        tally);
  }

  /** Returns the mtbf that a frequency of failures means. */
  static Value between(Interval frequency, String method, Tally tally) {
    return Estimates.ofMean(
        frequency.reciprocal(),
        frequency.value() == 0 ? "the network went down in no sample" : null,
        method,
        tally.samples());
  }
}
