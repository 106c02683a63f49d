package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;

/** Ranks moves by a first-order estimate of their gain. No bound rests on these estimates. */
final class MoveOrder {

  private MoveOrder() {}

  /**
   * Sorts moves by their gain over the share of the funds and of the changes left that they use.
   */
  static List<Move> byGainOverCost(
      PlanProblem problem, EvaluatedPlan from, List<Move> moves, double funds, int changesLeft) {
    double[] ratio = gains(problem, from, moves, funds);
    double money =
        Double.isInfinite(funds) && problem.goal() == null
            ? moves.stream().mapToDouble(move -> move.choice().cost()).sum()
            : funds;
    double changeShare = problem.isLimited() ? 1.0 / Math.max(1, changesLeft) : 1e-6;
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] /= changeShare + (money > 0 ? moves.get(i).choice().cost() / money : 0);
    }
    problem.workLimit().charge(50L * ratio.length);
    return IntStream.range(0, ratio.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -ratio[i]))
        .map(moves::get)
        .toList();
  }

  /** Estimates by how much each move lowers the loss: that of the violated requirements, if any. */
  static double[] gains(PlanProblem problem, EvaluatedPlan from, List<Move> moves, double funds) {
    double[] gains = new double[moves.size()];
    for (Objective objective : objectivesToImprove(problem, from)) {
      MeasureFunction function = objective.function();
      Failure[] laws = problem.laws(objective, from);
      double[] gradient =
          (function.isMeanTime()
                  ? function.byLaw(laws, problem.workLimit())
                  : function.byChance(laws, problem.workLimit()))
              .clone();
      Value value = function.evaluate(laws, problem.workLimit());
      List<Integer> withoutDerivative = new ArrayList<>();
      for (int i = 0; i < gains.length; i++) {
        int id = problem.catalogue().component(moves.get(i).item());
        Failure law = law(moves.get(i), funds);
        double change =
            function.isMeanTime()
                ? law.lambda() - laws[id].lambda()
                : function.rise(id, laws[id], law);
        double gain = -objective.slope(value) * gradient[id] * change;
        if (laws[id].equals(Laws.ABSENT)
            && (function.isMeanTime() || !function.hasAllCandidates())) {
          // A part that is not built has no rate to differentiate by, or is in no expression.
          withoutDerivative.add(i);
        } else {
          gains[i] += Double.isFinite(gain) ? gain : 0;
        }
      }
      for (int i : shortList(problem, objective, laws, moves, withoutDerivative, funds)) {
        Failure[] changed = laws.clone();
        changed[problem.catalogue().component(moves.get(i).item())] = law(moves.get(i), funds);
        double gain =
            problem.workLimit().isSpent()
                ? 0
                : objective.loss(value)
                    - objective.loss(function.evaluate(changed, problem.workLimit()));
        gains[i] += Double.isFinite(gain) ? gain : 0;
      }
    }
    return gains;
  }

  private static Failure law(Move move, double funds) {
    return move.choice().best(funds - move.choice().cost());
  }

  /**
   * Returns the candidates that are worth an evaluation each: those with the highest Fussell-Vesely
   * importance, and the highest for their cost.
   */
  private static Set<Integer> shortList(
      PlanProblem problem,
      Objective objective,
      Failure[] laws,
      List<Move> moves,
      List<Integer> withoutDerivative,
      double funds) {
    if (withoutDerivative.size() <= Tuning.CANDIDATES_ALL_TRIED || !objective.hasCutSets()) {
      return new TreeSet<>(withoutDerivative);
    }
    MeasureFunction function = objective.function();
    function.sampleCutSets(laws, function.point(laws), problem.workLimit());
    double[] importance = function.cutSets().importance(function.point(laws));
    Set<Integer> listed = new TreeSet<>();
    for (boolean byCost : List.of(false, Double.isFinite(funds) || problem.goal() == null)) {
      ToDoubleFunction<Move> score =
          move ->
              importance[problem.catalogue().component(move.item())]
                  / (byCost ? Math.max(Double.MIN_NORMAL, move.choice().cost()) : 1);
      withoutDerivative.stream()
          .sorted(Comparator.comparingDouble(i -> -score.applyAsDouble(moves.get(i))))
          .limit(Tuning.SHORT_LIST)
          .forEach(listed::add);
    }
    return listed;
  }

  private static List<Objective> objectivesToImprove(PlanProblem problem, EvaluatedPlan plan) {
    List<Objective> missed =
        plan.isFeasible()
            ? List.of()
            : problem.requirements().stream()
                .filter(r -> r.violation(r.loss(problem.value(r, plan))) > 0)
                .toList();
    Objective goal = problem.goal();
    return !missed.isEmpty() ? missed : goal == null ? problem.requirements() : List.of(goal);
  }
}
