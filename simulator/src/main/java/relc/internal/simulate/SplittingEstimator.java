package relc.internal.simulate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * Rare failures, by splitting the creation process (Murray, Cancela and Rubino 2013) on a graph
 * that is contracted as it goes. Components come up one by one over the {@link Levels}. A state
 * that is still failed at a level is given several futures, each with its share of the weight. Once
 * a single minimal cut is left, the rest is a product and is not sampled, so the relative error
 * does not grow as failures get rarer.
 *
 * <p>Permutation Monte Carlo merges in the same way. But it needs two-way links without a hop
 * limit, and on a large graph its weight sits in the few orders that leave the weakest cut for
 * last.
 */
final class SplittingEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;

  private static final String METHOD = "splitting";
  private static final long SPLIT = Draws.key("split");

  /** A state with at most so many vertices or variables is worth testing for a single cut. */
  private static final int SMALL = 8;

  /**
   * A sample that has visited so many states stops splitting, which bounds its time without bias.
   */
  private static final int MOST_STATES = 20_000;

  private final Levels levels;
  private final boolean frequency;

  /** The chance that one of the components is down that the problem assumes to be up. */
  private final double otherwise;

  private final boolean canFail;

  /**
   * The weight of the likeliest cut, and the unit of the weights of states, in which their squares
   * do not underflow.
   */
  private final double cutWeight;

  private final double unit;

  /**
   * Estimates the mtbf if {@code frequency}, and else a probability. The problem works with
   * everything up.
   */
  SplittingEstimator(
      SampledProblem problem, boolean frequency, double otherwise, long seed, Job job) {
    super(problem, seed);
    this.frequency = frequency;
    this.otherwise = otherwise;
    SampleState scene = new SampleState(problem);
    IntStream.range(0, scene.variables.count).forEach(v -> scene.change(v, 1));
    canFail = !scene.works();
    levels = canFail ? Levels.fit(problem, seed, job) : Levels.NONE;
    cutWeight = LikeliestCut.weight(problem, job);
    unit = Math.max(levels.guess, FastMath.exp(-cutWeight));
  }

  @Override
  public long steps() {
    return 8 * super.steps();
  }

  @Override
  public long workerBytes() {
    return 2 * super.workerBytes() + 12L * problem.variables.count * levels.times.length;
  }

  @Override
  public Worker newWorker() {
    return canFail ? new Splitter() : (index, tally) -> tally.observe(0);
  }

  private final class Splitter implements Worker {
    private final SampleState scene = new SampleState(problem);
    private final Contraction contraction = new Contraction(scene);
    private final Draws draws = new Draws();
    private final int last = levels.copies.length;
    private final boolean contracts =
        problem.circuit == null && scene.wiring.hopLimit == Problem.NO_LIMIT;

    /** By level: the state under way, as its graph and its variables that are down. */
    private final Wiring[] minors = new Wiring[last + 1];

    private final int[][] down = new int[last + 1][];
    private final double[][] stay = new double[last][];
    private final int[] critical = new int[scene.variables.count];
    private final double[] logQ = Arrays.stream(scene.variables.q).map(FastMath::log).toArray();
    private int states;

    Splitter() {
      Arrays.setAll(
          minors, level -> level > 0 && contracts ? new Wiring(Problem.NO_LIMIT) : scene.wiring);
      down[0] = IntStream.range(0, scene.variables.count).toArray();
    }

    @Override
    public void sample(long index, Tally tally) {
      draws.start(Draws.stream(seed, index), SPLIT);
      states = 0;

      tally.observe(descend(0, down[0].length, 1 / unit));
    }

    /** Returns the weighted payoff of a state that is failed at a level. */
    private double descend(int level, int count, double weight) {
      if (level == last && !frequency) {
        return weight;
      }
      if (level == last
          || count <= SMALL
          || (problem.circuit == null && minors[level].vertices <= SMALL)) {
        double exact = finish(level, count);
        if (exact >= 0) {
          return weight * exact;
        }
      }
      if (stay[level] == null) {
        stay[level] =
            Levels.staying(scene.variables, levels.times[level + 1] - levels.times[level]);
        down[level + 1] = new int[down[0].length + 1];
      }
      double mean = ++states > MOST_STATES ? 1 : levels.copies[level];
      double sum = 0;
      for (int copies = (int) (mean + draws.nextUniform()); copies > 0; copies--) {
        int left = advance(level, count);
        sum += left < 0 ? 0 : descend(level + 1, left, weight / mean);
      }
      return sum;
    }

    /**
     * Draws one future up to the next level, and returns its variables that are down, or -1 if it
     * works.
     */
    private int advance(int level, int count) {
      int[] next = down[level + 1];
      int left = Levels.thin(down[level], count, stay[level], draws, next);
      scene.change(next, 0, left, 1);
      boolean works = scene.works(minors[level]);
      if (!works && contracts) {
        contraction.contract(minors[level], minors[level + 1]);
      }
      scene.change(next, 0, left, -1);
      return works ? -1 : contracts ? contraction.keepRelevant(next, left) : left;
    }

    /**
     * Returns the exact payoff, or -1 if several cuts are left. A variable is critical if its
     * repair alone mends the network; those must all stay down, and may be enough to keep it
     * failed.
     */
    private double finish(int level, int count) {
      int[] suspects = down[level];
      int found = 0;
      scene.change(suspects, 0, count, 1);
      for (int i = 0; i < count; i++) {
        scene.change(suspects[i], -1);
        if (scene.works(minors[level])) {
          critical[found++] = suspects[i];
        }
        scene.change(suspects[i], 1);
      }
      scene.change(suspects, 0, count, -1);
      scene.change(critical, 0, found, 1);
      boolean settled = level == last || !scene.works(minors[level]);
      scene.change(critical, 0, found, -1);
      double logChance = 0;
      double repairRate = 0;
      for (int i = 0; i < found; i++) {
        logChance += logQ[critical[i]] * (1 - levels.times[level]);
        repairRate += scene.variables.mu[critical[i]];
      }
      // In the steady state the network is mended as often as it fails.
      return settled ? FastMath.exp(logChance) * (frequency ? repairRate : 1) : -1;
    }
  }

  @Override
  Value read(Tally tally) {
    Interval rest = payoff(tally);
    if (frequency) {
      return CycleEstimator.between(rest, METHOD, tally);
    }
    Interval failure =
        new Interval(Math.min(1, rest.value()), Math.min(1, rest.low()), Math.min(1, rest.high()))
            .scaled(1 - otherwise, otherwise);
    return Estimates.ofFailure(failure, METHOD, tally.samples());
  }

  private Interval payoff(Tally tally) {
    if (!canFail) {
      return new Interval(0, 0, 0);
    }
    if (tally.positive() == 0) {
      // Each sample holds at least a plain one.
      return Interval.ofShare(0, tally.samples())
          .scaled(frequency ? Arrays.stream(problem.variables.mu).sum() : 1, 0);
    }
    return Interval.ofUnboundedMean(tally, payoffOfLikeliestCut() / unit).scaled(unit, 0);
  }

  /**
   * Returns the most that one cut can pay. The cut that dominates in the end can be rare among the
   * failed states of early levels, so the interval must allow for it whether or not it was met.
   */
  private double payoffOfLikeliestCut() {
    double most = 0;
    double weight = 1;
    for (int level = 0; level < levels.times.length; level++) {
      most = Math.max(most, weight * FastMath.exp(-cutWeight * (1 - levels.times[level])));

      weight /= level < levels.copies.length ? levels.copies[level] : 1;
    }
    if (!frequency) {
      return most;
    }
    Variables variables = problem.variables;
    double fastest =
        IntStream.range(0, variables.count)
            .mapToDouble(v -> -variables.mu[v] / FastMath.log(variables.q[v]))
            .max()
            .orElse(0);
    return most * Math.min(Arrays.stream(variables.mu).sum(), Math.abs(fastest) * cutWeight);
  }
}
