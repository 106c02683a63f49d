package relc.internal.plan.search;

import java.util.List;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;
import relc.internal.plan.relaxation.IncrementalEncoding;
import relc.internal.plan.relaxation.Relaxation;
import relc.internal.plan.search.SearchNode.ByBounds;
import relc.internal.plan.search.SearchNode.ByMoves;

/**
 * Runs {@link BranchAndCut} on all workers. The relaxation knows only some of the cut sets, so
 * between rounds this samples more at the plans that it underestimated, and rebuilds it.
 */
final class ParallelBranchAndCut {
  private static final ByBounds ROOT = new ByBounds(Double.NEGATIVE_INFINITY, null, -1, 0);

  private final PlanProblem problem;
  private final List<Objective> objectives;
  private final IncrementalEncoding encoding;
  private final List<BranchAndCut> searches;
  private final SearchTree tree;
  private Relaxation relaxation;
  // The plan at which the relaxation is tightest, and the number of cut sets that it has.
  private EvaluatedPlan reference;
  private int cutSetsUsed;
  // The work spent on sampling, and the tree's work at which it may go on.
  private long samplingWork;
  private long nextSampling;
  private double backOff;

  ParallelBranchAndCut(Workers workers, List<BranchAndBound> onExpressions) {
    problem = workers.first();
    objectives = Relaxation.objectives(problem);
    encoding =
        new IncrementalEncoding(problem.catalogue(), problem.maxSpend() * (1 + Tuning.ROUNDING));
    reference = problem.incumbent();
    if (objectives.stream().noneMatch(each -> each.function().size() > Tuning.LARGE_FORMULA)) {
      sampleCutSets(problem.unchanged());
    }
    sampleCutSets(reference);
    cutSetsUsed = cutSets();
    relaxation = new Relaxation(problem, encoding, reference);
    searches = workers.each(own -> new BranchAndCut(own, encoding, relaxation));
    ByBounds root = new ByBounds(solveRoot(), null, -1, 0);
    workers.offer(problem.incumbent());
    SearchTree.Explorer explorer =
        (worker, node, queue) -> {
          if (node instanceof ByBounds bounded) {
            searches.get(worker).explore(bounded, queue);
          } else {
            onExpressions.get(worker).explore((ByMoves) node, queue);
          }
        };
    tree = new SearchTree(workers, root, explorer);
  }

  /**
   * Solves the root's program, rounds the solution to a plan, and samples cut sets at the solution.
   * Repeats that until the lower bound tails off, and returns the bound.
   */
  private double solveRoot() {
    BranchAndCut first = searches.get(0);
    WorkLimit workLimit = problem.workLimit();
    boolean byCost = problem.goal() == null;
    double bound = first.solve(ROOT);
    for (int round = 0;
        round < Tuning.ROOT_ROUNDS && bound <= problem.cutoff() && !workLimit.isSpent();
        round++) {
      List<Probabilities> points = relaxation.points(first.solution());
      // Rounding up keeps the requirements, and rounding down the budget.
      EvaluatedPlan rounded =
          first.tryPlan(encoding.picks(first.solution(), byCost ? 1e-6 : 1 - 1e-6));
      for (int k = 0; k < objectives.size(); k++) {
        Failure[] laws = problem.laws(objectives.get(k), reference);
        objectives.get(k).function().sampleCutSets(laws, points.get(k), workLimit);
      }
      if (round == 0 && !problem.catalogue().moves().isEmpty()) {
        workLimit.capped(
            Tuning.LOCAL_WORK_BEFORE_LP, () -> new LocalSearch(problem).polish(rounded));
      }

      double before = bound;
      bound = rebuild() ? Math.max(bound, first.solve(ROOT)) : bound;
      double scale = byCost ? bound : 1;
      double gap = Math.min(scale, problem.cutoff() - bound);
      if (bound - before <= Math.max(Tuning.TAILING_OFF * scale, Tuning.TAILING_OFF_GAP * gap)) {
        break;
      }
    }
    return bound;
  }

  private void sampleCutSets(EvaluatedPlan plan) {
    for (Objective objective : objectives) {
      Failure[] laws = problem.laws(objective, plan);
      MeasureFunction function = objective.function();
      function.sampleCutSets(laws, function.point(laws), problem.workLimit());
    }
  }

  private int cutSets() {
    return objectives.stream().mapToInt(objective -> objective.function().cutSets().size()).sum();
  }

  /** Rebuilds the relaxation for new cut sets or a much better incumbent, if there are any. */
  private boolean rebuild() {
    EvaluatedPlan best = problem.incumbent();
    double margin = Tuning.REBUILD_GAIN * (problem.goal() == null ? reference.loss() : 1);
    boolean better =
        best.isFeasible() && (!reference.isFeasible() || reference.loss() - best.loss() > margin);
    if (better) {
      sampleCutSets(best);
    }
    if (!better && cutSets() == cutSetsUsed) {
      return false;
    }
    reference = best;
    cutSetsUsed = cutSets();
    relaxation = new Relaxation(problem, encoding, reference);
    searches.forEach(search -> search.use(relaxation));
    return true;
  }

  SearchTree tree() {
    return tree;
  }

  void runRound() {
    tree.runRound();
    List<EvaluatedPlan> underestimated =
        searches.stream()
            .flatMap(search -> search.takeUnderestimated().stream())
            .limit(Tuning.PLANS_SAMPLED)
            .toList();
    if (tree.work() >= nextSampling && tree.isOpen()) {
      long before = problem.workLimit().work();
      Workers.inTime(() -> tightenAt(underestimated));
      long spent = problem.workLimit().work() - before;
      samplingWork += spent;
      double owed = Tuning.TREE_TO_SAMPLING * (samplingWork - Tuning.FREE_SAMPLING_WORK);
      nextSampling = Math.max(tree.work() + (long) (backOff * spent), (long) owed);
    }
    searches.forEach(search -> search.expectCutSets(tree.work() >= nextSampling));
  }

  private void tightenAt(List<EvaluatedPlan> plans) {
    plans.forEach(this::sampleCutSets);
    rebuild();
    // If all are still underestimated, missing cut sets are not the cause: sample less often.
    if (!plans.isEmpty()) {
      boolean inVain = plans.stream().allMatch(searches.get(0)::isUnderestimated);
      backOff = inVain ? Tuning.SAMPLING_BACK_OFF * (backOff + 1) : 0;
    }
  }

  /** As {@link Solution#structuralBound}. */
  double structuralBound() {
    return searches.stream()
        .mapToDouble(BranchAndCut::leafBound)
        .reduce(tree.lowerBound(), Math::min);
  }
}
