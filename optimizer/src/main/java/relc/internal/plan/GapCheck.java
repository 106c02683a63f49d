package relc.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import relc.internal.backend.AccuracyTarget;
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

  /**
   * The tolerance that a formula reaches at the plan, and by how much in loss it may be off for any
   * plan that is as good.
   */
  private record Miss(MeasureFunction function, List<Failure> laws, double here, double anywhere) {}

  private final List<Miss> misses = new ArrayList<>();
  private final PlanProblem problem;
  private final Solution solution;
  private final Network network;
  private final Measures measures;

  GapCheck(PlanProblem problem, Solution solution, Network network, Measures measures) {
    this.problem = problem;
    this.solution = solution;
    this.network = network;
    this.measures = measures;
    Trial best = solution.best();
    for (Objective objective : problem.targets()) {
      MeasureFunction function = objective.function();
      if (!function.isExact()) {
        Value value = problem.value(objective, best.picks(), best.levels());
        Failure[] laws = problem.laws(objective, best.picks(), best.levels());
        double anywhere = function.mostLeftOut(problem.catalogue()) / scale(function, value, laws);
        misses.add(
            new Miss(
                function,
                List.of(laws),
                Tolerance.reached(value, function.measure().unit()),
                Double.isNaN(anywhere) ? 0 : anywhere));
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

  /**
   * Returns the accuracy targets for the measures that must be compiled again: for the plan and its
   * proof, or with {@code rough} above 0 only to be that close at the plan.
   */
  Map<Measure, AccuracyTarget> better(double rough) {
    double tolerance = Math.max(rough, measures.tolerance().amount());
    Map<Measure, AccuracyTarget> better = new LinkedHashMap<>();
    for (Miss miss : misses) {
      MeasureFunction function = miss.function;
      double excess =
          Math.max(
              miss.here / tolerance,
              rough == 0 && solution.proved() && function.hasKnownGap()
                  ? miss.anywhere / Math.max(TIE, tolerance)
                  : 0);
      if (excess > 1) {
        Failure[] laws = miss.laws.toArray(Failure[]::new);
        better.put(
            function.measure(),
            function.nextAccuracy(
                measures.accuracy(network, function.measure(), laws), excess, laws));
      }
    }
    return better;
  }

  /** Returns the solution, claiming no more than the formulas bear out. */
  Solution checked() {
    double doubt = misses.stream().mapToDouble(Miss::anywhere).max().orElse(0);
    double sure = solution.sureFloor();
    if (doubt <= Math.max(TIE, measures.tolerance().amount()) || sure >= problem.cutoff()) {
      return solution;
    }
    // A floor holds only where no requirement's doubt can have ruled a plan out.
    boolean holds = doubt < 0.1 && problem.requirements().isEmpty();
    double floor = Math.min(solution.floor(), solution.best().loss());
    double doubted =
        holds
            ? floor + Math.log1p(-Math.min(1, 2 * doubt * Math.exp(solution.best().loss() - floor)))
            : Double.NEGATIVE_INFINITY;
    return new Solution(solution.best(), false, Math.max(doubted, sure), sure, solution.finished());
  }
}
