package relc.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Refinement;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.search.Solution;

/**
 * A solution, checked against the truncation of the formulas. A search treats a formula as exact,
 * though it may leave out unlikely states. The plan's values need that error to be small at the
 * plan, and a proof needs it to be small at every plan.
 */
final class TruncationCheck {
  /**
   * The truncation error of one formula.
   *
   * @param atPlan the tolerance that it reaches at the plan
   * @param anywhere the most that it moves the loss of any plan that is as good
   */
  private record Truncated(
      MeasureFunction function, List<Failure> laws, double atPlan, double anywhere) {}

  final PlanProblem problem;
  final Solution solution;
  private final double tolerance;
  private final List<Truncated> formulas = new ArrayList<>();

  TruncationCheck(PlanProblem problem, Solution solution, Tolerance tolerance) {
    this.problem = problem;
    this.solution = solution;
    this.tolerance = tolerance.amount();
    for (Objective objective : problem.objectives()) {
      MeasureFunction function = objective.function();
      if (!function.isExact()) {
        Value value = solution.best().value(objective);
        Failure[] laws = problem.laws(objective, solution.best());
        double atPlan = Tolerance.reached(value, function.measure().unit());
        double anywhere = function.maxLeftOut(problem.catalogue()) / scale(function, value, laws);
        formulas.add(
            new Truncated(function, List.of(laws), atPlan, Double.isNaN(anywhere) ? 0 : anywhere));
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
    Value.Bounds range = value.range();
    return function.canBoundLeftOut() ? Math.min(range.low(), range.complementLow()) : 0;
  }

  /**
   * Returns how many times too large the worst error is, as {@link Refinement} means it.
   *
   * @param rough whether to ask only for rough values at the plan, and not for a proof
   */
  double excess(boolean rough) {
    return formulas.stream().mapToDouble(formula -> excess(formula, rough)).max().orElse(0);
  }

  private double excess(Truncated formula, boolean rough) {
    boolean forProof = !rough && solution.proved() && formula.function.canBoundLeftOut();
    return Math.max(
        formula.atPlan
            / Math.max(
                !rough
                    ? 0
                    : formula.function.isCoarse() ? Tuning.USELESS_ERROR : Tuning.ROUGH_TOLERANCE,
                tolerance),
        forProof ? formula.anywhere / Math.max(Tuning.TRUNCATION_TIE, tolerance) : 0);
  }

  /** Returns a tighter accuracy target for each measure whose error is too large. */
  Map<Measure, AccuracyTarget> tighterTargets(boolean rough) {
    Map<Measure, AccuracyTarget> tighter = new LinkedHashMap<>();
    for (Truncated formula : formulas) {
      double excess = excess(formula, rough);
      if (excess > 1) {
        Failure[] laws = formula.laws.toArray(Failure[]::new);
        tighter.put(formula.function.measure(), formula.function.nextAccuracy(excess, laws));
      }
    }
    return tighter;
  }

  /** Returns the solution, with its proof and its bound weakened by the error. */
  Solution checked() {
    double error =
        DoubleStream.concat(
                formulas.stream().mapToDouble(Truncated::anywhere),
                problem.objectives().stream().mapToDouble(each -> 2 * each.function().roughness()))
            .max()
            .orElse(0);
    double structural = solution.structuralBound();

    if (error <= Math.max(Tuning.TRUNCATION_TIE, tolerance)
        || (structural >= problem.cutoff() && !problem.isCoarse())) {
      return solution;
    }
    double loss = solution.best().loss();
    double bound = Math.min(solution.lowerBound(), loss);
    // The error of a requirement may have pruned a feasible plan, and then no bound holds.
    double weakened =
        error < 0.1 && problem.requirements().isEmpty() && problem.pricing() == null
            ? bound + Math.log1p(-Math.min(1, 2 * error * Math.exp(loss - bound)))
            : Double.NEGATIVE_INFINITY;
    return new Solution(
        solution.best(), false, Math.max(weakened, structural), structural, solution.stop());
  }
}
