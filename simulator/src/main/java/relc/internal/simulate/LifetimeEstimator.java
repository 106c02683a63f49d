package relc.internal.simulate;

import relc.internal.backend.Value;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The mean time to first failure. Each sample gives every component a lifetime, and finds the one
 * that ends the network's by bisection, in a logarithmic number of searches.
 */
final class LifetimeEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;

  private static final String METHOD = "first-failure";
  private static final int ENDLESS = 0;
  private static final int LONGEST_MEAN = 1;

  LifetimeEstimator(SampledProblem problem, long seed) {
    super(problem, seed);
  }

  @Override
  public int cells() {
    return 2;
  }

  @Override
  public long steps() {
    return 12 * super.steps();
  }

  @Override
  public Worker newWorker() {
    return new Lives();
  }

  private final class Lives implements Worker {
    private final SampleState state = new SampleState(problem);
    private double[] lives = new double[0];
    private int[] open = new int[0];

    @Override
    public void sample(long index, Tally tally) {
      long stream = state.begin(seed, index);
      Variables variables = state.variables;
      if (lives.length < variables.count) {
        lives = new double[variables.keys.length];
        open = new int[lives.length];
      }
      double longestMean = 0;
      for (int v = 0; v < variables.count; v++) {
        open[v] = v;
        lives[v] = variables.laws[v].life(Draws.exponential(stream, variables.keys[v]));
        longestMean = Math.max(longestMean, 1 / variables.lambda[v]);
      }
      tally.add(LONGEST_MEAN, longestMean);
      double life = state.works() ? firstFailure() : 0;
      if (Double.isInfinite(life)) {
        tally.add(ENDLESS, 1);
      } else {
        tally.observe(life);
      }
    }

    /**
     * The network outlives the variables before {@code from}, which are down, and dies before those
     * from {@code to} on.
     */
    private double firstFailure() {
      double end = Double.POSITIVE_INFINITY;
      int from = 0;
      int to = state.variables.count;
      while (from < to) {
        int pivot = partition(from, to);
        state.change(open, from, pivot + 1, 1);
        if (state.works()) {
          from = pivot + 1;
        } else {
          state.change(open, from, pivot + 1, -1);
          end = lives[open[pivot]];
          to = pivot;
        }
      }
      return end;
    }

    /** Puts the lives shorter than the middle entry's before it, and returns its new place. */
    private int partition(int from, int to) {
      swap((from + to) >>> 1, to - 1);
      double pivot = lives[open[to - 1]];
      int shorter = from;
      for (int i = from; i < to - 1; i++) {
        if (lives[open[i]] < pivot) {
          swap(i, shorter++);
        }
      }
      swap(shorter, to - 1);
      return shorter;
    }

    private void swap(int i, int j) {
      int held = open[i];
      open[i] = open[j];
      open[j] = held;
    }
  }

  @Override
  Value read(Tally tally) {
    if (tally.cell(ENDLESS) > 0) {

      return Estimates.infinite(
          "the terminals can connect through components that never fail", METHOD, tally.samples());
    }
    double unseen = tally.positive() == 0 ? tally.cell(LONGEST_MEAN) / (double) tally.samples() : 0;
    return Estimates.ofMean(Interval.ofUnboundedMean(tally, unseen), null, METHOD, tally.samples());
  }
}
