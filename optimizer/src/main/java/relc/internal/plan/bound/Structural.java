package relc.internal.plan.bound;

import java.util.Optional;
import relc.internal.model.Measure;
import relc.internal.model.Unit;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;

/** A lower bound on the loss that rests on the network alone, and on no formula. For one thread. */
public interface Structural {
  /** The bound of a branch, and what it makes of each of the catalogue's moves. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Relaxed(Bound bound, double[] worth) {}

  /** Returns the best bound that is found for a branch, or the first beyond the cutoff. */
  Relaxed at(Branch branch, double cutoff);

  /**
   * Returns that of an objective, if it wants fewer hops, or fewer outages in a network with
   * devices.
   */
  static Optional<Structural> of(Objective objective, PlanProblem problem) {
    MeasureFunction function = objective.function();
    Measure measure = function.measure();
    if (!objective.maximize() && measure.unit() == Unit.HOPS && !measure.isDerived()) {
      return Optional.of(new ShortestPaths(function.network(), measure, problem.workLimit));
    }
    return objective.singleFaults().map(faults -> new SingleFaultBound(faults, objective, problem));
  }
}
