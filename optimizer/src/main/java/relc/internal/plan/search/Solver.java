package relc.internal.plan.search;

import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.problem.Corners;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.relaxed.Relaxation;

/** Runs the stages of a search in turn, each with its share of the work and of the time. */
public final class Solver {
  /** For each lane, in visits to a node, each of which takes about 2 ns. */
  private static final double LOCAL_WORK = 1e9;

  /** Branch and cut finds good plans too, and sooner where an expression is large. */
  private static final double FIRST_LOCAL_WORK = 1e8;

  private static final double CANDIDATE_WORK = 4e9;
  private static final double BRIEF_WORK = 2e7;
  private static final double ROOT_WORK = 3e9;
  private static final double USUAL_WORK = 1.5e9;
  private static final double MOST_WORK = 1.5e10;
  private static final double UPGRADE_WORK = 3e9;
  private static final double NEARBY_WORK = 3e8;

  /** Without a timeout, a search with a gap below this ends after the usual work. */
  private static final double SMALL_GAP = 0.02;

  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  private final Lanes lanes;
  private final PlanProblem task;
  private final long seed;
  private final double effort;

  private Solver(Lanes lanes, Trial start, long seed, double effort) {
    this.lanes = lanes;
    this.seed = seed;
    this.effort = effort;
    task = lanes.first();
    lanes.offer(start);
  }

  /**
   * Returns the best plan found, which is at least as good as the start.
   *
   * @param effort the share of the usual work to do
   */
  public static Solution solve(PlanProblem task, Trial start, long seed, double effort) {
    Solution solution =
        new Solver(new Lanes(task), start, seed, effort).solve(task.allowance().isTimed());
    return solution.best().isFeasible()
        ? solution.with(new PlanRounding(task, solution.best()).tidy())
        : solution;
  }

  /** Returns a good plan, with no try at a proof. */
  public static Solution sketch(PlanProblem task, Trial start) {
    new Solver(new Lanes(task), start, 0, 1).searchLocally();
    return new Solution(
        task.best(), false, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, false);
  }

  private Solution solve(boolean useAllTime) {
    searchCorners();
    searchLocally();
    Proof proof = new Proof(lanes);
    lanes.grant(effort * BRIEF_WORK, 1);
    proof.search(task.knowsCandidates() ? effort * BRIEF_WORK : 0, -1);
    lanes.grant(effort * ROOT_WORK, 0.5);
    proof.addCuts();
    if (!proof.isProved()) {
      searchUpgrades(proof.isWithin(SMALL_GAP));
    }
    Trial before = task.best();
    boolean discrete = task.catalogue().isDiscrete();
    lanes.grant(ENDLESS, discrete ? 1 : 0.9);
    proof.search(useAllTime ? ENDLESS : effort * USUAL_WORK, -1);
    proof.search(effort * (discrete ? MOST_WORK : 2 * USUAL_WORK), SMALL_GAP);
    if (task.best().beats(before)) {
      searchUpgrades(true);
    }
    return proof.solution();
  }

  /**
   * Upgrades by the unit are best at corners, which no slope leads to, so those are searched as
   * options.
   */
  private void searchCorners() {
    Corners corners = new Corners(task);
    corners
        .problem(task.allowance().fork(0.4))
        .ifPresent(
            problem ->
                Lanes.inTime(
                    () ->
                        lanes.offer(
                            corners.lift(
                                new Solver(lanes.over(problem), problem.unchanged(), seed, effort)
                                    .solve(false)
                                    .best()))));
  }

  private void searchLocally() {
    Trial start = task.best();
    lanes.grant(
        effort
            * (!task.knowsCandidates()
                ? CANDIDATE_WORK
                : Relaxation.targets(task).isEmpty() ? LOCAL_WORK : FIRST_LOCAL_WORK),
        0.4);
    lanes.run((own, lane) -> new LocalSearch(own).improve(start, lane == 1));
  }

  private void searchUpgrades(boolean onlyNearby) {
    if (!task.catalogue().isDiscrete()) {
      Trial start = task.best();
      lanes.grant(effort * (onlyNearby ? NEARBY_WORK : UPGRADE_WORK), onlyNearby ? 1 : 0.4);
      if (!onlyNearby) {
        lanes.run(
            (own, lane) ->
                new MultiStart(own, start.picks()).thorough(start, seed * Lanes.COUNT + lane));
        lanes.grant(effort * UPGRADE_WORK, 0.4);
      }
      Lanes.inTime(() -> new MultiStart(task, task.best().picks()).refine(task.best()));
      lanes.offer(task.best());
    }
  }
}
