package relc.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import relc.internal.backend.Problem;
import relc.internal.job.Job;
import relc.internal.sampling.Draws;

/**
 * Finds the likely cuts of a problem in counted work: by maximum flows, by thinning out states of a
 * far worse network, and among the states that splitting ends in. A cut need be met only once here,
 * where an estimate would have to meet it thousands of times.
 */
final class CutSearch {
  /** Below this chance the ratios of a {@link CutMixture} could overflow. */
  private static final double LEAST_CHANCE = 1e-280;

  /** A search that finds nothing new so many times in a row has little left to find. */
  private static final int PATIENCE = 200;

  /** So many trees of splitting fit the levels, whatever the budget. */
  private static final int LEAST_SAMPLES = 16;

  private final SampleState state;
  private final SampledProblem problem;
  private final Draws draws = new Draws();
  private final Job job;
  private final Set<List<Integer>> known = new HashSet<>();
  private final List<CutMixture.Cut> cuts = new ArrayList<>();
  private int repeats;
  private double likeliest;

  final Levels levels;
  final CutMixture mixture;

  /** Whether flows have given each target a cut, so that the list can speak for those not in it. */
  final boolean thorough;

  /** The chance of the likeliest cut that may not be listed. */
  final double unlisted;

  long work;

  /** Takes the state of a problem that works with all up, and fails with all down. */
  CutSearch(SampleState state, long seed, long budget, boolean splits, Job job) {
    this.state = state;
    this.job = job;
    problem = state.problem;
    draws.start(Draws.stream(seed, -1), Draws.key("cuts"));
    thorough = problem.isConnection() && problem.wiring.hopLimit == Problem.NO_LIMIT;
    double next = 1;
    if (problem.isConnection()) {
      MinimumCuts flows = new MinimumCuts(problem, 0, job);
      if (problem.family) {
        flows.ofEachTarget(this::add);
      } else {
        next = FastMath.exp(-flows.inOrder(budget / 4, this::add));
      }
      work += flows.work;
    } else if (problem.gate != null && problem.groups.size() <= Wiring.MOST_GROUPS) {
      fromParts(budget / 4);
    }
    double first = Levels.firstTime(state, draws, job);
    fromWorseStates(first, spent() + budget / (problem.family || !thorough ? 3 : 8));
    // Levels that are spaced for too heavy a cut would breed states without end.
    Levels fitted = levels(first);
    while ((splits || !problem.family) && fromSplitting(fitted, budget)) {
      fitted = levels(first);
    }
    levels = fitted;
    boolean shared = IntStream.range(0, state.variables.count).anyMatch(state.variables::isShared);
    unlisted = thorough && !shared ? Math.min(next, likeliest) : likeliest;
    mixture = new CutMixture(cuts, problem);
  }

  private Levels levels(double first) {
    return new Levels(first, -FastMath.log(Math.max(LEAST_CHANCE, likeliest)));
  }

  /** A cut of every connection in a gate is together one of the gate. */
  private void fromParts(long budget) {
    List<List<List<Integer>>> parts = new ArrayList<>();
    for (int g = 0; g < problem.groups.size(); g++) {
      MinimumCuts flows = new MinimumCuts(problem, g, job);
      parts.add(new ArrayList<>());
      flows.inOrder(budget / 2 / problem.groups.size(), parts.get(g)::add);
      work += flows.work;
    }
    for (int i = 0; i < PATIENCE && (i == 0 || spent() < budget); i++) {
      state.keepDown(0);
      for (List<List<Integer>> part : parts) {
        // The likelier cuts come first, and are picked more often.
        double place = i == 0 ? 0 : draws.nextUniform() * draws.nextUniform();
        if (!part.isEmpty()) {
          part.get((int) (place * part.size())).forEach(state::takeDown);
        }
      }
      if (state.fails()) {
        addMinimal(-1);
      }
    }
  }

  private long spent() {
    job.progress("finding the likely cuts", Double.NaN);
    work += state.takeWork();
    return work;
  }

  /** Finds a row's cut as often as the row is heavy, at a time when one state in eight has one. */
  private void fromWorseStates(double first, long until) {
    double[] shares = new double[problem.shares.length];
    double sum = 0;
    for (int row = 0; row < shares.length; row++) {
      sum += problem.stranded.get(row) ? 0 : problem.shares[row];
      shares[row] = sum;
    }
    repeats = 0;
    if (cuts.isEmpty()) {
      state.keepDown(0);
      state.takeAllDown();
      addMinimal(-1);
    }
    for (double time = first; spent() < until && repeats < PATIENCE; ) {
      Levels.draw(state, Levels.staying(state.variables, time), draws);
      int row = Draws.pick(shares, draws.nextUniform());
      boolean lost = state.fails() && state.isLost(row);
      time = Math.min(1, time * (lost ? 1.15 : 0.98));
      if (lost) {
        addMinimal(row);
      }
    }
  }

  /** Returns whether it stopped for a cut that is likelier than all before. */
  private boolean fromSplitting(Levels levels, long until) {
    double before = likeliest;
    Splitter.Sink sink =
        (weight, minimal) -> {
          if (minimal) {
            add(Arrays.stream(state.down.toArray()).boxed().toList());
          } else if (spent() < until) {
            addMinimal(-1);
          }
        };
    Splitter splitter = new Splitter(state, levels, true, draws, sink);
    repeats = 0;
    for (int i = 0;
        i < LEAST_SAMPLES || (spent() < until && repeats < PATIENCE * (10 + cuts.size()));
        i++) {
      job.check();
      splitter.sample();
      if (likeliest > 2 * before) {
        return true;
      }
    }
    return false;
  }

  /**
   * Brings the variables up in the order of the creation process, but for those a row needs down.
   */
  private void addMinimal(int row) {
    int[] down = state.down.toArray();
    long[] order = new long[down.length];
    for (int i = 0; i < down.length; i++) {
      double time = draws.nextExponential() / Math.abs(FastMath.log(state.variables.q[down[i]]));
      order[i] = (long) Float.floatToIntBits(Math.abs((float) time)) << 32 | down[i];
    }
    Arrays.sort(order);
    Arrays.setAll(down, i -> (int) order[i]);
    state.work += 100L * down.length;
    List<Integer> cut = new ArrayList<>();
    shrink(down, 0, down.length, row, cut);
    add(cut);
  }

  private void shrink(int[] down, int from, int to, int row, List<Integer> cut) {
    state.keepDown(0);
    cut.forEach(state::takeDown);
    state.takeDown(down, to, down.length);
    if (state.fails() && (row < 0 || state.isLost(row))) {
      return;
    }
    if (to - from == 1) {
      cut.add(down[from]);
    } else {
      job.check();
      shrink(down, from, (from + to) / 2, row, cut);
      shrink(down, (from + to) / 2, to, row, cut);
    }
  }

  private void add(List<Integer> cut) {
    repeats++;
    state.work += 400;
    double chance = cut.stream().mapToDouble(v -> state.variables.q[v]).reduce(1, (a, b) -> a * b);
    if (cut.isEmpty() || chance < LEAST_CHANCE || !known.add(cut.stream().sorted().toList())) {
      return;
    }
    repeats = 0;
    likeliest = Math.max(likeliest, chance);
    double share = 1;
    if (problem.family) {
      state.keepDown(0);
      cut.forEach(state::takeDown);
      share = state.fails() ? state.lostShare() : 0;
      job.check();
    }
    cuts.add(new CutMixture.Cut(cut.stream().mapToInt(v -> v).toArray(), chance, share));
  }
}
