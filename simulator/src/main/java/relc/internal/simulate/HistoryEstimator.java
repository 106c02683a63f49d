package relc.internal.simulate;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.job.TooLargeException;
import relc.internal.output.Numbers;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The first outage while components are repaired. Each sample starts with all of them new, and
 * follows every failure and repair.
 */
final class HistoryEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;
  private static final String METHOD = "history";
  private static final long CLOCK = Draws.key("history");
  private static final int PILOT_SAMPLES = 8;
  private static final long MOST_EVENTS = 20_000_000;

  /** Some ten seconds. */
  private static final double USUAL_STEPS = 1e10;

  private static final long LEAST_SAMPLES = 100;
  private static final int ENDLESS = 0;

  private final double horizon;
  private final long events;

  /** Without a time, it estimates the mean time. */
  HistoryEstimator(SampledProblem problem, OptionalDouble time, long seed) {
    super(problem, seed);
    horizon = time.orElse(Double.POSITIVE_INFINITY);
    History pilot = new History();
    IntStream.rangeClosed(1, PILOT_SAMPLES).forEach(index -> pilot.outage(-index));
    events = 1 + pilot.eventsSoFar / PILOT_SAMPLES;
  }

  @Override
  public int cells() {
    return 1;
  }

  @Override
  public long steps() {
    return events * (20 + super.steps());
  }

  @Override
  long usualSamples() {
    return Math.max(LEAST_SAMPLES, (long) (USUAL_STEPS / (double) steps()));
  }

  @Override
  public Worker newWorker() {
    return new History();
  }

  private final class History implements Worker {
    private final SampleState state = new SampleState(problem);
    private final Variables variables = state.variables;
    private final Draws draws = new Draws();
    private double[] due = new double[0];
    private boolean[] down = new boolean[0];
    private long eventsSoFar;

    @Override
    public void sample(long index, Tally tally) {
      double outage = outage(index);
      if (Double.isFinite(horizon)) {
        tally.observe(outage > horizon ? 1 : 0);
      } else if (Double.isFinite(outage)) {
        tally.observe(outage);
      } else {
        tally.add(ENDLESS, 1);
      }
    }

    /** Returns the time of the first outage, which is infinite if none comes before the horizon. */
    double outage(long index) {
      draws.start(state.begin(seed, index), CLOCK);
      if (!state.works() || cannotFail()) {
        return state.works() ? Double.POSITIVE_INFINITY : 0;
      }
      if (due.length < variables.count) {
        due = new double[variables.keys.length];
        down = new boolean[due.length];
      }
      for (int v = 0; v < variables.count; v++) {
        down[v] = false;
        due[v] = variables.laws[v].life(draws.nextExponential());
      }
      for (long count = 0; count < MOST_EVENTS; count++, eventsSoFar++) {
        int v = soonest(due, variables.count);
        double now = due[v];
        if (now > horizon) {
          return Double.POSITIVE_INFINITY;
        }
        down[v] = !down[v];
        state.change(v, down[v] ? 1 : -1);
        if (down[v] && !state.works()) {
          return now;
        }
        due[v] =
            now
                + (down[v]
                    ? draws.nextExponential() / variables.mu[v]
                    : variables.laws[v].life(draws.nextExponential()));
      }
      throw new TooLargeException(
          "one sample takes over " + Numbers.count(MOST_EVENTS, "failure") + " and repairs",
          "ask for the mean up time of mtbf(...), which is close to the first where outages are short and rare");
    }

    private boolean cannotFail() {
      for (int v = 0; v < variables.count; v++) {
        state.change(v, 1);
      }
      boolean works = state.works();
      for (int v = 0; v < variables.count; v++) {
        state.change(v, -1);
      }
      return works;
    }
  }

  @Override
  Value read(Tally tally) {
    if (Double.isFinite(horizon)) {
      return Estimates.ofShare(tally.positive(), tally.samples(), METHOD);
    }

    return tally.cell(ENDLESS) > 0
        ? Estimates.infinite(
            "the event can hold through components that never fail", METHOD, tally.samples())
        : Estimates.ofMean(Interval.ofUnboundedMean(tally, 0), null, METHOD, tally.samples());
  }
}
