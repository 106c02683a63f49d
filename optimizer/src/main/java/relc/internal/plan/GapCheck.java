package relc.internal.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import relc.internal.backend.Aim;
import relc.internal.backend.Formula;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.search.Solution;

/**
 * What the states that a plan's formulas leave out mean for its result. A search takes the formulas
 * as they are, so the gap is checked at the plan that it found, and over all plans for its proof.
 */
final class GapCheck {
  /** Plans this close count as equally good, even under a tolerance that is tighter. */
  private static final double TIE = 1e-7;

  private final Map<Measure, Aim> better = new LinkedHashMap<>();

  /**
   * By how much in loss the truth may differ from a formula, for a plan as good as the one found.
   */
  private double doubt;

  private final double tolerance;

  GapCheck(PlanProblem problem, Solution solution, Network network, Measures measures) {
    tolerance = measures.tolerance().amount();
    Trial best = solution.best();
    for (Objective objective : problem.targets()) {
      MeasureFunction function = objective.function();
      if (function.isExact()) {
        continue;
      }
      Value value = problem.value(objective, best.picks(), best.levels());
      double anywhere =
          function.mostLeftOut(problem.catalogue())
              / scale(function, value, problem.laws(objective, best.picks(), best.levels()));
      doubt = Math.max(doubt, Double.isNaN(anywhere) ? 0 : anywhere);
      double excess =
          Math.max(
              Tolerance.reached(value, function.measure().unit()) / tolerance,
              solution.proved() && function.hasKnownGap()
                  ? anywhere / Math.max(TIE, tolerance)
                  : 0);

      if (excess > 1) {
        Failure[] laws = problem.laws(objective, best.picks(), best.levels());
        better.put(
            function.measure(),
            function.nextAim(measures.aim(network, function.measure(), laws), excess, laws));
      }
    }
  }

  /** Returns the probability left out that would move the loss by 1. */
  private static double scale(MeasureFunction function, Value value, Failure[] laws) {
    if (function.hopCount().isPresent()) {
      Formula.HopCount hops = function.hopCount().get();
      function.outputs().run(function.point(laws));
      return function.outputs().output(Formula.HopCount.TOTAL)
          / Math.max(1, hops.longest() - hops.shortest());
    }
    return !function.hasKnownGap()
        ? 0
        : Math.min(value.range().low(), value.range().complementLow());
  }

  /** Returns the aims for the measures that must be compiled again. */
  Map<Measure, Aim> better() {
    return better;
  }

  /** Returns a solution that claims no more than the formulas bear out. */
  Solution checked(Solution solution, PlanProblem problem) {
    if (doubt <= Math.max(TIE, tolerance)) {
      return solution;
    }
    // A floor holds only where no requirement's doubt can have ruled a plan out.
    boolean holds = doubt < 0.1 && problem.requirements().isEmpty();
    double floor = Math.min(solution.floor(), solution.best().loss());
    double doubted =
        holds
            ? floor + Math.log1p(-Math.min(1, 2 * doubt * Math.exp(solution.best().loss() - floor)))
            : Double.NEGATIVE_INFINITY;
    return new Solution(
        solution.best(),
        false,
        Math.max(doubted, solution.sureFloor()),
        solution.sureFloor(),
        solution.finished());
  }
}
