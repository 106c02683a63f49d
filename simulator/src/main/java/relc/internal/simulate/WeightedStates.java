package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * A recipe for states with weights, whose weighted sum in a sample is an unbiased estimate of any
 * function that is 0 while no row fails.
 *
 * <p>Where failures are rare, a sample has one state with a likely cut forced down, beside some
 * plain states or a tree of {@link Splitter splitting}. The balance heuristic (Veach and Guibas
 * 1995) weighs the two kinds, so the listed cuts have almost no variance, and the others are still
 * counted.
 */
final class WeightedStates implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int PILOT_SAMPLES = 4096;

  /**
   * Below a chance of 1 in 500 that anything fails, splitting meets more cuts a second. For one
   * connection it does so up to {@link #COMMON}.
   */
  private static final double RARE = 1.0 / 500;

  /** From this mean share of failed rows on, plain states are good enough. */
  private static final double COMMON = 0.01;

  /** The same for one event in a network of so many nodes, where states are dear. */
  private static final double COMMON_IF_LARGE = 0.1;

  private static final int LARGE = 100;

  /** The search for cuts takes at most the work of so many searches of the whole network. */
  private static final long MOST_SEARCHES = 6000;

  /** Less than so many would not pay for setting it up. */
  private static final long LEAST_SEARCHES = 60;

  /** A cut that was never met is taken to matter at most so many times as much as a listed one. */
  private static final double UNSEEN_CUTS = 10;

  private static final long PILOT = Draws.key("pilot");
  private static final long PICK = Draws.key("pick");

  /** Hears that the state has been drawn. */
  interface Sink {
    void accept(double weight, boolean surelyFails);
  }

  private final SampledProblem problem;
  private final long seed;
  private final CutMixture mixture;
  private final @Nullable Levels levels;
  private final boolean thorough;
  private final double heaviest;

  /** The plain states in a sample, which take about as long as the one with a cut. */
  private final int plainStates;

  /** The work of the pilot runs. */
  final long setup;

  private WeightedStates(
      SampledProblem problem, long seed, @Nullable CutSearch cuts, boolean splits, long setup) {
    this.problem = problem;
    this.seed = seed;
    this.setup = setup + (cuts == null ? 0 : cuts.work);
    mixture = cuts == null ? new CutMixture(List.of(), problem) : cuts.mixture;
    levels = cuts != null && splits ? cuts.levels : null;
    thorough = cuts != null && cuts.thorough;

    plainStates =
        cuts == null || splits || !problem.undirected
            ? 1
            : Math.max(1, Math.min(8, problem.wiring.vertices / 256));
    heaviest = cuts != null && splits ? cuts.levels.weight(cuts.unlisted) : 1.0 / plainStates;
  }

  static WeightedStates plain(SampledProblem problem, long seed) {
    return new WeightedStates(problem, seed, null, false, 0);
  }

  /**
   * Chooses how to draw, in about so much work. The pilot has a seed of its own, so that the choice
   * does not bias the estimate.
   */
  static WeightedStates of(
      SampledProblem problem, Sampling.Method method, long seed, double budget, Job job) {
    if (method == Sampling.Method.PLAIN || problem.radio != null || problem.variables.renewed) {
      return plain(problem, seed);
    }
    SampleState state = new SampleState(problem);
    if (state.fails() || failing(problem).isEmpty()) {
      return plain(problem, seed);
    }
    long pilotSeed = Draws.pair(seed, PILOT);
    long work = 0;
    int taken = 0;
    int failed = 0;
    double lost = 0;
    for (; taken < PILOT_SAMPLES && work < Math.max(1e6, budget / 4); taken++) {
      job.progress("choosing a method", Double.NaN);
      state.draw(pilotSeed, taken);
      failed += state.fails() ? 1 : 0;
      lost += state.lostShare();
      work += state.takeWork();
    }
    boolean rare = failed < ((problem.family || !problem.isConnection()) ? RARE : COMMON) * taken;
    boolean splits = method == Sampling.Method.SPLITTING || rare;
    double common = problem.family || problem.wiring.vertices < LARGE ? COMMON : COMMON_IF_LARGE;
    if (!splits && (lost >= common * taken || budget < LEAST_SEARCHES * problem.steps())) {
      return new WeightedStates(problem, seed, null, false, work);
    }
    long most = (long) Math.min(budget, (double) MOST_SEARCHES * problem.steps());
    return new WeightedStates(
        problem, seed, new CutSearch(state, pilotSeed, most, splits, job), splits, work);
  }

  /** Returns the rows that fail with every variable down, other than the stranded ones. */
  static BitSet failing(SampledProblem problem) {
    BitSet rows = new BitSet();
    if (problem.radio != null) {
      rows.set(0, problem.shares.length);
      return rows;
    }
    SampleState state = new SampleState(problem);
    state.takeAllDown();
    state.fails();
    Arrays.stream(state.lost.toArray()).forEach(rows::set);
    return rows;
  }

  boolean isPlain() {
    return levels == null && mixture.cuts.isEmpty();
  }

  boolean splits() {
    return levels != null;
  }

  String method() {
    return splits() ? "splitting" : isPlain() ? "plain" : "cuts";
  }

  /** Returns a size of weights, in which their squares do not underflow. */
  double unit() {
    return splits() && mixture.mass > 0 ? mixture.mass : 1;
  }

  /** Returns the most that a state can weigh which holds no listed cut. */
  double heaviest() {
    return heaviest;
  }

  /**
   * Returns the most that such a state's weight times its share of failed rows is taken to be, if
   * none of so many samples met it.
   */
  double heaviestLoss(long samples) {
    if (!problem.family || !thorough) {
      return heaviest();
    }
    double most = 0;
    for (CutMixture.Cut cut : mixture.cuts) {
      // An interval allows for about five samples more.
      double asMany = UNSEEN_CUTS * cut.chance() * (double) samples / 5;
      if (cut.share() * asMany > most) {
        double weight = levels == null ? heaviest() : levels.weight(cut.chance());
        most = Math.max(most, cut.share() * Math.min(weight, asMany));
      }
    }
    return most;
  }

  /**
   * Returns the interval of a sum over the states, tallied in units, given the most that an unseen
   * state adds. The picks of the cuts may all have paid alike, so it allows for some that pay
   * twice.
   */
  Interval mean(Tally tally, double unseen) {
    return Interval.ofUnboundedMean(tally, Math.max(unseen / unit(), 2 * tally.mean()))
        .scaled(unit(), 0);
  }

  /** One thread's draws. */
  final class Drawer {
    final Draws draws = new Draws();
    private final SampleState state;
    private final Sink sink;
    private final @Nullable Splitter splitter;

    Drawer(SampleState state, Sink sink) {
      this.state = state;
      this.sink = sink;
      splitter = levels == null ? null : new Splitter(state, levels, false, draws, this::split);
    }

    void sample(long index) {
      draws.start(Draws.stream(seed, index), PICK);
      if (splitter != null) {
        splitter.sample();
      }
      for (int i = 0; splitter == null && i < plainStates; i++) {
        state.draw(seed, index * plainStates + i);
        sink.accept(weight(), false);
      }
      if (!mixture.cuts.isEmpty()) {
        state.draw(seed, index * plainStates);
        mixture.force(draws.nextUniform(), state);
        sink.accept(weight(), true);
      }
    }

    private double weight() {
      return 1 / ((splitter == null ? plainStates : 0) + mixture.ratio(state));
    }

    /** Splitting is far slower at meeting a listed cut, so it counts only the other states. */
    private void split(double weight, boolean minimal) {
      if (mixture.ratio(state) == 0) {
        Objects.requireNonNull(splitter).complete();
        if (mixture.ratio(state) == 0) {
          sink.accept(weight, true);
        }
      }
    }
  }
}
