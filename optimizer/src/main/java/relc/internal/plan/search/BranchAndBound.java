package relc.internal.plan.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.bound.Bound;
import relc.internal.plan.bound.Branch;
import relc.internal.plan.bound.Structural;
import relc.internal.plan.bound.Structural.Relaxed;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Sorting;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;
import relc.internal.plan.search.SearchNode.ByMoves;
import relc.internal.plan.search.SearchTree.NodeQueue;

/**
 * Depth-first branch and bound (Land and Doig, 1960) with the bounds that the expressions give. A
 * node is a plan, and each child adds one move, the most promising first. Later children exclude
 * the moves of earlier ones. The worst case is exponential. Continuous upgrades are solved only to
 * a local optimum, so a node that has some keeps its bound until the cutoff passes it. For one
 * worker.
 */
final class BranchAndBound {

  private final PlanProblem problem;
  private final Catalogue catalogue;
  private final WorkLimit workLimit;
  private final int[] picks;
  private final Map<Objective, Structural> structural = new HashMap<>();
  private double structuralBound;

  BranchAndBound(PlanProblem problem) {
    this.problem = problem;
    catalogue = problem.catalogue;
    workLimit = problem.workLimit;
    picks = new int[catalogue.items()];
    problem
        .objectives()
        .forEach(each -> Structural.of(each, problem).ifPresent(own -> structural.put(each, own)));
    structuralBound = problem.goal == null ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** Returns the node of all plans. */
  SearchNode root() {
    Arrays.fill(picks, 0);
    List<Move> moves = catalogue.moves();
    if (problem.goal == null) {
      return remaining(costBound(), moves, null);
    }
    Bounds bounds = new Bounds(branch(moves, problem.funds(picks)));
    structuralBound = structuralBound(bounds);
    return remaining(boundOf(bounds, moves, Double.POSITIVE_INFINITY), moves, null);
  }

  /** As {@link Solution#structuralBound}, once the root is made. */
  double structuralBound() {
    return structuralBound;
  }

  private double structuralBound(Bounds bounds) {
    Relaxed relaxed = bounds.relaxed(problem.goal);
    return relaxed == null
        ? Double.NEGATIVE_INFINITY
        : problem.goalBound(
            catalogue.fixedCost(picks),
            relaxed.bound().lowerBound(bounds.parent, Double.POSITIVE_INFINITY));
  }

  /**
   * Returns whether a structural bound rules out the plan of the picks, which saves an evaluation.
   */
  private boolean isRuledOut() {
    return structuralBound(new Bounds(branch(List.of(), 0))) > problem.cutoff();
  }

  private SearchNode remaining(
      double lowerBound, List<Move> moves, @Nullable EvaluatedPlan evaluated) {
    return new ByMoves(lowerBound, catalogue.bought(picks), moves, evaluated);
  }

  void explore(ByMoves node, NodeQueue queue) {
    Arrays.fill(picks, 0);
    node.bought().forEach(move -> picks[move.item()] = move.pick());
    explore(node.lowerBound(), node.moves(), node.evaluated(), problem.incumbent(), queue);
  }

  private Branch branch(List<Move> moves, double funds) {
    return new Branch(catalogue, picks, moves, funds, problem.changesLeft(picks));
  }

  /** Returns what a plan may spend beyond the picks and still improve on the incumbent. */
  private double funds() {
    return problem.goal == null
        ? Math.min(problem.funds(picks), problem.cutoff() - catalogue.fixedCost(picks))
        : problem.funds(picks);
  }

  private void explore(
      double inheritedBound,
      List<Move> inherited,
      @Nullable EvaluatedPlan evaluated,
      EvaluatedPlan parent,
      NodeQueue queue) {
    Branch branch = branch(inherited, funds());
    if (branch.moves().isEmpty() && (evaluated != null || !hasUpgrades())) {
      if (evaluated == null && branch.funds() >= 0 && !isRuledOut()) {
        problem.evaluate(picks);
      }
      return;
    }
    Bounds bounds = new Bounds(branch);
    double lowerBound = Math.max(inheritedBound, boundOf(bounds, branch.moves(), problem.cutoff()));
    if (lowerBound > problem.cutoff()) {
      return;
    }
    Relaxed guide =
        branch.moves().stream().anyMatch(catalogue::builds) ? bounds.relaxed(problem.goal) : null;
    EvaluatedPlan own =
        evaluated != null
            ? evaluated
            : guide != null && isRuledOut()
                ? parent
                : evaluatePicks(bounds, parent, lowerBound, queue);
    List<Move> moves = evaluated != null ? branch.moves() : ordered(branch, own, guide);
    for (int k = 0; k < moves.size(); k++) {
      if (k > 0) {
        lowerBound =
            Math.max(lowerBound, boundOf(bounds, moves.subList(k, moves.size()), problem.cutoff()));
      }
      if (lowerBound > problem.cutoff()) {
        return;
      }
      Move move = moves.get(k);
      List<Move> later = moves.subList(k + 1, moves.size());
      boolean suspend = queue.isRoundOver();
      picks[move.item()] = move.pick();
      if (suspend) {
        queue.add(remaining(lowerBound, later, null));
      } else {
        explore(lowerBound, later, null, own, queue);
      }
      picks[move.item()] = 0;
      if (suspend) {
        queue.add(remaining(lowerBound, later, own));
        return;
      }
    }
  }

  /** Branches on candidates first, since an undecided one makes the gain bound infinite. */
  private List<Move> ordered(Branch branch, EvaluatedPlan own, @Nullable Relaxed guide) {
    List<Move> moves = branch.moves();
    if (guide == null
        && (moves.isEmpty() || (branch.changesLeft() == 1 && !problem.hasAllCandidates()))) {
      return moves;
    }

    double[] worth =
        guide != null
            ? moves.stream().mapToDouble(move -> guide.worth()[move.index()]).toArray()
            : Gains.at(problem, own, moves, branch.funds()).ratios(problem, picks, moves);
    return Sorting.falling(worth.length, i -> worth[i]).stream()
        .map(moves::get)
        .sorted(Comparator.comparing(move -> !catalogue.builds(move)))
        .toList();
  }

  private boolean hasUpgrades() {
    return !problem.isDiscrete()
        && IntStream.range(0, picks.length)
            .anyMatch(item -> catalogue.choice(item, picks[item]).upgrade() != null);
  }

  /** Evaluates the node's own plan, with the best upgrades that can be found for it. */
  private EvaluatedPlan evaluatePicks(
      Bounds bounds, EvaluatedPlan parent, double lowerBound, NodeQueue queue) {
    double bound =
        hasUpgrades()
            ? Math.max(lowerBound, boundOf(bounds, List.of(), Double.POSITIVE_INFINITY))
            : Double.POSITIVE_INFINITY;
    queue.leaveUnresolved(bound);
    return bound <= problem.cutoff()
        ? workLimit.capped(Tuning.DESCENT_WORK, () -> new MultiStart(problem, picks).quick(parent))
        : problem.evaluate(picks);
  }

  /** Returns a lower bound for the feasible plans that add some of these moves to the picks. */
  private double boundOf(Bounds bounds, List<Move> moves, double cutoff) {
    Branch subset = branch(moves, funds());
    workLimit.charge(10L * (moves.size() + picks.length));
    if (subset.funds() < 0
        || !problem.ties.mayHold(picks, subset.moves())
        || !bounds.mayMeetRequirements(subset)) {
      return Double.POSITIVE_INFINITY;
    }
    Objective goal = problem.goal;
    double enough = problem.pricing == null ? cutoff : Double.POSITIVE_INFINITY;
    return problem.goalBound(
        catalogue.fixedCost(picks), goal == null ? 0 : bounds.lowerBound(goal, subset, enough));
  }

  /** Bisects for a budget below which the bounds show that no plan meets the requirements. */
  private double costBound() {
    EvaluatedPlan best = problem.incumbent();
    double low = 0;
    double high =
        Math.min(
            problem.funds(picks),
            best.isFeasible()
                ? best.cost()
                : catalogue.maxCost(Double.POSITIVE_INFINITY) * (1 + Tuning.DISCRETE_TIE));
    if (!mayMeetRequirements(high)) {
      return best.isFeasible() ? best.cost() : Double.POSITIVE_INFINITY;
    }
    for (int round = 0; round < 20 && !workLimit.isLate(); round++) {
      double middle = (low + high) / 2;
      if (mayMeetRequirements(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  private boolean mayMeetRequirements(double funds) {
    Branch root = branch(catalogue.moves(), funds);
    return new Bounds(root).mayMeetRequirements(root);
  }

  /** The bounds of one node, each made when it is first needed. */
  private final class Bounds {
    private final Branch parent;
    private final Map<Objective, Bound> bounds = new HashMap<>();
    private final Map<Objective, Relaxed> relaxed = new HashMap<>();

    Bounds(Branch parent) {
      this.parent = parent;
    }

    @Nullable Relaxed relaxed(@Nullable Objective objective) {
      Structural own = structural.get(objective);
      return own == null
          ? null
          : relaxed.computeIfAbsent(
              objective,
              key ->
                  own.at(
                      parent,
                      key.equals(problem.goal) && problem.pricing == null
                          ? problem.cutoff()
                          : key.toleratedLoss()));
    }

    double lowerBound(Objective objective, Branch subset, double cutoff) {
      Relaxed own = relaxed(objective);
      double bound =
          own == null ? Double.NEGATIVE_INFINITY : own.bound().lowerBound(subset, cutoff);
      return bound > cutoff
          ? bound
          : Math.max(
              bound,
              bounds
                  .computeIfAbsent(objective, any -> Bound.of(objective, parent, workLimit))
                  .lowerBound(subset, cutoff));
    }

    boolean mayMeetRequirements(Branch subset) {
      for (Objective requirement : problem.requirements) {
        double cutoff = requirement.toleratedLoss() + Tuning.DISCRETE_TIE;
        if (lowerBound(requirement, subset, cutoff) > cutoff) {
          return false;
        }
      }
      return true;
    }
  }
}
