package relc.internal.plan.bound;

import java.util.Optional;
import relc.internal.definition.FormulaMeasure;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.WorkLimit;

/**
 * A lower bound on the loss. It is prepared for one branch, and then serves each subset of it: the
 * same picks with fewer moves or less money.
 */
public interface Bound {
  /** Returns the bound, which is not refined further once it exceeds the cutoff. */
  double lowerBound(Branch subset, double cutoff);

  static Bound of(Objective objective, Branch parent, WorkLimit workLimit) {
    Optional<FormulaMeasure> hops = objective.function().hopCount(workLimit);
    if (hops.isPresent()) {
      return new HopCountBound(objective, hops.get(), parent, workLimit);
    }
    if (objective.function().properties.trend() != 0) {
      return new MonotoneBound(objective, parent, workLimit);
    }
    // Nothing is known of where such a measure is best, so its plans are tried one by one.
    return (subset, cutoff) -> Double.NEGATIVE_INFINITY;
  }
}
