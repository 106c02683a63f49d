package relc.internal.plan.search;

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
    Solution solution =
        new Solver(Workers.of(problem), start, seed, effort).solve(problem.workLimit().isTimed());
    return solution.best().isFeasible()
        ? solution.with(new PlanRounding(problem, solution.best()).round())
        : solution;
  }

  /** Returns the plan of the local search alone, with no bound. */
  public static Solution heuristic(PlanProblem problem, EvaluatedPlan start) {
    new Solver(Workers.of(problem), start, 0, 1).searchLocally();
    return new Solution(problem.incumbent(), false, -UNLIMITED, -UNLIMITED, false);
  }

  private Solution solve(boolean useAllTime) {
    Workers.inTime(this::searchUpgradesAsOptions);
    searchLocally();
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
    UpgradesAsOptions options = new UpgradesAsOptions(problem);
    PlanProblem discrete = options.problem(problem.workLimit().fork(Tuning.HEURISTIC_TIME));
    if (discrete != null) {
      Solver solver = new Solver(workers.over(discrete), discrete.unchanged(), seed, effort);
      workers.offer(options.lift(solver.solve(false).best()));
    }
  }

  private void searchLocally() {
    EvaluatedPlan start = problem.incumbent();
    double work =
        Relaxation.objectives(problem).isEmpty() ? Tuning.LOCAL_WORK : Tuning.LOCAL_WORK_BEFORE_LP;
    startStage(
        problem.hasAllCandidates() ? work : Tuning.LOCAL_WORK_PER_NETWORK, Tuning.HEURISTIC_TIME);
    workers.run((own, worker) -> new LocalSearch(own).improve(start, worker == 1));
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
          (own, worker) ->
              new MultiStart(own, start.picks()).thorough(start, seed * Tuning.WORKERS + worker));
      startStage(Tuning.MULTI_START_WORK, Tuning.HEURISTIC_TIME);
    }
    EvaluatedPlan best = problem.incumbent();
    Workers.inTime(() -> new MultiStart(problem, best.picks()).refine(best));
    workers.offer(problem.incumbent());
  }
}
