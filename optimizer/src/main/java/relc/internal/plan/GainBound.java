package relc.internal.plan;

import java.util.Arrays;
import relc.internal.model.Failure;
import relc.internal.plan.Catalogue.Move;

/**
 * The most that the moves of a branch can add to the mean of a quantity that no repair lowers.
 *
 * <p>Such a mean is linear in each p, so one move alone gains exactly g, its rise in p times the
 * derivative. The derivative is a sum over states with no negative term, and a move that multiplies
 * a p by 1 + u multiplies no state's probability by more. So moves 1, 2, 3... together gain at most
 * g1 + g2 (1 + u1) + g3 (1 + u1) (1 + u2)..., and also at most G (exp(U) - 1) / U, where G and U
 * are the sums. For reliable parts u is tiny, and this is nearly the sum of the single gains.
 */
final class GainBound {
  private static final int BISECTIONS = 24;

  private final Branch branch;
  private final int[] items;
  private final double[] costs;
  private final double[] gains;
  private final double[] growths;
  private final double[] byItem;

  private GainBound(Branch branch, Gauge gauge, Failure[] origin, double[] gradient) {
    this.branch = branch;
    int count = branch.moves().size();
    items = new int[count];
    costs = new double[count];
    gains = new double[count];
    growths = new double[count];
    byItem = new double[branch.catalogue().items()];
    for (int i = 0; i < count; i++) {
      Move move = branch.moves().get(i);
      int id = branch.catalogue().component(move.item());
      double rise = Math.max(0, gauge.rise(id, origin[id], branch.law(move, true)));
      items[i] = move.item();
      costs[i] = move.choice().cost();
      gains[i] = rise * Math.max(0, gradient[id]);
      growths[i] = rise == 0 ? 0 : rise / gauge.chance(id, origin[id]).p();
    }
  }

  /** Returns the bound, given the gradient at the branch's high origin. It may be infinite. */
  static double of(
      Branch branch, Gauge gauge, Failure[] origin, double[] gradient, Allowance allowance) {
    GainBound bound = new GainBound(branch, gauge, origin, gradient);
    allowance.charge(30L * bound.costs.length);
    double most = bound.byCount();
    if (Double.isFinite(most)
        && Arrays.stream(bound.costs).anyMatch(cost -> cost != bound.costs[0])
        && Double.isFinite(branch.funds())) {
      allowance.charge(4L * BISECTIONS * bound.costs.length);
      double growth = bound.knapsack(bound.growths);
      double byMoney = bound.knapsack(bound.gains) * (growth > 0 ? Math.expm1(growth) / growth : 1);
      return byMoney < most ? byMoney : most;
    }
    return most;
  }

  /** Pairs the largest gains with the largest growths, for as many moves as can fit. */
  private double byCount() {
    double[] cheapest = costs.clone();
    Arrays.sort(cheapest);
    double[] gain = sortedBest(gains);
    double[] growth = sortedBest(growths);
    double sum = 0;
    double factor = 1;
    double spent = 0;
    for (int k = 0; k < Math.min(branch.slots(), cheapest.length); k++) {
      spent += cheapest[k];
      if (spent > branch.funds()) {
        break;
      }
      if (Double.isInfinite(factor)) {
        return factor;
      }
      sum += gain[gain.length - 1 - k] * factor;
      factor *= 1 + growth[growth.length - 1 - k];
    }
    return sum;
  }

  private double[] sortedBest(double[] worths) {
    Arrays.fill(byItem, 0);
    for (int i = 0; i < items.length; i++) {
      byItem[items[i]] = Math.max(byItem[items[i]], worths[i]);
    }
    double[] sorted = byItem.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /**
   * Bounds the multiple-choice knapsack by its Lagrangian dual: at any price of money, each item
   * takes its most profitable move. Bisection looks for the price that gives the least bound.
   */
  private double knapsack(double[] worths) {
    double high = 0;
    for (int i = 0; i < items.length; i++) {
      high = Math.max(high, costs[i] > 0 ? worths[i] / costs[i] : 0);
    }
    double low = high * 1e-12;
    double least = Double.POSITIVE_INFINITY;
    double[] paid = new double[byItem.length];
    for (int round = 0; round < BISECTIONS && Double.isFinite(high); round++) {
      double price = Math.sqrt(low) * Math.sqrt(high);
      Arrays.fill(byItem, 0);
      Arrays.fill(paid, 0);
      double bound = price * branch.funds();
      double spent = 0;
      for (int i = 0; i < items.length; i++) {
        double more = worths[i] - price * costs[i] - byItem[items[i]];
        if (more > 0) {
          bound += more;
          byItem[items[i]] += more;
          spent += costs[i] - paid[items[i]];
          paid[items[i]] = costs[i];
        }
      }
      least = Math.min(least, bound);
      low = spent > branch.funds() ? price : low;
      high = spent > branch.funds() ? high : price;
    }
    return least;
  }
}
