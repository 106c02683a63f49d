package relc.internal.plan.search;

import java.util.Arrays;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.problem.WorkLimit;

/** Runs the stages of a search in turn, each with its share of the work. */
public final class Solver {
  /** In visits to a node, each of which takes about 2 ns. */
  private static final double LOCAL_WORK = 1.5e9;

  private static final double PROOF_WORK = 1.5e10;
  private static final double MIXED_WORK = 1e9;
  private static final double UPGRADE_WORK = 1e10;

  private Solver() {}

  /**
   * Returns the best plan found, which is at least as good as the start.
   *
   * @param effort the share of the usual work to do
   */
  public static Solution solve(PlanProblem task, Trial start, long seed, double effort) {
    WorkLimit allowance = task.allowance();
    boolean discrete = task.catalogue().isDiscrete();
    Trial best = start;
    if (!task.catalogue().moves().isEmpty()) {
      allowance.grant(effort * LOCAL_WORK);
      best = new LocalSearch(task).improve(best);
    }
    best = upgrade(task, best, seed, effort);
    // Only a search that can end in a proof is worth all the time that a timeout allows.
    boolean timed = Double.isFinite(allowance.job().secondsLeft());
    allowance.grant(
        !discrete ? effort * MIXED_WORK : timed ? Double.POSITIVE_INFINITY : effort * PROOF_WORK);
    Solution solution = allowance.job().withDeepStack(new BranchAndBound(task, best)::search);
    if (!Arrays.equals(solution.best().picks(), best.picks())) {
      solution = solution.with(upgrade(task, solution.best(), seed, effort));
    }
    return solution.best().isFeasible()
        ? solution.with(new PlanRounding(task, solution.best()).tidy())
        : solution;
  }

  private static Trial upgrade(PlanProblem task, Trial trial, long seed, double effort) {
    task.allowance().grant(effort * UPGRADE_WORK);
    return trial.orBetter(new MultiStart(task, trial.picks()).thorough(trial, seed));
  }
}
