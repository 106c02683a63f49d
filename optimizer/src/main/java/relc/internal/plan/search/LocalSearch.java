package relc.internal.plan.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Sorting;
import relc.internal.plan.problem.Tuning;

/**
 * The add, drop and interchange heuristics, which give the exact search an incumbent. Dropping from
 * the plan that buys everything finds purchases that only pay together. A step costs one gradient,
 * and an evaluation for each of the few moves that the gradient ranks first.
 */
final class LocalSearch {

  private final PlanProblem problem;
  private final Catalogue catalogue;

  LocalSearch(PlanProblem problem) {
    this.problem = problem;
    catalogue = problem.catalogue;
  }

  /** Improves on a plan, or on the result of the drop heuristic. */
  EvaluatedPlan improve(EvaluatedPlan start, boolean byDropping) {
    return polish(
        byDropping ? dropGreedily(start) : new MultiStart(problem, start.picks()).quick(start));
  }

  EvaluatedPlan polish(EvaluatedPlan start) {
    return swap(dropRedundant(addGreedily(start, -1)));
  }

  /** If the goal is the cost, drops the purchases that the requirements do not need. */
  private EvaluatedPlan dropRedundant(EvaluatedPlan start) {
    if (problem.goal != null || !start.isFeasible() || !problem.isDiscrete()) {
      return start;
    }
    int[] picks = start.picks();
    dropWhile(picks, byFallingCost(picks), EvaluatedPlan::isFeasible);
    return problem.evaluate(picks);
  }

  private List<Integer> byFallingCost(int[] picks) {
    return Sorting.falling(picks.length, item -> catalogue.cost(item, picks)).stream()
        .filter(item -> picks[item] > 0)
        .toList();
  }

  /** Drops as many of these items' purchases as leave the plan acceptable, by bisection. */
  private void dropWhile(int[] picks, List<Integer> items, Predicate<EvaluatedPlan> acceptable) {
    if (items.isEmpty() || problem.workLimit.isSpent()) {
      return;
    }
    int[] fewer = picks.clone();
    items.forEach(item -> fewer[item] = 0);
    if (acceptable.test(problem.evaluate(fewer))) {
      items.forEach(item -> picks[item] = 0);
    } else if (items.size() > 1) {
      dropWhile(picks, items.subList(0, items.size() / 2), acceptable);
      dropWhile(picks, items.subList(items.size() / 2, items.size()), acceptable);
    }
  }

  /** Makes the best move while one improves the plan, but none for the tabu item. */
  private EvaluatedPlan addGreedily(EvaluatedPlan start, int tabuItem) {
    EvaluatedPlan current = start;
    while (!problem.workLimit.isSpent()) {
      EvaluatedPlan next = bestMove(current, tabuItem);
      if (!next.beats(current)) {
        break;
      }
      current = next;
    }
    return current;
  }

  private EvaluatedPlan bestMove(EvaluatedPlan from, int tabuItem) {
    int[] picks = from.picks();
    List<Move> open =
        problem.openMoves(picks).stream()
            .filter(
                move -> picks[move.item()] > 0 || problem.ties.allow(picks, List.of(move.item())))
            .toList();
    if (open.isEmpty()) {
      return from;
    }
    Gains gains = Gains.at(problem, from, open, problem.funds(picks));
    double[] ratios = gains.ratios(problem, picks, open);
    List<Integer> order = Sorting.falling(ratios.length, i -> ratios[i]);
    // Where a try costs a compilation, it must come near the best move, which may be the tabu one.
    double least =
        gains.screened() ? Tuning.SCREENED_SHARE * ratios[order.get(0)] : Double.NEGATIVE_INFINITY;
    List<int[]> tried =
        order.stream()
            .filter(i -> open.get(i).item() != tabuItem && ratios[i] >= least)
            .limit(Tuning.MOVES_TRIED)
            .map(i -> with(from, open.get(i).item(), open.get(i).pick()))
            .toList();
    for (Objective objective : problem.isDiscrete() ? problem.objectives() : List.<Objective>of()) {
      objective
          .function()
          .prepare(
              tried.stream().map(each -> problem.laws(objective, each, from.levels())).toList(),
              problem.workLimit);
    }
    return tried.stream()
        .map(each -> new MultiStart(problem, each).quick(from))
        .reduce(from, EvaluatedPlan::orBetter);
  }

  private static int[] with(EvaluatedPlan from, int item, int pick) {
    int[] picks = from.picks();
    picks[item] = pick;
    return picks;
  }

  /** Buys every item's costliest choice, and drops the least useful until the plan is allowed. */
  private EvaluatedPlan dropGreedily(EvaluatedPlan start) {
    int[] picks = new int[catalogue.items()];
    for (Move move : catalogue.moves()) {
      if (move.choice().cost() >= catalogue.cost(move.item(), picks)) {
        picks[move.item()] = move.pick();
      }
    }
    if (problem.isDiscrete() && !problem.allows(picks)) {
      // Redundant perfect parts all have a zero derivative, so these are found by evaluation.
      EvaluatedPlan all = problem.evaluate(picks);
      dropWhile(
          picks,
          byFallingCost(picks),
          fewer -> fewer.violation() == 0 && (problem.goal == null || fewer.loss() <= all.loss()));
    }
    while (!problem.allows(picks)) {
      if (problem.workLimit.isSpent()) {
        return start;
      }
      List<Move> undo = catalogue.undoing(picks);
      double[] gains =
          Gains.at(problem, new MultiStart(problem, picks).ignoringRequirements(), undo, 0)
              .ofMoves();
      boolean overBudget = problem.funds(picks) < 0;
      IntToDoubleFunction saving = i -> overBudget ? catalogue.cost(undo.get(i).item(), picks) : 1;
      List<Integer> order =
          Sorting.falling(gains.length, i -> gains[i] / saving.applyAsDouble(i)).stream()
              .filter(i -> saving.applyAsDouble(i) > 0)
              .toList();
      for (int k = 0; k <= order.size() / Tuning.DROP_BATCHES && !problem.allows(picks); k++) {
        picks[undo.get(order.get(k)).item()] = 0;
      }
    }
    return new MultiStart(problem, picks).quick(start);
  }

  /**
   * Drops each purchase in turn and spends its money elsewhere, until a whole cycle gains nothing.
   */
  private EvaluatedPlan swap(EvaluatedPlan start) {
    EvaluatedPlan best = start;
    for (int item = 0, sinceGain = 0;
        sinceGain < catalogue.items() && !problem.workLimit.isSpent();
        item = (item + 1) % catalogue.items()) {
      EvaluatedPlan next =
          best.pick(item) == 0
              ? best
              : dropRedundant(
                  addGreedily(new MultiStart(problem, with(best, item, 0)).quick(best), item));
      sinceGain =
          next.beats(best) && !Arrays.equals(next.picks(), best.picks()) ? 0 : sinceGain + 1;
      best = best.orBetter(next);
    }
    return best;
  }
}
