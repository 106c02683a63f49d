package relc.internal.plan.search;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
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

/**
 * Runs {@link BranchAndCut} on all workers. The relaxation knows only some of the cut sets, so
 * between rounds this samples more at the plans that it underestimated, and rebuilds it.
 */
final class ParallelBranchAndCut {
  private static final ByBounds ROOT = new ByBounds(Double.NEGATIVE_INFINITY, null, -1, 0);

  private final PlanProblem problem;
  private final List<Objective> objectives;
  private final IncrementalEncoding encoding;
  private final Workers workers;
  private final Map<PlanProblem, BranchAndCut> searches = new ConcurrentHashMap<>();
  private final BranchAndCut first;
  final SearchTree tree;
  private Relaxation relaxation;
  // The plan at which the relaxation is tightest, and the number of cut sets that it has.
  private EvaluatedPlan reference;
  private int cutSetsUsed;
  // The work spent on sampling, and the tree's work at which it may go on.
  private long samplingWork;
  private long nextSampling;
  private boolean expectsCutSets = true;
  private double backOff;

  ParallelBranchAndCut(Workers workers, SearchTree.Explorer onExpressions) {
    this.workers = workers;
    problem = workers.first();
    objectives = Relaxation.objectives(problem);
    encoding =
        new IncrementalEncoding(problem.catalogue, problem.maxSpend() * (1 + Tuning.ROUNDING));
    reference = problem.incumbent();
    if (!problem.isLarge()) {
      sampleCutSets(problem.unchanged());
    }
    sampleCutSets(reference);
    cutSetsUsed = cutSets();
    relaxation = new Relaxation(problem, encoding, reference);
    first = search(problem);
    ByBounds root = new ByBounds(solveRoot(), null, -1, 0);
    workers.offer(problem.incumbent());
    SearchTree.Explorer explorer =
        (worker, node, queue) -> {
          if (node instanceof ByBounds bounded) {
            search(worker).explore(bounded, queue, expectsCutSets);
          } else {
            onExpressions.explore(worker, node, queue);
          }
        };
    tree = new SearchTree(workers, root, explorer);
  }

  private BranchAndCut search(PlanProblem worker) {
    return searches.computeIfAbsent(worker, own -> new BranchAndCut(own, encoding, relaxation));
  }

  /**
   * Solves the root's program, rounds the solution to a plan, and samples cut sets at the solution.
   * Repeats that until the lower bound tails off, and returns the bound.
   */
  private double solveRoot() {

    WorkLimit workLimit = problem.workLimit;
    boolean byCost = problem.goal == null;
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
      if (round == 0 && !problem.catalogue.moves().isEmpty()) {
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
      function.sampleCutSets(laws, function.point(laws), problem.workLimit);
    }
  }

  private int cutSets() {
    return objectives.stream().mapToInt(objective -> objective.function().cutSets().size()).sum();
  }

  /** Rebuilds the relaxation for new cut sets or a much better incumbent, if there are any. */
  private boolean rebuild() {
    EvaluatedPlan best = problem.incumbent();
    double margin = Tuning.REBUILD_GAIN * (problem.goal == null ? reference.loss() : 1);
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
    searches.values().forEach(search -> search.use(relaxation));
    return true;
  }

  void runRound() {
    expectsCutSets = tree.work() >= nextSampling;
    tree.runRound();
    List<EvaluatedPlan> underestimated =
        workers
            .all()
            .map(searches::get)
            .filter(Objects::nonNull)
            .flatMap(search -> search.takeUnderestimated().stream())
            .limit(Tuning.PLANS_SAMPLED)
            .toList();
    if (tree.work() >= nextSampling && tree.isOpen()) {
      long before = problem.workLimit.work();
      Workers.inTime(() -> tightenAt(underestimated));
      long spent = problem.workLimit.work() - before;
      samplingWork += spent;
      double owed = Tuning.TREE_TO_SAMPLING * (samplingWork - Tuning.FREE_SAMPLING_WORK);
      nextSampling = Math.max(tree.work() + (long) (backOff * spent), (long) owed);
    }
  }

  private void tightenAt(List<EvaluatedPlan> plans) {
    plans.forEach(this::sampleCutSets);
    rebuild();
    // If all are still underestimated, missing cut sets are not the cause: sample less often.
    if (!plans.isEmpty()) {
      boolean inVain = plans.stream().allMatch(plan -> relaxation.underestimates(problem, plan));
      backOff = inVain ? Tuning.SAMPLING_BACK_OFF * (backOff + 1) : 0;
    }
  }

  /** As {@link Solution#structuralBound}. */
  double structuralBound() {
    return searches.values().stream()
        .mapToDouble(BranchAndCut::leafBound)
        .reduce(tree.lowerBound(), Math::min);
  }
}
