package relc.internal.plan.bound;

import java.util.function.DoublePredicate;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.WorkLimit;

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
  private final WorkLimit allowance;

  /** Each move's g and u, by its index in the catalogue. */
  private final double[] gains;

  private final double[] growths;

  /** Prepares the bound for the parts of a node, from the gradient at its high origin. */
  GainBound(
      Branch node,
      MeasureFunction function,
      Failure[] origin,
      double[] gradient,
      WorkLimit allowance) {
    this.allowance = allowance;
    gains = new double[node.catalogue().moves().size()];
    growths = new double[gains.length];
    for (Move move : node.moves()) {
      int id = node.catalogue().component(move.item());
      Failure.Fixed before = function.chance(id, origin[id]);
      double rise =
          Math.max(0, MeasureFunction.rise(before, function.chance(id, node.law(move, true))));
      gains[move.index()] = rise * Math.max(0, gradient[id]);
      growths[move.index()] = rise == 0 ? 0 : rise / before.p();
    }
    allowance.charge(20L * node.moves().size());
  }

  /** Returns the bound, which may be infinite. It is not refined once it is small enough. */
  double most(Branch part, DoublePredicate enough) {
    Knapsack knapsack = new Knapsack(part, allowance);
    int count = knapsack.mostMoves();
    double[] gain = knapsack.largest(gains, count);
    double[] growth = knapsack.largest(growths, count);
    double most = 0;
    double factor = 1;
    for (int k = 0; k < gain.length; k++) {
      if (Double.isInfinite(factor)) {
        return factor;
      }
      most += gain[k] * factor;
      factor *= 1 + growth[k];
    }
    if (count <= 1
        || Double.isInfinite(factor)
        || !knapsack.hasUnequalCosts()
        || enough.test(most)) {
      return most;
    }
    double sum = knapsack.relaxed(growths);
    double byMoney = knapsack.relaxed(gains) * (sum > 0 ? Math.expm1(sum) / sum : 1);
    return byMoney < most ? byMoney : most;
  }
}
