package relc.internal.plan.search;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.PlanResult;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.relaxation.Relaxation;
import relc.internal.plan.search.SearchNode.ByMoves;
import relc.internal.plan.search.SearchTree.NodeQueue;

/**
 * Two exact searches that share the incumbent, of which either can prove it optimal. {@link
 * BranchAndBound} is strong where few purchases fit, and {@link BranchAndCut} where many do. The
 * one with the higher lower bound gets most of the work.
 */
final class ExactSearch {
  /** A stopping gap that is never reached. */
  static final double NO_GAP = -1;

  private final Workers workers;
  private final PlanProblem problem;
  private final Map<PlanProblem, BranchAndBound> searches = new ConcurrentHashMap<>();
  private @Nullable SearchTree branchAndBound;
  private @Nullable ParallelBranchAndCut branchAndCut;

  ExactSearch(Workers workers) {
    this.workers = workers;
    problem = workers.first();

    // The bounds of a coarse formula are costly, and no better than it is. Those of cut sets are
    // neither.
    if (!problem.isCoarse() || Relaxation.objectives(problem).isEmpty()) {
      Workers.inTime(
          () -> branchAndBound = new SearchTree(workers, search(problem).root(), this::explore));
    }
  }

  private BranchAndBound search(PlanProblem worker) {
    return searches.computeIfAbsent(worker, BranchAndBound::new);
  }

  void explore(PlanProblem worker, SearchNode node, NodeQueue queue) {
    search(worker).explore((ByMoves) node, queue);
  }

  /** Solves the root of branch and cut, if cut sets can bound the problem. */
  void startBranchAndCut() {
    if (!isProved() && !Relaxation.objectives(problem).isEmpty() && !problem.workLimit.isLate()) {
      Workers.inTime(() -> branchAndCut = new ParallelBranchAndCut(workers, this::explore));
      workers.offer(problem.incumbent());
    }
  }

  private Stream<SearchTree> trees() {
    return Stream.concat(
        Stream.ofNullable(branchAndBound), Stream.ofNullable(branchAndCut).map(own -> own.tree));
  }

  private double lowerBound() {
    return trees()
        .mapToDouble(SearchTree::lowerBound)
        .map(problem::roundUp)
        .reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  boolean isProved() {
    return lowerBound() > problem.cutoff();
  }

  /** Returns whether the gap is at most this: a share of the cost, or a difference in loss. */
  boolean hasGapWithin(double gap) {
    EvaluatedPlan best = problem.incumbent();
    return best.isFeasible()
        && best.loss() - lowerBound() <= gap * (problem.goal == null ? best.loss() : 1);
  }

  /** Returns whether more work could raise the lower bound. */
  private boolean isOpen() {
    return !isProved() && trees().anyMatch(SearchTree::isOpen);
  }

  /** Searches until the work of both trees since their start reaches a total, or the gap is met. */
  void search(double totalWork, double gap) {
    while (isOpen()
        && trees().mapToLong(SearchTree::work).sum() < totalWork
        && !hasGapWithin(gap)
        && !problem.workLimit.isSpent()) {
      if (branchAndCut != null && hasTurn(branchAndCut.tree, branchAndBound)) {
        branchAndCut.runRound();
      } else if (branchAndBound != null) {
        branchAndBound.runRound();
      }
    }
  }

  private static boolean hasTurn(SearchTree tree, @Nullable SearchTree other) {
    if (!tree.isOpen() || other == null || !other.isOpen()) {
      return tree.isOpen();
    }
    return tree.lowerBound() >= other.lowerBound()
        ? tree.work() <= Tuning.LEADER_WORK_RATIO * other.work()
        : Tuning.LEADER_WORK_RATIO * tree.work() <= other.work();
  }

  Solution solution() {

    double structural =
        branchAndCut != null
            ? Math.min(branchAndCut.structuralBound(), problem.cutoff())
            : search(problem).structuralBound();
    PlanResult.Stop stop =
        isProved() || (!isOpen() && trees().findAny().isPresent())
            ? !isProved() && trees().anyMatch(SearchTree::isFull)
                ? PlanResult.Stop.MEMORY
                : PlanResult.Stop.FINISHED
            : problem.workLimit.stop();
    return new Solution(
        problem.incumbent(),
        isProved(),
        branchAndCut != null ? lowerBound() : Math.max(lowerBound(), structural),
        structural,
        stop);
  }
}
