package relc.internal.plan.search;

import java.util.SplittableRandom;
import relc.internal.job.TooLargeException;
import relc.internal.plan.PlanResult;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.UpgradesAsOptions;
import relc.internal.plan.relaxation.Relaxation;

/** Runs the stages of a search in turn, each with its share of the work and of the time. */
public final class Solver {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Workers workers;
  private final PlanProblem problem;
  private final long seed;
  private final double effort;

  private Solver(Workers workers, EvaluatedPlan start, long seed, double effort) {
    this.workers = workers;
    this.seed = seed;
    this.effort = effort;
    problem = workers.first();
    workers.offer(start);
  }

  /**
   * Returns the best plan found, which is at least as good as the start.
   *
   * @param effort the share of the usual work to do
   */
  public static Solution solve(PlanProblem problem, EvaluatedPlan start, long seed, double effort) {
    Solution solution;
    Solver solver = new Solver(Workers.of(problem), start, seed, effort);
    try {
      solution = solver.solve(problem.workLimit.isTimed());
    } catch (TooLargeException e) {
      // Some network that it tried is too large. The best plan so far stands.
      solver.workers.share();
      return Solution.stopped(problem.incumbent(), e);
    }
    return solution.best().isFeasible()
        ? solution.with(new PlanRounding(problem, solution.best()).round())
        : solution;
  }

  /** Returns a good plan soon, by gain over cost. It is at least as good as the start. */
  public static Solution greedy(PlanProblem problem, EvaluatedPlan start, double effort) {
    problem.offer(start);
    problem.workLimit.startStage(UNLIMITED, Tuning.GREEDY_TIME);
    try {
      if (problem.isDiscrete()) {
        new Greedy(problem, effort).fill(start);
      } else {
        UpgradesAsOptions options = new UpgradesAsOptions(problem, Tuning.GREEDY_NINES);
        PlanProblem discrete = options.problem(problem.workLimit);
        if (discrete != null) {
          problem.offer(options.lift(new Greedy(discrete, effort).fill(discrete.unchanged())));
        }
        problem.workLimit.startStage(effort * Tuning.GREEDY_WORK, Tuning.GREEDY_TIME);
        new MultiStart(problem, problem.incumbent().picks()).quick(problem.incumbent());
      }
    } catch (TooLargeException e) {
      return Solution.stopped(problem.incumbent(), e);
    }
    return Solution.unproved(problem.incumbent(), problem.workLimit.stop());
  }

  private Solution solve(boolean useAllTime) {
    Workers.inTime(this::searchUpgradesAsOptions);
    searchLocally();
    if (problem.isSampled()) {
      searchUpgrades(true);
      return Solution.unproved(
          problem.incumbent(),
          problem.workLimit.isLate() ? PlanResult.Stop.TIMEOUT : PlanResult.Stop.FINISHED);
    }
    ExactSearch exact = new ExactSearch(workers);
    startStage(Tuning.FIRST_TREE_WORK, 1);
    exact.search(
        problem.hasAllCandidates() ? effort * Tuning.FIRST_TREE_WORK : 0, ExactSearch.NO_GAP);
    startStage(Tuning.ROOT_WORK, Tuning.ROOT_TIME);
    exact.startBranchAndCut();
    if (!exact.isProved()) {
      searchUpgrades(exact.hasGapWithin(Tuning.STOPPING_GAP));
    }
    EvaluatedPlan before = problem.incumbent();
    boolean discrete = problem.isDiscrete();
    workers.startStage(UNLIMITED, discrete ? 1 : Tuning.TREE_TIME);
    exact.search(useAllTime ? UNLIMITED : effort * Tuning.USUAL_TREE_WORK, ExactSearch.NO_GAP);
    double maxWork = discrete ? Tuning.MAX_TREE_WORK : Tuning.MAX_CONTINUOUS_TREE_WORK;
    exact.search(effort * maxWork, Tuning.STOPPING_GAP);
    if (problem.incumbent().beats(before)) {
      searchUpgrades(true);
    }
    return exact.solution();
  }

  private void startStage(double work, double timeShare) {

    workers.startStage(effort * work, timeShare);
  }

  private void searchUpgradesAsOptions() {
    UpgradesAsOptions options = new UpgradesAsOptions(problem, 0);
    PlanProblem discrete = options.problem(problem.workLimit.fork(Tuning.HEURISTIC_TIME));
    if (discrete != null) {
      Solver solver =
          new Solver(
              workers.over(discrete),
              greedy(discrete, discrete.unchanged(), effort).best(),
              seed,
              effort);
      workers.offer(options.lift(solver.solve(false).best()));
    }
  }

  private void searchLocally() {
    EvaluatedPlan start = problem.incumbent();
    if (Annealing.suits(problem)) {
      startStage(Tuning.LOCAL_WORK_PER_NETWORK, Tuning.HEURISTIC_TIME);
      workers.run(
          2,
          (own, worker) ->
              new Annealing(own)
                  .improve(
                      start,
                      new SplittableRandom(2 * seed + worker),
                      effort * Tuning.ANNEALING_WORK));
      // Single faults leave too little to correct for a costly evaluation of every swap.
      if (!problem.isLarge()) {
        Workers.inTime(() -> new LocalSearch(problem).polish(problem.incumbent()));
        workers.share();
      }
      return;
    }
    if (problem.isSampled() || !problem.hasAllCandidates()) {
      startStage(
          Tuning.LOCAL_WORK_PER_NETWORK,
          problem.isSampled() ? Tuning.TREE_TIME : Tuning.PER_NETWORK_TIME);
    } else {
      startStage(
          Relaxation.objectives(problem).isEmpty()
              ? Tuning.LOCAL_WORK
              : Tuning.LOCAL_WORK_BEFORE_LP,
          Tuning.HEURISTIC_TIME);
    }
    // Dropping starts from the network with every candidate, which can be far wider than any plan.
    workers.run(
        problem.hasAllCandidates() ? 2 : 1,
        (own, worker) -> {
          boolean exchanges =
              worker == 0 && own.isDiscrete() && !own.catalogue.bought(start.picks()).isEmpty();
          new LocalSearch(own)
              .improve(exchanges ? new Greedy(own, effort).exchange(start) : start, worker == 1);
        });
  }

  /** Optimises the continuous upgrades of the incumbent's picks. */
  private void searchUpgrades(boolean onlyRefine) {
    if (problem.isDiscrete()) {
      return;
    }
    if (onlyRefine) {
      startStage(Tuning.REFINE_WORK, 1);
    } else {
      EvaluatedPlan start = problem.incumbent();
      startStage(Tuning.MULTI_START_WORK, Tuning.HEURISTIC_TIME);
      workers.run(
          2,
          (own, worker) -> new MultiStart(own, start.picks()).thorough(start, 2 * seed + worker));
      startStage(Tuning.MULTI_START_WORK, Tuning.HEURISTIC_TIME);
    }
    EvaluatedPlan best = problem.incumbent();
    Workers.inTime(() -> new MultiStart(problem, best.picks()).refine(best));
    workers.offer(problem.incumbent());
  }
}
