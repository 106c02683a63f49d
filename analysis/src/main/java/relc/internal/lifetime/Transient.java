package relc.internal.lifetime;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * The cumulative hazard of a {@link RepairChain} at a time: -log of the chance of lasting, which
 * keeps the digits of that and of its complement. A short time takes uniformization (Jensen, 1953).
 * A long one takes implicit Euler steps, whose cost does not depend on how far apart the rates are,
 * extrapolated to a step of 0 (Bulirsch and Stoer, 1966).
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Transient(int bits, int[] states, double[] rates, double[] outages, Job job) {
  /** The most expected jumps in one stretch of uniformization, so that exp(-jumps) is a double. */
  private static final double MOST_EVENTS = 600;

  /** Beyond this many multiplications, a second or two, implicit steps are cheaper. */
  private static final double MOST_WORK = 2e9;

  /** The numbers of Euler steps run 16, 24, 32, 48 and on, as in Bulirsch's sequence. */
  private static final int FIRST_STEPS = 16;

  private static final int MOST_STEPS = 100_000;

  /** The most runs in one extrapolation, since a higher order magnifies rounding. */
  private static final int WINDOW = 7;

  /** Two extrapolations this close are within the usual tolerance. */
  private static final double AGREEMENT = 1e-10;

  /** A distribution that a step moves by less than this is quasi-stationary. */
  private static final double STATIONARY = 1e-12;

  /** Twice the hazard at which the chance of lasting underflows. */
  private static final double UNDERFLOW = 1500;

  /** A hazard, which is exact if the quasi-stationary distribution was reached. */
  private record Run(double hazard, boolean stationary) {}

  static double[] allUp(int bits) {
    double[] start = new double[1 << bits];
    start[0] = 1;
    return start;
  }

  double hazard(double time) {
    double[] leaving =
        IntStream.range(0, outages.length)
            .mapToDouble(
                state ->
                    outages[state] + Arrays.stream(rates, state * bits, (state + 1) * bits).sum())
            .toArray();
    double fastest = Arrays.stream(leaving).max().orElseThrow();
    int pieces = (int) Math.ceil(fastest * time / MOST_EVENTS);
    return 1.5 * fastest * time * states.length * (bits + 20) > MOST_WORK || pieces > 100
        ? extrapolated(time)
        : uniformized(time, leaving, fastest, pieces);
  }

  private double uniformized(double time, double[] leaving, double fastest, int pieces) {
    double events = fastest * time / pieces;
    double[] distribution = allUp(bits);
    double hazard = 0;
    for (int piece = 0; piece < pieces; piece++) {
      double[] lasting = new double[distribution.length];
      double ended = 0;
      double lost = 0;
      double weight = Math.exp(-events);
      for (int k = 0;
          k < events + bits + 2 || weight > 1e-17 * Math.min(1, lost);
          weight *= events / ++k) {
        job.progress("solving the chain with repairs", (double) piece / pieces);
        lost += weight * ended;
        ended += outflow(distribution) / fastest;
        double[] next = new double[distribution.length];
        for (int state : states) {
          lasting[state] += weight * distribution[state];
          double in = distribution[state] * (fastest - leaving[state]);
          for (int bit = 0; bit < bits; bit++) {
            in += distribution[state ^ 1 << bit] * rates[(state ^ 1 << bit) * bits + bit];
          }
          next[state] = in / fastest;
        }
        distribution = next;
      }
      double all = Arrays.stream(lasting).sum();
      hazard += Math.log1p(lost / all);
      distribution = Arrays.stream(lasting).map(share -> share / all).toArray();
    }
    return hazard;
  }

  private double outflow(double[] distribution) {
    double sum = 0;
    for (int state : states) {
      sum += distribution[state] * outages[state];
    }
    return sum;
  }

  private double extrapolated(double time) {
    IntList counts = new IntList();
    double[] last = new double[0];
    for (int steps = FIRST_STEPS;
        steps <= MOST_STEPS;
        steps += Integer.bitCount(steps) == 1 ? steps / 2 : steps / 3) {
      Run run = euler(time, steps);
      if (run.stationary) {
        return run.hazard;
      }
      counts.add(steps);
      double[] row = new double[Math.min(WINDOW, counts.size())];
      row[0] = run.hazard;
      for (int k = 1; k < row.length; k++) {
        row[k] =
            row[k - 1]
                + (row[k - 1] - last[k - 1])
                    / ((double) steps / counts.get(counts.size() - 1 - k) - 1);
      }
      double best = row[row.length - 1];
      if (row.length > 3
          && (Math.abs(best - last[last.length - 1]) <= AGREEMENT * best
              || Math.min(best, row[0]) > UNDERFLOW)) {
        return best;
      }
      last = row;
    }
    throw new TooLargeException("the chain with repairs does not settle", null);
  }

  /**
   * An implicit step has the chain's eigenvectors, and damps them less than the chain does. So once
   * the steps are quasi-stationary the chain is too, and its failure rate is constant from there
   * on.
   */
  private Run euler(double time, int steps) {
    double stepRate = steps / time;
    Occupancy occupancy =
        new Occupancy(
            bits,
            states,
            rates,
            Arrays.stream(outages).map(rate -> rate + stepRate).toArray(),
            job);
    double[] distribution = allUp(bits);
    double hazard = 0;
    double lost = 0;
    boolean stationary = false;
    int step = 0;
    for (; step < steps && !stationary; step++) {
      double[] stay = occupancy.of(distribution);
      double all = Arrays.stream(stay).sum();
      lost = outflow(stay) / (stepRate * all);
      hazard += Math.log1p(lost);
      double moved = 0;
      for (int state : states) {
        moved +=
            Math.abs(stay[state] / all - distribution[state])
                * (1 + outages[state] / (stepRate * lost));
        distribution[state] = stay[state] / all;
      }
      // Short steps move little anyway.
      stationary = moved * steps < STATIONARY * FIRST_STEPS;
    }
    return new Run(hazard + steps * lost - step * Math.log1p(lost), stationary);
  }
}
