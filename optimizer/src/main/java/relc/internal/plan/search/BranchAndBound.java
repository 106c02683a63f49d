package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
 * Searches all picks, depth first, on the compiled expressions. A node is a plan, and its children
 * each add one move, the most promising first; later children do without the earlier moves. The
 * worst case is exponential. Upgrades are found by a local method, so a node that has some is only
 * closed by its bound.
 */
public final class BranchAndBound {
  /** A plan must be better by this much in loss to count as better. */
  private static final double TIE = 1e-12;

  private final PlanProblem task;
  private final Catalogue catalogue;
  private final WorkLimit allowance;
  private final double grain;
  private final boolean discrete;
  private final int[] picks;
  private Trial best;
  private boolean finished = true;

  /** The least bound of the nodes whose upgrades may have a better answer than the one found. */
  private double open = Double.POSITIVE_INFINITY;

  public BranchAndBound(PlanProblem task, Trial incumbent) {
    this.task = task;
    catalogue = task.catalogue();
    allowance = task.allowance();
    grain = catalogue.grain();
    discrete = catalogue.isDiscrete();
    picks = new int[catalogue.items()];
    best = incumbent;
  }

  public Solution search() {
    double root =
        task.goal() == null
            ? leastCost()
            : least(
                new Bounds(branch(catalogue.moves(), task.funds(picks))),
                catalogue.moves(),
                Double.POSITIVE_INFINITY);
    if (root <= cutoff()) {
      explore(catalogue.moves(), best);
    }
    double floor = finished ? Math.max(root, open) : root;
    return new Solution(best, floor > cutoff(), floor, finished);
  }

  /** Returns the most loss that a plan can have and still be of interest. */
  private double cutoff() {
    if (!best.isFeasible()) {
      return Double.MAX_VALUE;
    }
    return task.goal() == null
        ? Math.nextDown(best.loss() - Math.max(0.999 * grain, TIE * best.loss()))
        : best.loss() - TIE * Math.max(1, Math.abs(best.loss()));
  }

  private Branch branch(List<Move> moves, double funds) {
    return new Branch(catalogue, picks, moves, funds, task.slots(picks));
  }

  /** Returns what a plan of interest may spend beyond the picks. */
  private double funds() {
    double funds = task.funds(picks);
    if (task.goal() == null && best.isFeasible()) {
      funds = Math.min(funds, cutoff() - catalogue.fixedCost(picks));
    }
    return funds;
  }

  private void explore(List<Move> inherited, Trial parent) {
    Branch node = branch(inherited, funds());
    if (node.moves().isEmpty() && !hasUpgrades()) {
      best = best.orBetter(task.assess(picks, catalogue.idle(picks)));
      return;
    }
    Bounds bounds = new Bounds(node);
    if (least(bounds, node.moves(), cutoff()) > cutoff()) {
      return;
    }
    Trial own = visit(bounds, parent);
    List<Move> moves = ordered(node, own);
    for (int k = 0; k < moves.size(); k++) {
      if (allowance.isSpent()) {
        finished = false;
        return;
      }
      if (k > 0 && least(bounds, moves.subList(k, moves.size()), cutoff()) > cutoff()) {
        return;
      }
      Move move = moves.get(k);
      picks[move.item()] = move.pick();
      explore(moves.subList(k + 1, moves.size()), own);
      picks[move.item()] = 0;
    }
  }

  /** Puts candidates first: while one is open, {@link GainBound} has no finite growth to go by. */
  private List<Move> ordered(Branch node, Trial own) {
    if (node.moves().isEmpty()) {
      return List.of();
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
  private Trial visit(Bounds bounds, Trial parent) {
    double least =
        hasUpgrades()
            ? least(bounds, List.of(), Double.POSITIVE_INFINITY)
            : Double.POSITIVE_INFINITY;
    open = Math.min(open, least);
    Trial own =
        least <= cutoff()
            ? new MultiStart(task, picks).quick(parent)
            : task.assess(picks, catalogue.idle(picks));
    best = best.orBetter(own);
    return own;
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
    double low = 0;
    double high =
        Math.min(
            task.funds(picks),
            best.isFeasible()
                ? best.cost()
                : catalogue.mostCost(Double.POSITIVE_INFINITY) * (1 + TIE));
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
        double cutoff = requirement.tolerated() + TIE;
        if (of(requirement).least(part, cutoff) > cutoff) {
          return false;
        }
      }
      return true;
    }
  }
}
