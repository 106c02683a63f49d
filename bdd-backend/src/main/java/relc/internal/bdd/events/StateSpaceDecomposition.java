package relc.internal.bdd.events;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tuning.Costs;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.pathset.PathSetFinder;

/**
 * Splits the states of any event into disjoint intervals (Doulliez and Jamoulle, 1972). In each, a
 * search finds a path set: either all of it works, or one of its variables is the first to fail.
 * The intervals grow as the size of a path set to the power of the failures, whatever the width, so
 * it suits short paths over reliable parts.
 */
public final class StateSpaceDecomposition<R> extends Truncation<R> {
  private final PathSetFinder finder;
  private final int[] variables;
  private final Events events;
  private final Function<LengthSums, R> reader;

  /** The reader gets its sums in the semiring of the events. */
  public StateSpaceDecomposition(
      PathSetFinder finder,
      IntStream variables,
      Events events,
      Function<LengthSums, R> reader,
      GapTarget target,
      double estimatedCost,
      Job job) {
    super(target, estimatedCost, job);
    this.finder = finder;
    this.variables = variables.distinct().toArray();
    this.events = events;
    this.reader = reader;
  }

  @Override
  protected Round<R> round(double threshold, double workLeft) {
    long before = finder.visits();
    Walk walk = walk(threshold, events.numbers());
    LengthSums sums = walk.sums();
    return new Round<>(
        sums.bounds(events.numbers()),
        walk.intervals,
        Costs.SEARCH_VISIT * (double) (1 + finder.visits() - before),
        events.isSymbolic() ? 100.0 * (double) walk.steps : 0,
        () -> reader.apply(events.isSymbolic() ? walk(threshold, events.semiring()).sums() : sums));
  }

  private Walk walk(double threshold, Semiring semiring) {
    return job.withDeepStack(
        () -> {
          Walk walk = new Walk(threshold, semiring);
          walk.split(1, semiring.one(), 0);
          return walk;
        });
  }

  /** One depth-first walk through the intervals. */
  private final class Walk {
    private final double threshold;
    private final Semiring semiring;
    private final int[] state = new int[Arrays.stream(variables).max().orElse(0) + 1];
    private final int[] event = new int[state.length];
    private final double[] factors = new double[2 * state.length];
    private final Map<Double, double[]> byLength = new HashMap<>();
    private final IntList free = new IntList();
    private double fails;
    private double leftOut;
    private long intervals;
    private long steps;

    Walk(double threshold, Semiring semiring) {
      this.threshold = threshold;
      this.semiring = semiring;
      fails = semiring.zero();
      leftOut = semiring.zero();
      for (int id : variables) {
        event[id] = events.up(id);
        factors[2 * id] = semiring.factor(semiring.of(event[id]));
        factors[2 * id + 1] = semiring.factor(semiring.of(event[id] ^ 1));
      }
    }

    LengthSums sums() {
      SortedMap<Double, Double> sorted = new TreeMap<>();
      byLength.forEach((length, sum) -> sorted.put(length, sum[0]));
      return new LengthSums(sorted, fails, leftOut);
    }

    /** Takes the interval's probability as a number and as a term of the semiring. */
    void split(double probability, double wholeTerm, double shortest) {
      if (++intervals % 1024 == 0) {
        job.progress("splitting the states", Double.NaN);
      }
      int first = free.size();
      double length = finder.find(state, free, shortest);
      if (length == PathSetFinder.NONE) {
        fails = semiring.plus(wholeTerm, fails);
        return;
      }
      double mass = probability;
      double term = wholeTerm;
      steps += free.size() - first;
      for (int i = first; i < free.size(); i++) {
        int id = free.get(i);
        double down = mass * events.q(event[id]);
        state[id] = PathSetFinder.DOWN;
        if (down < threshold) {
          leftOut = semiring.multiplyAdd(term, factors[2 * id + 1], leftOut);
        } else {
          split(down, semiring.scale(term, factors[2 * id + 1]), length);
        }
        state[id] = PathSetFinder.UP;
        mass *= events.p(event[id]);
        term = semiring.scale(term, factors[2 * id]);
      }
      double[] sum = byLength.computeIfAbsent(length, any -> semiring.zeros(1));
      sum[0] = semiring.plus(term, sum[0]);
      while (free.size() > first) {
        state[free.removeLast()] = PathSetFinder.FREE;
      }
    }
  }
}
