package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.bound.Bound;
import relc.internal.plan.bound.Branch;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.problem.WorkLimit;

/**
 * Searches picks depth first, on the compiled expressions. A node is a plan, and its children each
 * add one move, the most promising first; later children do without the earlier moves. The worst
 * case is exponential. Upgrades are found by a local method, so a node that has some is only closed
 * by its bound. For one lane.
 */
final class BranchAndBound {
  private static final double UPGRADE_WORK = 1e8;

  private final PlanProblem task;
  private final Catalogue catalogue;
  private final WorkLimit allowance;
  private final boolean discrete;
  private final int[] picks;

  BranchAndBound(PlanProblem task) {
    this.task = task;
    catalogue = task.catalogue();
    allowance = task.allowance();
    discrete = catalogue.isDiscrete();
    picks = new int[catalogue.items()];
  }

  /** Returns the region of all plans. */
  Region root() {
    Arrays.fill(picks, 0);
    double floor =
        task.goal() == null
            ? leastCost()
            : least(
                new Bounds(branch(catalogue.moves(), task.funds(picks))),
                catalogue.moves(),
                Double.POSITIVE_INFINITY);
    return rest(floor, catalogue.moves(), null);
  }

  private Region rest(double floor, List<Move> moves, @Nullable Trial visited) {
    return new Region.Additions(floor, new Picks(picks), moves, visited);
  }

  void explore(Region.Additions region, Tree.Hand hand) {
    region.picks().copyTo(picks);
    explore(region.floor(), region.moves(), region.visited(), task.best(), hand);
  }

  private Branch branch(List<Move> moves, double funds) {
    return new Branch(catalogue, picks, moves, funds, task.slots(picks));
  }

  /** Returns what a plan of interest may spend beyond the picks. */
  private double funds() {
    return task.goal() == null
        ? Math.min(task.funds(picks), task.cutoff() - catalogue.fixedCost(picks))
        : task.funds(picks);
  }

  private void explore(
      double known, List<Move> inherited, @Nullable Trial visited, Trial parent, Tree.Hand hand) {
    Branch node = branch(inherited, funds());
    if (node.moves().isEmpty() && (visited != null || !hasUpgrades())) {
      if (visited == null && node.funds() >= 0) {
        task.assess(picks, catalogue.idle(picks));
      }
      return;
    }
    Bounds bounds = new Bounds(node);
    double floor = Math.max(known, least(bounds, node.moves(), task.cutoff()));
    if (floor > task.cutoff()) {
      return;
    }
    Trial own = visited != null ? visited : visit(bounds, parent, floor, hand);
    List<Move> moves = visited != null ? node.moves() : ordered(node, own);
    for (int k = 0; k < moves.size(); k++) {
      floor =
          k == 0
              ? floor
              : Math.max(floor, least(bounds, moves.subList(k, moves.size()), task.cutoff()));
      if (floor > task.cutoff()) {
        return;
      }
      Move move = moves.get(k);
      List<Move> later = moves.subList(k + 1, moves.size());
      boolean over = hand.isOver();
      picks[move.item()] = move.pick();
      if (over) {
        hand.add(rest(floor, later, null));
      } else {
        explore(floor, later, null, own, hand);
      }
      picks[move.item()] = 0;
      if (over) {
        hand.add(rest(floor, later, own));
        return;
      }
    }
  }

  /** Puts candidates first: while one is open, the gains have no finite growth to go by. */
  private List<Move> ordered(Branch node, Trial own) {
    if (node.moves().isEmpty() || (node.slots() == 1 && !task.knowsCandidates())) {
      return node.moves();
    }
    List<Move> moves =
        new ArrayList<>(MoveOrder.byPromise(task, own, node.moves(), node.funds(), node.slots()));
    moves.sort(Comparator.comparing(move -> !catalogue.builds(move)));
    return moves;
  }

  private boolean hasUpgrades() {
    return !discrete
        && IntStream.range(0, picks.length)
            .anyMatch(item -> catalogue.choice(item, picks[item]).ramp() != null);
  }

  /** Evaluates the node's own plan, with the best upgrades that can be found for it. */
  private Trial visit(Bounds bounds, Trial parent, double floor, Tree.Hand hand) {
    double least =
        hasUpgrades()
            ? Math.max(floor, least(bounds, List.of(), Double.POSITIVE_INFINITY))
            : Double.POSITIVE_INFINITY;
    hand.leave(least);
    return least <= task.cutoff()
        ? allowance.within(UPGRADE_WORK, () -> new MultiStart(task, picks).quick(parent))
        : task.assess(picks, catalogue.idle(picks));
  }

  /**
   * Returns a bound on the loss of the feasible plans that add some of these moves to the picks.
   */
  private double least(Bounds bounds, List<Move> moves, double cutoff) {
    Branch part = branch(moves, funds());
    allowance.charge(10L * (moves.size() + picks.length));
    if (part.funds() < 0 || !bounds.mayMeetRequirements(part)) {
      return Double.POSITIVE_INFINITY;
    }
    Objective goal = task.goal();
    return goal == null ? catalogue.fixedCost(picks) : bounds.of(goal).least(part, cutoff);
  }

  /** Returns a cost below which the bounds rule out every plan. */
  private double leastCost() {
    Trial best = task.best();
    double low = 0;
    double high =
        Math.min(
            task.funds(picks),
            best.isFeasible()
                ? best.cost()
                : catalogue.mostCost(Double.POSITIVE_INFINITY) * (1 + PlanProblem.TIE));
    if (!mayMeetRequirements(high)) {
      return best.isFeasible() ? best.cost() : Double.POSITIVE_INFINITY;
    }
    for (int round = 0; round < 20 && !allowance.isLate(); round++) {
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
    private final Branch node;
    private final Map<Objective, Bound> made = new HashMap<>();

    Bounds(Branch node) {
      this.node = node;
    }

    Bound of(Objective target) {
      return made.computeIfAbsent(target, t -> Bound.of(t, node, allowance));
    }

    boolean mayMeetRequirements(Branch part) {
      for (Objective requirement : task.requirements()) {
        double cutoff = requirement.tolerated() + PlanProblem.TIE;
        if (of(requirement).least(part, cutoff) > cutoff) {
          return false;
        }
      }
      return true;
    }
  }
}
