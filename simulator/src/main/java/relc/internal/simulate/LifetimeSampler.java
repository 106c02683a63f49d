package relc.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Heap;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The mean time to first failure. Each sample gives every component a lifetime. A node then lasts
 * as long as its widest path from the sources, and one search finds that for all rows of a group.
 * Any other event's life is found by bisection, in a logarithmic number of searches.
 */
final class LifetimeSampler extends MeasureSampler {
  private static final long serialVersionUID = 1;
  private static final String METHOD = "first-failure";

  /** The cells of a row: the samples in which it never fails, its lives, and their squares. */
  private static final int ENDLESS = 0;

  private static final int SUM = 1;
  private static final int ROW_CELLS = 3;

  LifetimeSampler(SampledProblem problem, long seed) {
    super(problem, seed);
  }

  @Override
  public int cells() {
    return ROW_CELLS * problem.shares.length;
  }

  @Override
  public Worker newWorker() {
    return problem.radio == null
            && problem.circuit == null
            && problem.gate == null
            && problem.wiring.hopLimit == Problem.NO_LIMIT
        ? new WidestPaths()
        : new Bisection();
  }

  /** Tallies a row's life, and returns what it adds to the mean of the rows that end. */
  private double add(Tally tally, int row, double life) {
    if (Double.isInfinite(life)) {
      tally.add(ROW_CELLS * row + ENDLESS, 1);
      return 0;
    }
    tally.addMoments(ROW_CELLS * row + SUM, life);
    return problem.shares[row] * life;
  }

  /**
   * Prim's search, in which time runs backward. What outlives the present moment needs neither the
   * heap nor its exact life, and that is most of the network.
   */
  private final class WidestPaths implements Worker {
    private final SampleState state = new SampleState(problem);
    private final Variables variables = state.variables;
    private final Wiring wiring = state.wiring;
    private final Heap waiting = new Heap(64);
    private final int[] stack = new int[wiring.vertices];
    private final double[] ends = new double[wiring.vertices];

    /** By element: the variables that take it down, which count if its rate is NaN. */
    private final int[][] causes = new int[problem.absent.length][];

    /**
     * By element: its one constant rate, or 0, and the key of that. What is absent fails at once.
     */
    private final double[] rates = new double[causes.length];

    private final long[] keys = new long[causes.length];
    private long stream;

    WidestPaths() {
      for (int v = 0; v < variables.count; v++) {
        for (int i = variables.firstMember[v]; i < variables.firstMember[v + 1]; i++) {
          int[] own = causes[variables.members[i]];
          own = own == null ? new int[1] : Arrays.copyOf(own, own.length + 1);
          own[own.length - 1] = v;
          causes[variables.members[i]] = own;
        }
      }
      for (int element = 0; element < causes.length; element++) {
        int[] own = causes[element];
        if (problem.absent[element] > 0) {
          rates[element] = Double.POSITIVE_INFINITY;
        } else if (own != null) {
          boolean constant = own.length == 1 && variables.laws[own[0]].shape() == 1;
          rates[element] = constant ? variables.laws[own[0]].lambda() : Double.NaN;
          keys[element] = variables.keys[own[0]];
        }
      }
    }

    @Override
    public void sample(long index, Tally tally) {
      stream = state.begin(seed, index);

      double mean = 0;
      for (int g = 0; g < problem.groups.size(); g++) {
        SampledProblem.Group group = problem.groups.get(g);
        double last = search(group, g == 0 ? wiring.targets : Integer.MAX_VALUE);
        for (int i = 0; problem.family && i < group.rows().length; i++) {
          mean += add(tally, group.rows()[i], Math.max(0, ends[group.targets()[i]]));
        }
        mean += problem.family ? 0 : add(tally, 0, last);
        state.work += 5L * group.rows().length;
      }
      tally.observe(mean);
      tally.addWork(state.takeWork());
    }

    /** Returns when the first of the wiring's targets is lost, if there are so many. */
    private double search(SampledProblem.Group group, int targets) {
      Arrays.fill(ends, -1);
      waiting.clear();
      for (int source : group.sources()) {
        waiting.push(source, -life(source, Double.POSITIVE_INFINITY));
      }
      int missing = targets;
      long steps = wiring.vertices;
      double now = 0;
      while (missing > 0 && !waiting.isEmpty()) {
        now = -waiting.least();
        int size = 0;
        int start = waiting.pop();
        steps += 80;
        if (ends[start] < 0) {
          ends[start] = now;
          stack[size++] = start;
        }
        for (int at = 0; at < size && missing > 0; at++) {
          missing -= wiring.roles[stack[at]] & Wiring.TARGET;
          for (int arc = wiring.firstArc[stack[at]]; arc >= 0; arc = wiring.nextArc[arc]) {
            int v = wiring.head[arc];
            steps += 16;
            if (ends[v] < 0) {
              double end = life(v, life(wiring.edgeElement[arc >> 1], now));
              if (end == now) {
                ends[v] = now;
                stack[size++] = v;
              } else {
                waiting.push(v, -end);
                steps += 50;
              }
            }
          }
        }
      }
      state.work += steps;
      return missing > 0 ? 0 : now;
    }

    /** Returns an element's life, or a limit if that is less. */
    private double life(int element, double limit) {
      double rate = rates[element];
      if (rate == 0) {
        return limit;
      }
      if (rate > 0) {
        double uniform = Draws.uniform(stream, keys[element]);
        // An exponential deviate is never below the uniform one that it is made of.
        return uniform > rate * limit ? limit : Math.min(limit, Draws.exponential(uniform) / rate);
      }
      double life = limit;
      for (int v : causes[element]) {
        life = Math.min(life, variables.laws[v].life(Draws.exponential(stream, variables.keys[v])));
        state.work += 60;
      }
      return life;
    }
  }

  private final class Bisection implements Worker {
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
      for (int v = 0; v < variables.count; v++) {
        open[v] = v;
        lives[v] = variables.laws[v].life(Draws.exponential(stream, variables.keys[v]));
      }
      tally.observe(add(tally, 0, state.fails() ? 0 : firstFailure()));
      tally.addWork(state.takeWork() + 45L * variables.count);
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
        state.takeDown(open, from, pivot + 1);
        if (state.fails()) {
          state.keepDown(from);
          end = lives[open[pivot]];
          to = pivot;
        } else {
          from = pivot + 1;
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
    long samples = tally.samples();
    // A radio may join the terminals in a sample to come.
    double unseen = problem.radio == null ? 0 : problem.longestLife();
    List<Value> rows = new ArrayList<>();
    double ending = 0;
    for (int row = 0, at = 0; row < problem.shares.length; row++, at += ROW_CELLS) {
      if (tally.cell(at + ENDLESS) > 0) {
        rows.add(Estimates.infinite(NEVER_FAILS, METHOD, samples));
        continue;
      }
      ending += problem.shares[row];
      Tally lives = tally.moments(at + SUM, samples);
      double large = Math.max(unseen, lives.typicalLargest());
      Interval life = Interval.ofUnboundedMean(problem.family ? lives : tally, large);
      rows.add(Estimates.ofMean(life, null, METHOD, samples));
    }
    if (!problem.family || ending == 0) {
      return rows.get(0).withRows(problem.family ? rows : List.of());
    }
    Interval mean = Interval.ofUnboundedMean(tally, unseen).scaled(1 / ending, 0);
    return Estimates.ofMean(mean, null, METHOD, samples).withRows(rows);
  }
}
