package relc.internal.plan.bound;

import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.WorkLimit;

/**
 * A loss that no plan of a branch can go below. One is made for a node of the search, and then
 * serves each part of that node: the same picks with fewer moves or less money.
 */
public interface Bound {
  /** Returns a bound, and stops refining it once it is above the cutoff. */
  double least(Branch part, double cutoff);

  static Bound of(Objective target, Branch node, WorkLimit allowance) {
    Bound own = byKind(target, node, allowance);
    double fewest = target.leastLoss();
    return (part, cutoff) -> fewest > cutoff ? fewest : Math.max(fewest, own.least(part, cutoff));
  }

  private static Bound byKind(Objective target, Branch node, WorkLimit allowance) {
    if (target.function().hopCount().isPresent()) {
      return new HopCountBound(target, target.function().hopCount().get(), node, allowance);
    }
    if (target.function().trend() != 0) {
      return new MonotoneBound(target, node, allowance);
    }
    // Nothing is known of where such a measure is best, so its plans are tried one by one.
    return (part, cutoff) -> Double.NEGATIVE_INFINITY;
  }
}
