package relc.internal.lifetime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * The mean time that a chain on a hypercube spends in each state before absorption, by multilevel
 * aggregation (Horton and Leutenegger, 1994). Each level merges the two states of its fastest
 * component. Nothing is subtracted, so rare states keep their digits. A cycle takes some n 2^n
 * steps.
 */
final class Occupancy {
  /** The iteration has converged when no time moves by this share, which is near rounding. */
  private static final double CONVERGED = 1e-13;

  private static final int MOST_CYCLES = 5000;

  private final int bits;
  private final Job job;

  /**
   * By state: the rate at which each bit flips, the fastest first, and that at which the chain
   * ends.
   */
  private final double[] rates;

  private final double[] ends;

  private final int[] states;
  private final double[] start;
  private final double[] times;
  private final @Nullable Occupancy coarse;

  /**
   * Takes the states that the chain has, in order. With a state, it has all those with fewer bits
   * set.
   */
  Occupancy(int bits, int[] states, double[] rates, double[] ends, Job job) {
    this.states = states;
    this.bits = bits;
    this.rates = rates;
    this.ends = ends;
    this.job = job;
    start = new double[1 << bits];
    times = new double[1 << bits];
    coarse =
        bits == 0
            ? null
            : new Occupancy(
                bits - 1,
                Arrays.stream(states)
                    .filter(state -> state % 2 == 0)
                    .map(state -> state / 2)
                    .toArray(),
                new double[(bits - 1) * times.length / 2],
                new double[times.length / 2],
                job);
  }

  /**
   * Returns the times for a distribution of the first state. It starts from the last answer, and
   * overwrites that.
   */
  double[] of(double[] first) {
    System.arraycopy(first, 0, start, 0, start.length);
    double[] before = new double[times.length];
    for (int cycles = 0; cycles < MOST_CYCLES; cycles++) {
      job.progress("solving the chain with repairs", Double.NaN);
      System.arraycopy(times, 0, before, 0, times.length);
      cycle();
      boolean converged = true;
      for (int i = 0; converged && i < states.length; i++) {
        int state = states[i];
        converged = !(Math.abs(times[state] - before[state]) > CONVERGED * times[state] + 1e-290);
      }
      if (converged) {
        return times;
      }
    }
    throw new TooLargeException("the chain with repairs does not settle", null);
  }

  private void cycle() {
    relax();
    if (coarse == null) {
      return;
    }
    for (int pair : coarse.states) {
      int up = 2 * pair;
      double both = times[up] + times[up + 1];
      double first = both > 0 ? times[up] / both : 1;
      double second = both > 0 ? times[up + 1] / both : 0;
      coarse.times[pair] = both;
      coarse.start[pair] = start[up] + start[up + 1];
      coarse.ends[pair] = first * ends[up] + second * ends[up + 1];
      for (int bit = 1; bit < bits; bit++) {
        coarse.rates[pair * (bits - 1) + bit - 1] =
            first * rates[up * bits + bit] + second * rates[(up + 1) * bits + bit];
      }
    }
    coarse.cycle();
    for (int pair : coarse.states) {
      double both = times[2 * pair] + times[2 * pair + 1];
      times[2 * pair] = both > 0 ? times[2 * pair] / both * coarse.times[pair] : 0;
      times[2 * pair + 1] = both > 0 ? times[2 * pair + 1] / both * coarse.times[pair] : 0;
    }
    relax();
  }

  /** One sweep of Gauss and Seidel. */
  private void relax() {
    for (int state : states) {
      double in = start[state];
      double out = ends[state];
      for (int bit = 0; bit < bits; bit++) {
        in += times[state ^ 1 << bit] * rates[(state ^ 1 << bit) * bits + bit];
        out += rates[state * bits + bit];
      }
      times[state] = in == 0 ? 0 : in / out;
    }
  }
}
