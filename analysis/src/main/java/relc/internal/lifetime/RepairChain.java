package relc.internal.lifetime;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Failure;

/**
 * The Markov chain of an event's working states, which ends at the first outage. A component that
 * is a cut on its own adds only its rate. The mean time is one {@link Occupancy}. The chance of
 * lasting takes {@link Transient}.
 */
public final class RepairChain {
  /** Time and memory double with each component. */
  private static final int MOST_COMPONENTS = 18;

  private final Job job;
  private final boolean worksAtFirst;
  private final int bits;
  private final int[] states;
  private final double[] rates;
  private final double[] outages;
  private final boolean neverFails;

  /**
   * Takes the components that fail and may matter, the state in which they are up, and the event.
   */
  public RepairChain(
      int[] varying, Failure[] laws, Probabilities start, Predicate<Probabilities> event, Job job) {
    this.job = job;
    worksAtFirst = event.test(start);
    Map<Boolean, List<Integer>> spared =
        Arrays.stream(varying)
            .boxed()
            .collect(Collectors.partitioningBy(id -> event.test(down(start, List.of(id), 1))));
    List<Integer> ids =
        spared.getOrDefault(true, List.of()).stream()
            .sorted(Comparator.comparingDouble(id -> -laws[id].lambda() - laws[id].mu()))
            .toList();
    double alone =
        spared.getOrDefault(false, List.of()).stream().mapToDouble(id -> laws[id].lambda()).sum();
    bits = ids.size();
    if (bits > MOST_COMPONENTS) {
      throw tooMany();
    }
    job.reserve(32L * (bits + 4) * (1 << bits));
    BitSet working = new BitSet();
    for (int state = 0; state < 1 << bits; state++) {
      if (state % 1024 == 0) {
        job.check();
      }
      working.set(
          state,
          (state == 0 || working.get(state & state - 1)) && event.test(down(start, ids, state)));
    }
    neverFails = alone == 0 && working.get((1 << bits) - 1);
    states = working.stream().toArray();
    rates = new double[bits * (1 << bits)];
    outages = new double[1 << bits];
    for (int state = working.nextSetBit(0); state >= 0; state = working.nextSetBit(state + 1)) {
      outages[state] = alone;
      for (int bit = 0; bit < bits; bit++) {
        double rate =
            (state >> bit & 1) == 0 ? laws[ids.get(bit)].lambda() : laws[ids.get(bit)].mu();
        if (working.get(state ^ 1 << bit)) {
          rates[state * bits + bit] = rate;
        } else {
          outages[state] += rate;
        }
      }
    }
  }

  private static Probabilities down(Probabilities start, List<Integer> ids, int state) {
    Probabilities point = start.copy();
    for (int left = state; left != 0; left &= left - 1) {
      point.set(ids.get(Integer.numberOfTrailingZeros(left)), 0, 1);
    }
    return point;
  }

  public static TooLargeException tooMany() {
    return new TooLargeException(
        "with repairs, at most "
            + MOST_COMPONENTS
            + " components may matter beside the single points of failure",
        "where outages are short and rare, the mean up time of mtbf(...) is close to the first");
  }

  public Value meanTime(Effort effort) {
    if (!worksAtFirst || neverFails) {
      return worksAtFirst ? MeanTimes.neverFails(Map.of(), effort) : Value.of(0, effort);
    }
    double time =
        Arrays.stream(new Occupancy(bits, states, rates, outages, job).of(Transient.allUp(bits)))
            .sum();
    return Double.isFinite(time) ? Value.of(time, effort) : MeanTimes.outOfRange(effort);
  }

  public Value lasts(double time, Effort effort) {
    double hazard =
        !worksAtFirst
            ? Double.POSITIVE_INFINITY
            : neverFails || time == 0
                ? 0
                : new Transient(bits, states, rates, outages, job).hazard(time);
    return Value.probability(Math.exp(-hazard), -Math.expm1(-hazard), effort);
  }
}
