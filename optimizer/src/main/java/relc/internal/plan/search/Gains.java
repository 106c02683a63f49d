package relc.internal.plan.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Screen;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * First-order estimates of how much each of some moves lowers the loss of some objectives, from a
 * gradient or a {@link Screen}. No bound rests on them. The value is that of the last objective's
 * measure before any move.
 */
final class Gains {
  final double[] ofMoves;
  final Value value;

  private Gains(double[] ofMoves, Value value) {
    this.ofMoves = ofMoves;
    this.value = value;
  }

  /**
   * Returns the gains at a plan.
   *
   * @param funds what a move may spend on its continuous upgrade
   * @param roughly whether to trust a screen, and not to evaluate the candidates that it puts first
   */
  static Gains at(
      PlanProblem problem,
      List<Objective> objectives,
      int[] picks,
      double[] levels,
      List<Move> moves,
      double funds,
      boolean roughly) {
    double[] gains = new double[moves.size()];
    Value value = Value.of(Double.NaN, Effort.nodes("none", 0));
    WorkLimit workLimit = problem.workLimit();
    for (Objective objective : objectives) {
      MeasureFunction function = objective.function();
      Failure[] laws = problem.laws(objective, picks, levels);
      IntUnaryOperator component = i -> problem.catalogue().component(moves.get(i).item());
      IntFunction<Failure> law =
          i -> moves.get(i).choice().best(funds - moves.get(i).choice().cost());
      // A part that is not built has no rate to differentiate by, or is in no expression.
      IntPredicate lacksDerivative =
          i ->
              (function.isMeanTime() || !function.hasAllCandidates())
                  && (laws[component.applyAsInt(i)].equals(Laws.ABSENT)
                      || law.apply(i).equals(Laws.ABSENT));
      List<Integer> tried =
          IntStream.range(0, gains.length).filter(lacksDerivative).boxed().toList();
      boolean trusted = roughly || function.roughness() > 0;
      boolean many =
          tried.size() > Tuning.CANDIDATES_ALL_TRIED || function.size() > Tuning.LARGE_FORMULA;
      Screen.Estimate estimate =
          many ? function.screen().map(screen -> screen.at(laws, workLimit)).orElse(null) : null;
      double[] own = new double[gains.length];
      if (estimate != null) {
        value = estimate.value();
        for (int i = 0; i < own.length; i++) {
          int id = component.applyAsInt(i);
          own[i] =
              -objective.slope(value)
                  * estimate.differences()[id]
                  * function.rise(id, laws[id], law.apply(i));
        }
        tried = trusted ? List.of() : shortList(tried, own, moves);
      }
      if (estimate == null || !trusted) {
        boolean byRate = function.isMeanTime();
        double[] gradient =
            byRate ? function.byLaw(laws, workLimit) : function.byChance(laws, workLimit);
        value = function.evaluate(laws, workLimit);
        for (int i = 0; i < own.length; i++) {
          int id = component.applyAsInt(i);
          double change =
              byRate
                  ? law.apply(i).lambda() - laws[id].lambda()
                  : function.rise(id, laws[id], law.apply(i));
          own[i] = lacksDerivative.test(i) ? 0 : -objective.slope(value) * gradient[id] * change;
        }
      }
      for (int i : tried) {
        if (roughly ? workLimit.isLate() : workLimit.isSpent()) {
          break;
        }
        Failure[] changed = laws.clone();
        changed[component.applyAsInt(i)] = law.apply(i);
        own[i] = objective.linearGain(value, function.evaluate(changed, workLimit));
      }
      Arrays.setAll(gains, i -> gains[i] + (Double.isFinite(own[i]) ? own[i] : 0));
      workLimit.charge(50L * gains.length);
    }
    return new Gains(gains, value);
  }

  /**
   * Returns whether a screen estimates the gains, since each candidate would take an evaluation of
   * its own.
   */
  static boolean areScreened(PlanProblem problem) {
    long builds = problem.catalogue().moves().stream().filter(problem.catalogue()::builds).count();
    return problem.objectives().stream()
        .map(Objective::function)
        .anyMatch(
            function ->
                (builds > Tuning.CANDIDATES_ALL_TRIED || function.size() > Tuning.LARGE_FORMULA)
                    && function.screen().isPresent());
  }

  /** Returns the moves that are worth an evaluation each: the best, and the best for their cost. */
  private static List<Integer> shortList(List<Integer> indexes, double[] gains, List<Move> moves) {
    Comparator<Integer> byGain = Comparator.comparingDouble(i -> -gains[i]);
    Comparator<Integer> byRatio =
        Comparator.comparingDouble(
            i -> -gains[i] / Math.max(Double.MIN_NORMAL, moves.get(i).choice().cost()));
    return Stream.of(byGain, byRatio)
        .flatMap(order -> indexes.stream().sorted(order).limit(Tuning.SHORT_LIST))
        .distinct()
        .toList();
  }

  /** Returns the gains at an evaluated plan: for the requirements that it misses, if any. */
  static double[] at(PlanProblem problem, EvaluatedPlan from, List<Move> moves, double funds) {
    List<Objective> missed = missed(problem, from);
    return at(
            problem,
            missed.isEmpty() ? wanted(problem) : missed,
            from.picks(),
            from.levels(),
            moves,
            funds,
            false)
        .ofMoves;
  }

  static List<Objective> missed(PlanProblem problem, EvaluatedPlan plan) {
    return problem.requirements().stream()
        .filter(r -> r.violation(r.loss(plan.value(r))) > 0)
        .toList();
  }

  /** Returns the goal's measure, or for a goal of cost the requirements. */
  static List<Objective> wanted(PlanProblem problem) {
    Objective goal = problem.goal();
    return goal == null ? problem.requirements() : List.of(goal);
  }

  /**
   * Returns the share of the funds and of the changes left that some money and some changes use.
   */
  static DoubleBinaryOperator price(PlanProblem problem, double funds, int changesLeft) {
    boolean costCounts = problem.goal() == null || problem.pricing() != null;
    double money = Double.isInfinite(funds) && costCounts ? problem.catalogue().maxCost(0) : funds;
    double changeShare = problem.isLimited() ? 1.0 / Math.max(1, changesLeft) : 1e-9;
    return (cost, changes) ->
        1e-12 + changes * changeShare + (money > 0 ? Math.max(0, cost) / money : 0);
  }

  /** Sorts moves by their gain over their {@link #price}. */
  static List<Move> byGainOverCost(
      PlanProblem problem, EvaluatedPlan from, List<Move> moves, double funds, int changesLeft) {
    double[] ratio = at(problem, from, moves, funds);
    DoubleBinaryOperator price = price(problem, funds, changesLeft);
    Arrays.setAll(ratio, i -> ratio[i] / price.applyAsDouble(moves.get(i).choice().cost(), 1));
    return IntStream.range(0, ratio.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -ratio[i]))
        .map(moves::get)
        .toList();
  }
}
