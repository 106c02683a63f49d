package relc.internal.plan.bound;

import java.util.Arrays;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.WorkLimit;

/**
 * The moves of a branch as a multiple-choice knapsack: at most one move an item, within the funds
 * and the slots. Worths come by a move's index in the catalogue, and none is negative.
 */
final class Knapsack {
  private static final int MOST_PRICES = 30;

  /** A set of moves, with the money that it leaves, which may be less than none. */
  private record Basket(double worth, double left) {
    double at(double price) {
      return worth + price * left;
    }
  }

  private final Branch branch;
  private final WorkLimit allowance;
  private final int[] indices;
  private final int[] items;
  private final double[] costs;
  private final double[] byItem;

  Knapsack(Branch branch, WorkLimit allowance) {
    this.branch = branch;
    this.allowance = allowance;
    indices = new int[branch.moves().size()];
    items = new int[indices.length];
    costs = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      Move move = branch.moves().get(i);
      indices[i] = move.index();
      items[i] = move.item();
      costs[i] = move.choice().cost();
    }
    byItem = new double[branch.catalogue().items()];
    allowance.charge(20L * (indices.length + byItem.length));
  }

  /** Returns whether the funds say more than the count of moves that fit. */
  boolean hasUnequalCosts() {
    return Double.isFinite(branch.funds())
        && Arrays.stream(costs).anyMatch(cost -> cost != costs[0]);
  }

  /** Returns the most moves that fit together. */
  int mostMoves() {
    double[] cheapest = costs.clone();
    Arrays.sort(cheapest);
    int count = 0;
    for (double spent = 0; count < Math.min(branch.slots(), cheapest.length); count++) {
      spent += cheapest[count];
      if (spent > branch.funds()) {
        break;
      }
    }
    return count;
  }

  /** Returns the best worths of so many items, the largest first. */
  double[] largest(double[] worths, int count) {
    Arrays.fill(byItem, 0);
    for (int i = 0; i < items.length; i++) {
      byItem[items[i]] = Math.max(byItem[items[i]], worths[indices[i]]);
    }
    Arrays.sort(byItem);
    double[] largest = new double[count];
    Arrays.setAll(largest, k -> byItem[byItem.length - 1 - k]);
    return largest;
  }

  /**
   * Returns the worth of the linear relaxation, by its Lagrangian dual. Every price of money gives
   * a bound, and the least lies where a basket that overspends meets one that does not.
   */
  double relaxed(double[] worths) {
    Basket over = basket(worths, 0);
    Basket under = basket(worths, Double.MAX_VALUE);
    double least = over.worth();
    for (int round = 0; round < MOST_PRICES && over.left() < 0; round++) {
      double price = Math.max(0, (over.worth() - under.worth()) / (under.left() - over.left()));
      Basket next = basket(worths, price);
      least = Math.min(least, next.at(price));
      if (least <= under.at(price) * (1 + 1e-12)) {
        break;
      }
      if (next.left() < 0) {
        over = next;
      } else {
        under = next;
      }
    }
    return least;
  }

  /** Returns each item's most profitable move at a price of money. */
  private Basket basket(double[] worths, double price) {
    allowance.charge(3L * items.length);
    int[] taken = new int[byItem.length];
    Arrays.fill(byItem, 0);
    for (int i = 0; i < items.length; i++) {
      double profit = worths[indices[i]] - price * costs[i];
      if (profit > byItem[items[i]]) {
        byItem[items[i]] = profit;
        taken[items[i]] = i;
      }
    }
    double worth = 0;
    double left = branch.funds();
    for (int item = 0; item < taken.length; item++) {
      if (byItem[item] > 0) {
        worth += worths[indices[taken[item]]];
        left -= costs[taken[item]];
      }
    }
    return new Basket(worth, left);
  }
}
