package relc.internal.plan.bound;

import java.util.function.DoublePredicate;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.WorkLimit;

/**
 * An upper bound on what a branch's moves add to the mean of a monotone function of the components.
 *
 * <p>Such a mean is linear in each p, so one move alone gains exactly g, its rise in p times the
 * derivative. The derivative is a sum over states with no negative term, and a move that multiplies
 * a p by 1 + u multiplies no state's probability by more. So moves 1, 2, 3... together gain at most
 * g1 + g2 (1 + u1) + g3 (1 + u1) (1 + u2)..., and also at most G (exp(U) - 1) / U, where G and U
 * are the sums. For reliable parts u is tiny, and this is nearly the sum of the single gains. It
 * costs one gradient for a branch, and a knapsack relaxation for each subset.
 */
final class GainBound {
  private final WorkLimit workLimit;

  /** Each move's g and u, by its index in the catalogue. */
  private final double[] gains;

  private final double[] growths;

  /**
   * Prepares the bound from the gradient at {@link Branch#withoutMoves}, with every upgrade made.
   */
  GainBound(
      Branch parent,
      MeasureFunction function,
      Failure[] base,
      double[] gradient,
      WorkLimit workLimit) {
    this.workLimit = workLimit;
    gains = new double[parent.catalogue().moves().size()];
    growths = new double[gains.length];
    for (Move move : parent.moves()) {
      int id = parent.catalogue().component(move.item());
      Failure.Fixed before = function.chance(id, base[id]);
      double rise =
          Math.max(0, MeasureFunction.rise(before, function.chance(id, parent.law(move, true))));
      gains[move.index()] = rise * Math.max(0, gradient[id]);
      growths[move.index()] = rise == 0 ? 0 : rise / before.p();
    }
    workLimit.charge(20L * parent.moves().size());
  }

  /**
   * Returns the bound, which may be infinite. It is not refined once it is small enough to prune.
   */
  double max(Branch subset, DoublePredicate enough) {
    Knapsack knapsack = Knapsack.of(subset, false, workLimit);
    int count = knapsack.maxMoves(subset.changesLeft());
    double[] gain = knapsack.largest(gains, count);
    double[] growth = knapsack.largest(growths, count);
    double max = 0;
    double factor = 1;
    for (int k = 0; k < gain.length; k++) {
      if (Double.isInfinite(factor)) {
        return factor;
      }
      max += gain[k] * factor;
      factor *= 1 + growth[k];
    }
    if (count <= 1
        || Double.isInfinite(factor)
        || !knapsack.hasUnequalCosts()
        || enough.test(max)) {
      return max;
    }
    double sum = knapsack.lpBound(growths, (move, share) -> {});
    double byMoney =
        knapsack.lpBound(gains, (move, share) -> {}) * (sum > 0 ? Math.expm1(sum) / sum : 1);
    return byMoney < max ? byMoney : max;
  }
}
