package relc.internal.lifetime;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * The hazard that a {@link RepairChain} builds up by a time: -log of the chance of lasting, which
 * keeps the digits of that and of its complement. A short time takes uniformization (Jensen, 1953).
 * A long one takes implicit Euler steps, whose cost does not depend on how far apart the rates are,
 * extrapolated to a step of 0 (Bulirsch and Stoer, 1966).
 */
final class Transient {
  /** Uniformization takes a step for each event that the busiest state would see. */
  private static final double MOST_EVENTS = 600;

  private static final double MOST_WORK = 2e9;
  private static final int FIRST_STEPS = 16;
  private static final int MOST_STEPS = 100_000;
  private static final int WINDOW = 7;
  private static final double AGREEMENT = 1e-10;
  private static final double SETTLED = 1e-12;

  /** Twice the hazard at which the chance of lasting underflows. */
  private static final double BEYOND_NUMBERS = 1500;

  private final int bits;
  private final int[] states;
  private final double[] rates;
  private final double[] outages;
  private final Job job;

  /** A hazard, and whether the survivors' mix had settled, which makes it exact. */
  private record Run(double hazard, boolean settled) {}

  Transient(int bits, int[] states, double[] rates, double[] outages, Job job) {
    this.bits = bits;
    this.states = states;
    this.rates = rates;
    this.outages = outages;
    this.job = job;
  }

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
    double busiest = Arrays.stream(leaving).max().orElseThrow();
    int pieces = (int) Math.ceil(busiest * time / MOST_EVENTS);
    return 1.5 * busiest * time * states.length * (bits + 20) > MOST_WORK || pieces > 100
        ? extrapolated(time)
        : uniformized(time, leaving, busiest, pieces);
  }

  private double uniformized(double time, double[] leaving, double busiest, int pieces) {
    double events = busiest * time / pieces;
    double[] mix = allUp(bits);
    double hazard = 0;
    for (int piece = 0; piece < pieces; piece++) {
      double[] lasting = new double[mix.length];
      double ended = 0;
      double lost = 0;
      double weight = Math.exp(-events);
      for (int k = 0;
          k < events + bits + 2 || weight > 1e-17 * Math.min(1, lost);
          weight *= events / ++k) {
        job.progress("solving the chain with repairs", (double) piece / pieces);
        lost += weight * ended;
        ended += outflow(mix) / busiest;
        double[] next = new double[mix.length];
        for (int state : states) {
          lasting[state] += weight * mix[state];
          double in = mix[state] * (busiest - leaving[state]);
          for (int bit = 0; bit < bits; bit++) {
            in += mix[state ^ 1 << bit] * rates[(state ^ 1 << bit) * bits + bit];
          }
          next[state] = in / busiest;
        }
        mix = next;
      }
      double all = Arrays.stream(lasting).sum();
      hazard += Math.log1p(lost / all);
      mix = Arrays.stream(lasting).map(share -> share / all).toArray();
    }
    return hazard;
  }

  private double outflow(double[] mix) {
    double sum = 0;
    for (int state : states) {
      sum += mix[state] * outages[state];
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
      if (run.settled) {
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
              || Math.min(best, row[0]) > BEYOND_NUMBERS)) {
        return best;
      }
      last = row;
    }
    throw new TooLargeException("the chain with repairs does not settle", null);
  }

  /**
   * Steps have the chain's own modes, and damp them less. So once one mode is left here, it is in
   * truth too, and its decay is known.
   */
  private Run euler(double time, int steps) {
    double pace = steps / time;
    Occupancy occupancy =
        new Occupancy(
            bits, states, rates, Arrays.stream(outages).map(rate -> rate + pace).toArray(), job);
    double[] mix = allUp(bits);
    double hazard = 0;
    double lost = 0;
    boolean settled = false;
    int step = 0;
    for (; step < steps && !settled; step++) {
      double[] stay = occupancy.of(mix);
      double all = Arrays.stream(stay).sum();
      lost = outflow(stay) / (pace * all);
      hazard += Math.log1p(lost);
      double moved = 0;
      for (int state : states) {
        moved += Math.abs(stay[state] / all - mix[state]) * (1 + outages[state] / (pace * lost));
        mix[state] = stay[state] / all;
      }
      // Short steps move little anyway.
      settled = moved * steps < SETTLED * FIRST_STEPS;
    }
    return new Run(hazard + steps * lost - step * Math.log1p(lost), settled);
  }
}
