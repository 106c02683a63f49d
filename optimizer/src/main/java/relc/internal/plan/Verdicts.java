package relc.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import relc.internal.backend.Derivation;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.plan.PlanResult.Status;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Pricing;
import relc.internal.plan.search.Solution;

/**
 * What a result says of its plan, given the values that are shown: the gap, the goal and any
 * misses.
 */
final class Verdicts {
  private Verdicts() {}

  /** Returns the values of a goal of arithmetic. */
  static Optional<PlanResult.GoalValues> goalValues(
      Plan plan,
      EvaluatedPlan unchanged,
      EvaluatedPlan best,
      Map<Measure, Value> before,
      Map<Measure, Value> after,
      double cost) {
    Measure measure = plan.goal().measure();
    Optional<Pricing> pricing = Pricing.of(plan.goal());
    if (measure == null || (pricing.isEmpty() && after.containsKey(measure))) {
      return Optional.empty();
    }
    double[] old =
        plan.goal().parts().stream()
            .mapToDouble(part -> shownValue(part, before, unchanged).value())
            .toArray();
    double[] now =
        plan.goal().parts().stream()
            .mapToDouble(part -> shownValue(part, after, best).value())
            .toArray();
    return Optional.of(
        new PlanResult.GoalValues(
            pricing.map(own -> own.value(0, old)).orElse(old[0]),
            pricing.map(own -> own.value(cost, now)).orElse(now[0])));
  }

  /** Returns a goal's measure from the values that are shown, if those have all its operands. */
  private static Value shownValue(Measure measure, Map<Measure, Value> shown, EvaluatedPlan plan) {
    List<Value> operands =
        measure.operands().stream().map(shown::get).filter(Objects::nonNull).toList();
    return shown.containsKey(measure)
        ? Objects.requireNonNull(shown.get(measure))
        : operands.size() == measure.operands().size()
            ? Derivation.of(measure).value(operands)
            : Objects.requireNonNull(plan.values().get(measure));
  }

  /** Returns a plan's loss by the values that are shown, where those are proved and closer. */
  static double shownLoss(PlanProblem problem, EvaluatedPlan plan, Map<Measure, Value> shown) {
    return problem.goalLoss(
        plan.cost(),
        goal -> {
          Value value = shownValue(goal.function().measure(), shown, plan);
          double searched = goal.loss(plan.value(goal));
          return value.isSampled() ? searched : Math.min(searched, goal.loss(value));
        });
  }

  static Optional<PlanResult.Gap> gap(PlanProblem problem, Solution solution, double loss) {
    if (solution.status() == Status.INFEASIBLE
        || solution.lowerBound() == Double.NEGATIVE_INFINITY) {
      return Optional.empty();
    }
    Objective goal = problem.goal;
    double lowerBound = solution.proved() ? loss : Math.min(loss, solution.lowerBound());
    if (goal == null) {
      return Optional.of(new PlanResult.Gap(lowerBound, Double.NaN, relativeGap(loss, lowerBound)));
    }
    Pricing pricing = problem.pricing;
    if (pricing != null) {
      double bound = pricing.valueOfLoss(lowerBound);
      return Optional.of(
          new PlanResult.Gap(bound, Double.NaN, relativeGap(pricing.valueOfLoss(loss), bound)));
    }
    int side = goal.isProbability() && goal.maximize() ? -1 : 1;
    return Optional.of(
        new PlanResult.Gap(
            goal.value(lowerBound),
            goal.isProbability() ? goal.value(-lowerBound) : Double.NaN,
            relativeGap(goal.value(side * loss), goal.value(side * lowerBound))));
  }

  private static double relativeGap(double a, double b) {
    return a == b ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
  }

  static List<PlanResult.Miss> misses(
      Plan plan, PlanProblem problem, EvaluatedPlan nearest, Map<Measure, Value> after) {
    List<PlanResult.Miss> misses = new ArrayList<>();
    for (int j = 0; j < plan.requirements().size(); j++) {
      Objective objective = problem.requirements.get(j);
      boolean fresh = nearest.isFeasible() && objective.function().isSampled();
      Value value =
          fresh
              ? Objects.requireNonNull(after.get(objective.function().measure()))
              : nearest.value(objective);
      if (objective.violation(objective.loss(fresh ? value.within(null) : value)) > 0) {
        misses.add(new PlanResult.Miss(plan.requirements().get(j), value));
      }
    }
    return List.copyOf(misses);
  }
}
