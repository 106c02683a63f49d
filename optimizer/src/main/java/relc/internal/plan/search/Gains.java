package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.model.Failure;
import relc.internal.plan.faults.FaultScreen;
import relc.internal.plan.faults.SingleFaults;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.MeasureProperties;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Pricing;
import relc.internal.plan.problem.Screen;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * First-order estimates of how much each of some moves lowers the loss of some objectives, from a
 * gradient or a {@link Screen}. No bound rests on them.
 *
 * @param ofMoney the gain that a unit of cost must bring, which is 0 unless the goal has the cost
 * @param screened whether a screen made them, since each candidate would take a compilation
 * @param regions in a network with devices, that of each move, within which gains do not add up;
 *     else empty
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Gains(double[] ofMoves, double ofMoney, boolean screened, int[] regions) {
  /** Returns the gains at a plan. A move may spend the funds on its continuous upgrade. */
  static Gains at(
      PlanProblem problem,
      List<Objective> objectives,
      int[] picks,
      double[] levels,
      List<Move> moves,
      double funds) {
    int[] ids = moves.stream().mapToInt(move -> problem.catalogue.component(move.item())).toArray();
    Failure[] offered =
        moves.stream()
            .map(move -> move.choice().best(funds - move.choice().cost()))
            .toArray(Failure[]::new);
    double[][] rises = new double[objectives.size()][moves.size()];
    List<Value> values = new ArrayList<>();
    boolean screened = false;
    int[] regions = {};
    for (Objective objective : objectives) {
      MeasureFunction function = objective.function();
      Failure[] laws = problem.laws(objective, picks, levels);
      double[] own = rises[values.size()];
      WorkLimit workLimit = problem.workLimit;
      workLimit.charge(50L * ids.length);
      boolean inOne =
          function.hasAllCandidates() && !(function.isSampled() && function.network().hasDevices());
      // A part that is not built may have no rate or be in no expression, and p has no stages.
      IntPredicate lacksDerivative =
          i ->
              (laws[ids[i]].equals(Laws.ABSENT) || offered[i].equals(Laws.ABSENT))
                  ? function.isMeanTime() || !inOne
                  : MeasureProperties.restages(laws[ids[i]], offered[i]);
      int[] tried = IntStream.range(0, ids.length).filter(lacksDerivative).toArray();
      SingleFaults faults =
          tried.length > 0 || !inOne ? function.properties.singleFaults().orElse(null) : null;
      if (faults != null) {
        double money = problem.changesLeft(picks) < 2 ? -1 : problem.funds(picks);
        FaultScreen screen =
            FaultScreen.of(
                faults,
                laws,
                ids,
                offered,
                (i, j) -> moves.get(i).choice().cost() + moves.get(j).choice().cost() <= money,
                workLimit);
        rises[values.size()] = screen.rises();
        values.add(screen.value());
        regions = screen.regions();
        screened = true;
        continue;
      }
      boolean many =
          tried.length > Tuning.CANDIDATES_ALL_TRIED || function.size() > Tuning.LARGE_FORMULA;
      Screen screen = many ? function.screen().orElse(null) : null;
      if (screen != null) {
        screened = true;
        Screen.Estimate estimate = screen.at(laws, workLimit);
        Arrays.setAll(
            own,
            i -> estimate.differences()[ids[i]] * function.rise(ids[i], laws[ids[i]], offered[i]));
        values.add(estimate.value());
        continue;
      }
      boolean byRate = function.isMeanTime();
      double[] gradient =
          byRate ? function.byLaw(laws, workLimit) : function.byChance(laws, workLimit);
      Arrays.setAll(
          own,
          i ->
              gradient[ids[i]]
                  * (byRate
                      ? offered[i].lambda() - laws[ids[i]].lambda()
                      : function.rise(ids[i], laws[ids[i]], offered[i])));
      Value value = function.evaluate(laws, workLimit);
      values.add(value);
      List<Failure[]> changed =
          Arrays.stream(tried).mapToObj(i -> with(laws, ids[i], offered[i])).toList();
      function.prepare(changed, workLimit);
      for (int k = 0; k < tried.length; k++) {
        own[tried[k]] =
            workLimit.isLate()
                ? 0
                : objective.change(value, function.evaluate(changed.get(k), workLimit));
      }
    }
    Pricing pricing = objectives.equals(problem.goals) ? problem.pricing : null;
    double[] at = values.stream().mapToDouble(Value::value).toArray();
    double[] slopes =
        pricing == null
            ? new double[] {Double.NaN}
            : pricing.slopes(problem.catalogue.fixedCost(picks), at);
    boolean priced = Arrays.stream(slopes).allMatch(Double::isFinite);
    double[] gains = new double[ids.length];
    for (int k = 0; k < rises.length; k++) {
      double slope = priced ? slopes[1 + k] : objectives.get(k).slope(values.get(k));
      for (int i = 0; i < gains.length; i++) {
        gains[i] -= Double.isFinite(slope * rises[k][i]) ? slope * rises[k][i] : 0;
      }
    }
    return new Gains(gains, priced ? Math.max(0, slopes[0]) : 0, screened, regions);
  }

  private static Failure[] with(Failure[] laws, int id, Failure law) {
    Failure[] changed = laws.clone();
    changed[id] = law;
    return changed;
  }

  /** Returns the gains at an evaluated plan: for the requirements that it misses, if any. */
  static Gains at(PlanProblem problem, EvaluatedPlan from, List<Move> moves, double funds) {
    List<Objective> missed = missed(problem, from);
    return at(
        problem,
        missed.isEmpty() ? wanted(problem) : missed,
        from.picks(),
        from.levels(),
        moves,
        funds);
  }

  static List<Objective> missed(PlanProblem problem, EvaluatedPlan plan) {
    return problem.requirements.stream()
        .filter(r -> r.violation(r.loss(plan.value(r))) > 0)
        .toList();
  }

  /** Returns the goal's measures, or for a goal of cost the requirements. */
  static List<Objective> wanted(PlanProblem problem) {
    return problem.goal == null ? problem.requirements : problem.goals;
  }

  /**
   * Returns the share of the funds and of the changes left that some money and some changes use.
   */
  static DoubleBinaryOperator price(PlanProblem problem, double funds, int changesLeft) {
    boolean costCounts = problem.goal == null || problem.pricing != null;
    double money = Double.isInfinite(funds) && costCounts ? problem.catalogue.maxCost(0) : funds;
    double changeShare = problem.isLimited() ? 1.0 / Math.max(1, changesLeft) : 1e-9;
    return (cost, changes) ->
        1e-12 + changes * changeShare + (money > 0 ? Math.max(0, cost) / money : 0);
  }

  /** Returns each move's gain over its {@link #price}, for a plan with these picks. */
  double[] ratios(PlanProblem problem, int[] picks, List<Move> moves) {
    DoubleBinaryOperator price = price(problem, problem.funds(picks), problem.changesLeft(picks));
    return IntStream.range(0, ofMoves.length)
        .mapToDouble(i -> ofMoves[i] / price.applyAsDouble(moves.get(i).choice().cost(), 1))
        .toArray();
  }
}
