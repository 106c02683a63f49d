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
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.MeasureFunctions;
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
      // Where each network is evaluated on its own, every value is refined as it is needed.
      if (function.hasAllCandidates() && !function.formulas().stream().allMatch(Formula::isExact)) {
        Value value = solution.best().value(objective);
        Failure[] laws = problem.laws(objective, solution.best());
        double atPlan = Tolerance.reached(value, function.measure().unit());
        double anywhere = anywhere(function, value, laws);
        formulas.add(
            new Truncated(function, List.of(laws), atPlan, Double.isNaN(anywhere) ? 0 : anywhere));
      }
    }
  }

  private static boolean canBound(MeasureFunction function) {
    Definition definition = Definition.of(function.measure());
    if (function.network().hasDevices()) {
      return false;
    }
    return definition.isExpectation()
        || (definition.form() == Definition.Form.CLOSED
            && function.formulas().get(0) instanceof Formula.HopCount
            && !function.measure().isTotal());
  }

  /**
   * Returns the most by which what is left out moves a loss near this value. All its terms are
   * positive, so it is at most what it is with each p and each q at their largest.
   */
  private double anywhere(MeasureFunction function, Value value, Failure[] laws) {
    if (!canBound(function)) {
      return Double.POSITIVE_INFINITY;
    }
    Formula formula = function.formulas().get(0);
    Evaluator evaluator = new Evaluator(formula.expression());
    double scale = Math.min(value.range().low(), value.range().complementLow());
    if (formula instanceof Formula.HopCount hops) {
      evaluator.run(function.point(laws));
      scale =
          evaluator.output(Formula.HopCount.TOTAL) / Math.max(1, hops.longest() - hops.shortest());
    }
    Catalogue catalogue = problem.catalogue;
    Probabilities max = function.point(Laws.of(function.network()));
    for (int item = 0; item < catalogue.items(); item++) {
      int id = catalogue.component(item);
      for (Choice choice : catalogue.choices(item)) {
        Failure.Fixed chance = function.chance(id, choice.start());
        double p = choice.upgrade() == null ? chance.p() : 1;
        max.set(id, Math.max(max.p(id), p), Math.max(max.q(id), chance.q()));
      }
    }
    evaluator.run(max);
    return formula.leftOut(evaluator) / scale;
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
    boolean forProof = !rough && solution.proved() && canBound(formula.function);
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
  Map<Measure, AccuracyTarget> tighterTargets(MeasureFunctions functions, boolean rough) {
    Map<Measure, AccuracyTarget> tighter = new LinkedHashMap<>();
    for (Truncated formula : formulas) {
      double excess = excess(formula, rough);
      if (excess > 1) {
        Failure[] laws = formula.laws.toArray(Failure[]::new);
        Measure measure = formula.function.measure();
        tighter.put(measure, functions.nextAccuracy(measure, excess, laws));
      }
    }
    return tighter;
  }

  /** Returns the solution, with its proof and its bound weakened by the error. */
  Solution checked() {
    double error =
        DoubleStream.concat(
                formulas.stream().mapToDouble(Truncated::anywhere),
                problem.objectives().stream()
                    .mapToDouble(each -> 2 * each.function().properties.roughness()))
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
        error < 0.1 && problem.requirements.isEmpty() && problem.pricing == null
            ? bound + Math.log1p(-Math.min(1, 2 * error * Math.exp(loss - bound)))
            : Double.NEGATIVE_INFINITY;
    return new Solution(
        solution.best(), false, Math.max(weakened, structural), structural, solution.stop());
  }
}
