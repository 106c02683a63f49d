package relc.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relc.internal.backend.Circuit;
import relc.internal.backend.Value;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The mean length of the shortest working path, over the sampled states that have one. One search
 * serves all rows of a group, and none is needed while the usual paths are whole. Only what differs
 * from the state with everything up is tallied.
 */
final class HopSampler extends MeasureSampler {
  private static final long serialVersionUID = 1;

  /** After so many detours, the longest seen is a fair guess at one that was not. */
  private static final int ENOUGH_DETOURS = 30;

  /**
   * The cells of a row: the samples without a path, and the sums of the detours and their squares.
   */
  private static final int APART = 0;

  private static final int SUM = 1;
  private static final int ROW_CELLS = 3;

  /** By row: the least length that it can have, or -1 if it never connects. */
  private final double[] shortest;

  private final double longest;
  private final boolean counts;

  HopSampler(SampledProblem problem, long seed) {
    super(problem, seed);
    shortest = new double[problem.shares.length];
    Arrays.fill(shortest, -1);
    if (problem.radio == null) {
      SampleState state = new SampleState(problem);
      state.free = true;
      lengths(state, new int[problem.wiring.vertices], (row, length) -> shortest[row] = length);
    } else {
      for (SampledProblem.Group group : problem.groups) {
        for (int i = 0; i < group.rows().length; i++) {
          int target = group.targets()[i];
          int least = Arrays.stream(group.sources()).anyMatch(node -> node == target) ? 0 : 1;
          shortest[group.rows()[i]] = Math.max(shortest[group.rows()[i]], least);
        }
      }
    }
    Wiring wiring = problem.wiring;
    int mostHops =
        Math.min(wiring.vertices - 1, problem.radio == null ? wiring.edges : Integer.MAX_VALUE);
    longest =
        problem.circuit instanceof Circuit.Within within
            ? within.longest()
            : Math.min(wiring.hopLimit, mostHops);
    counts = !problem.family && problem.circuit == null;
  }

  /** Hears a row's length, which is below 0 if it has no path. */
  interface Sink {
    void accept(int row, double length);
  }

  /** Gives the length of each row that may differ from that with everything up. */
  static void lengths(SampleState state, int[] depths, Sink sink) {
    SampledProblem problem = state.problem;
    if (problem.circuit != null) {
      sink.accept(0, state.length());
    }
    for (int g = 0; g < problem.groups.size(); g++) {
      SampledProblem.Group group = problem.groups.get(g);
      if (state.isUntouched(g)) {
        continue;
      }
      if (!problem.family) {
        sink.accept(0, state.search.hops(state.wiring, state.blocked, 0));
        return;
      }
      state.search.depths(state.wiring, state.blocked, group.sources(), depths);
      for (int i = 0; i < group.targets().length; i++) {
        sink.accept(group.rows()[i], depths[group.targets()[i]]);
      }
      state.work += 3L * group.targets().length;
    }
  }

  @Override
  public int cells() {
    return ROW_CELLS * shortest.length + (counts ? (int) longest + 1 : 0);
  }

  @Override
  boolean isRatio() {
    return true;
  }

  @Override
  boolean isHopeless() {
    return Arrays.stream(shortest).allMatch(length -> length < 0);
  }

  @Override
  public Worker newWorker() {
    return new Detours();
  }

  /** Observes the longest detour of each sample. */
  private final class Detours implements Worker, Sink {
    private final SampleState state = new SampleState(problem);
    private final int[] depths = new int[problem.wiring.vertices];
    private Tally tally = new Tally(0);
    private double most;

    @Override
    public void sample(long index, Tally into) {
      tally = into;
      most = 0;
      state.draw(seed, index);
      lengths(state, depths, this);
      tally.observe(most);
      tally.addWork(state.takeWork());
    }

    @Override
    public void accept(int row, double length) {
      double detour = length - shortest[row];
      if (length < 0) {
        tally.add(ROW_CELLS * row + APART, 1);
      } else if (detour > 0) {
        tally.addMoments(ROW_CELLS * row + SUM, detour);
        most = Math.max(most, detour);
        if (counts) {
          tally.add(ROW_CELLS + (int) length, 1);
        }
      }
    }
  }

  /** Returns the payoff whose mean moves as the mean of the rows does, for a small change. */
  Flips.Lengths linearised(Tally tally) {
    double[] slopes = new double[shortest.length];
    double[] means = new double[shortest.length];
    double counted =
        IntStream.range(0, means.length)
            .mapToDouble(row -> connected(tally, row) > 0 ? problem.shares[row] : 0)
            .sum();
    for (int row = 0; row < means.length; row++) {
      double count = (double) connected(tally, row);
      if (count > 0) {
        slopes[row] = problem.shares[row] / counted * (double) tally.samples() / count;
        means[row] = shortest[row] + tally.cell(ROW_CELLS * row + SUM) / count;
      }
    }
    return new Flips.Lengths(slopes, means);
  }

  /** Returns the number of samples in which a row had a path. */
  private long connected(Tally tally, int row) {
    return shortest[row] < 0 ? 0 : tally.samples() - (long) tally.cell(ROW_CELLS * row + APART);
  }

  @Override
  Value read(Tally tally) {
    List<Value> rows =
        IntStream.range(0, shortest.length).mapToObj(row -> row(tally, row)).toList();
    if (!counts) {
      return problem.family ? rows.get(0).withRows(rows) : rows.get(0);
    }
    SortedMap<Integer, Double> distribution = new TreeMap<>();
    for (int hops = 0; hops <= longest; hops++) {
      double count =
          hops == shortest[0]
              ? (double) (connected(tally, 0) - tally.positive())
              : tally.cell(ROW_CELLS + hops);
      if (count > 0) {
        distribution.put(hops, count / (double) tally.samples());
      }
    }
    return rows.get(0).withDistribution(distribution);
  }

  private Value row(Tally tally, int row) {
    long count = connected(tally, row);
    if (shortest[row] < 0) {
      return Estimates.ofMean(Interval.of(Double.NaN), NEVER_CONNECTED, "plain", tally.samples());
    }
    Tally detours = tally.moments(ROW_CELLS * row + SUM, count);
    // The detours of other rows speak for one that connects as a rule. A radio's shortest path is
    // no usual one, so there the row's own lengths must have varied.
    boolean varied =
        problem.radio == null
            ? tally.positive() >= ENOUGH_DETOURS && (!problem.family || 2 * count > tally.samples())
            : detours.spread() >= ENOUGH_DETOURS;
    double most = longest - shortest[row];
    Interval detour = Interval.ofMean(detours, 0, varied ? Math.min(most, tally.largest()) : most);
    String reason = count == 0 ? "the terminals connected in no sample" : null;
    return Estimates.ofMean(detour.scaled(1, shortest[row]), reason, "plain", tally.samples());
  }
}
