package relc.internal.plan.bound;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import relc.internal.graph.IntList;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * A multiple-choice knapsack problem (Sinha and Zoltners, 1979): at most one move an item, within
 * the funds. No profit is negative. A bound costs a sort, or a few linear passes.
 */
final class Knapsack {

  /** A set of moves. Its slack is the money that it leaves, which is negative if it overspends. */
  private record Selection(double profit, double slack, IntList moves) {
    double at(double multiplier) {
      return profit + multiplier * slack;
    }
  }

  /** A way to spend on an item. The index is that of its profit. */
  record Offer(int index, int item, double cost) {}

  private final double funds;
  private final WorkLimit workLimit;
  private final int[] indices;
  private final int[] items;
  private final double[] costs;
  private final double[] byItem;

  Knapsack(List<Offer> offers, int itemCount, double funds, WorkLimit workLimit) {
    this.funds = funds;
    this.workLimit = workLimit;
    indices = offers.stream().mapToInt(Offer::index).toArray();
    items = offers.stream().mapToInt(Offer::item).toArray();
    costs = offers.stream().mapToDouble(Offer::cost).toArray();
    byItem = new double[itemCount];
    workLimit.charge(20L * (indices.length + byItem.length));
  }

  /** Returns that of a branch's moves, within its funds or else within its changes left. */
  static Knapsack of(Branch branch, boolean byChanges, WorkLimit workLimit) {
    List<Offer> offers =
        branch.moves().stream()
            .map(move -> new Offer(move.index(), move.item(), byChanges ? 1 : move.choice().cost()))
            .toList();
    return new Knapsack(
        offers,
        branch.catalogue().items(),
        byChanges ? branch.changesLeft() : branch.funds(),
        workLimit);
  }

  /** Returns whether the budget is more than a limit on the number of moves. */
  boolean hasUnequalCosts() {
    return Double.isFinite(funds) && Arrays.stream(costs).anyMatch(cost -> cost != costs[0]);
  }

  /** Returns the most moves that fit together. */
  int maxMoves(int changesLeft) {
    double[] cheapest = costs.clone();
    Arrays.sort(cheapest);
    int count = 0;
    for (double spent = 0; count < Math.min(changesLeft, cheapest.length); count++) {
      spent += cheapest[count];
      if (spent > funds) {
        break;
      }
    }
    return count;
  }

  /** Returns each item's best profit, for this many items with the largest, in falling order. */
  double[] largest(double[] profits, int count) {
    Arrays.fill(byItem, 0);
    for (int i = 0; i < items.length; i++) {
      byItem[items[i]] = Math.max(byItem[items[i]], profits[indices[i]]);
    }
    Arrays.sort(byItem);
    double[] largest = new double[count];
    Arrays.setAll(largest, k -> byItem[byItem.length - 1 - k]);
    return largest;
  }

  /**
   * Returns the optimum of the linear relaxation, by its Lagrangian dual. Every multiplier of the
   * budget gives a bound. The least is where the lines of a selection that overspends and of one
   * that does not intersect. Each move's share in the solution goes to a listener.
   */
  double lpBound(double[] profits, ObjDoubleConsumer<Integer> shares) {
    Selection over = select(profits, 0);
    Selection under = select(profits, Double.MAX_VALUE);
    double bound = over.profit();
    for (int round = 0; round < Tuning.KNAPSACK_ITERATIONS && over.slack() < 0; round++) {
      double multiplier =
          Math.max(0, (over.profit() - under.profit()) / (under.slack() - over.slack()));
      Selection next = select(profits, multiplier);
      bound = Math.min(bound, next.at(multiplier));
      if (bound <= under.at(multiplier) * (1 + 1e-12)) {
        break;
      }
      if (next.slack() < 0) {
        over = next;
      } else {
        under = next;
      }
    }
    double share = over.slack() < 0 ? under.slack() / (under.slack() - over.slack()) : 1;
    IntStream.of(over.moves.toArray()).forEach(move -> shares.accept(move, share));
    IntStream.of(under.moves.toArray()).forEach(move -> shares.accept(move, 1 - share));
    return bound;
  }

  /** Solves the Lagrangian subproblem, which takes each item's best move at the multiplier. */
  private Selection select(double[] profits, double multiplier) {
    workLimit.charge(3L * items.length);
    int[] taken = new int[byItem.length];
    Arrays.fill(byItem, 0);
    for (int i = 0; i < items.length; i++) {
      double net = profits[indices[i]] - multiplier * costs[i];
      if (net > byItem[items[i]]) {
        byItem[items[i]] = net;
        taken[items[i]] = i;
      }
    }
    double profit = 0;
    double slack = funds;
    IntList moves = new IntList();
    for (int item = 0; item < taken.length; item++) {
      if (byItem[item] > 0) {
        profit += profits[indices[taken[item]]];
        slack -= costs[taken[item]];
        moves.add(indices[taken[item]]);
      }
    }
    return new Selection(profit, slack, moves);
  }
}
