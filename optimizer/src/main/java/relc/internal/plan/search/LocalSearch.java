package relc.internal.plan.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import relc.internal.plan.continuous.Allocation;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.continuous.Precision;
import relc.internal.plan.continuous.ProjectedGradient;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/**
 * Good picks without a proof, to give branch and bound something to beat. It builds one plan up
 * from nothing and strips another down from everything, since some purchases only pay together, and
 * then swaps one purchase at a time. The gradient says which moves are worth evaluating.
 */
final class LocalSearch {
  private static final int MOVES_TRIED = 4;

  private final PlanProblem task;
  private final Catalogue catalogue;

  LocalSearch(PlanProblem task) {
    this.task = task;
    catalogue = task.catalogue();
  }

  /** Builds a plan up from the start, or strips one down from everything. */
  Trial improve(Trial start, boolean fromAbove) {
    // Everything at once can be far wider than any plan that is allowed.
    return polish(
        fromAbove && task.knowsCandidates()
            ? stripDown(start)
            : new MultiStart(task, start.picks()).quick(start));
  }

  Trial polish(Trial start) {
    return swap(thin(buildUp(start, -1)));
  }

  /** Gives up what the requirements can do without, the dearest first, if the goal is the cost. */
  private Trial thin(Trial start) {
    if (task.goal() != null || !start.isFeasible() || !catalogue.isDiscrete()) {
      return start;
    }
    int[] picks = start.picks();
    giveUp(picks, dearestFirst(picks), Trial::isFeasible);
    return task.assess(picks, catalogue.idle(picks));
  }

  private List<Integer> dearestFirst(int[] picks) {
    return IntStream.range(0, picks.length)
        .filter(item -> picks[item] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(item -> -catalogue.choice(item, picks[item]).cost()))
        .toList();
  }

  /** Undoes those picks that a plan does as well without, by halves. */
  private void giveUp(int[] picks, List<Integer> items, Predicate<Trial> asWell) {
    if (items.isEmpty() || task.allowance().isSpent()) {
      return;
    }
    int[] fewer = picks.clone();
    items.forEach(item -> fewer[item] = 0);
    if (asWell.test(task.assess(fewer, catalogue.idle(fewer)))) {
      items.forEach(item -> picks[item] = 0);
    } else if (items.size() > 1) {
      giveUp(picks, items.subList(0, items.size() / 2), asWell);
      giveUp(picks, items.subList(items.size() / 2, items.size()), asWell);
    }
  }

  /** Makes moves while they help, but none for one item. */
  private Trial buildUp(Trial start, int barred) {
    Trial current = start;
    while (!task.allowance().isSpent()) {
      Trial next = bestStep(current, barred);
      if (!next.beats(current)) {
        break;
      }
      current = next;
    }
    return current;
  }

  private Trial bestStep(Trial from, int barred) {
    int[] picks = from.picks();
    double funds = task.funds(picks);
    int slots = task.slots(picks);
    List<Move> open =
        catalogue.moves().stream()
            .filter(
                move ->
                    move.item() != barred
                        && move.pick() != picks[move.item()]
                        && (slots > 0 || picks[move.item()] > 0))
            .filter(
                move ->
                    move.choice().cost()
                        <= funds + catalogue.choice(move.item(), picks[move.item()]).cost())
            .toList();
    Trial best = from;
    if (!open.isEmpty()) {
      for (Move move :
          MoveOrder.byPromise(task, from, open, funds, slots)
              .subList(0, Math.min(MOVES_TRIED, open.size()))) {
        best = best.orBetter(with(from, move.item(), move.pick()));
      }
    }
    return best;
  }

  private Trial with(Trial from, int item, int pick) {
    int[] picks = from.picks();
    picks[item] = pick;
    return new MultiStart(task, picks).quick(from);
  }

  /** Buys the dearest choice for every item, and gives up what is missed least until that fits. */
  private Trial stripDown(Trial start) {
    int[] picks = new int[catalogue.items()];
    for (Move move : catalogue.moves()) {
      if (move.choice().cost() >= catalogue.choice(move.item(), picks[move.item()]).cost()) {
        picks[move.item()] = move.pick();
      }
    }
    if (catalogue.isDiscrete() && !task.allows(picks)) {
      // Among perfect parts no slope tells which are spare.
      Trial all = task.assess(picks, catalogue.idle(picks));
      giveUp(
          picks,
          dearestFirst(picks),
          fewer -> fewer.missed() == 0 && (task.goal() == null || fewer.loss() <= all.loss()));
    }
    while (!task.allows(picks)) {
      if (task.allowance().isSpent()) {
        return start;
      }
      List<Move> undo =
          IntStream.range(0, picks.length)
              .filter(item -> picks[item] > 0)
              .mapToObj(item -> new Move(-1, item, 0, catalogue.choice(item, 0)))
              .toList();
      double[] gains = MoveOrder.gains(task, upgraded(picks), undo, 0);
      boolean overBudget = task.funds(picks) < 0;
      IntToDoubleFunction saving =
          i ->
              overBudget
                  ? catalogue.choice(undo.get(i).item(), picks[undo.get(i).item()]).cost()
                  : 1;
      List<Integer> order =
          IntStream.range(0, gains.length)
              .filter(i -> saving.applyAsDouble(i) > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -gains[i] / saving.applyAsDouble(i)))
              .toList();
      for (int k = 0; k <= order.size() / 16 && !task.allows(picks); k++) {
        picks[undo.get(order.get(k)).item()] = 0;
      }
    }
    return new MultiStart(task, picks).quick(start);
  }

  /** Returns picks that break the budget or the limit, with upgrades for the money that is left. */
  private Trial upgraded(int[] picks) {
    Allocation allocation = new Allocation(task, picks);
    double[] spread = allocation.region().shrink(allocation.each(i -> 0.5));
    return allocation.assess(
        task.goal() == null
            ? spread
            : ProjectedGradient.minimize(
                allocation.region(),
                allocation::objective,
                spread,
                Precision.ROUGH,
                task.allowance()));
  }

  private Trial swap(Trial start) {
    Trial best = start;
    for (int item = 0, idle = 0;
        idle < catalogue.items() && !task.allowance().isSpent();
        item = (item + 1) % catalogue.items()) {
      Trial next = best.pick(item) == 0 ? best : thin(buildUp(with(best, item, 0), item));
      idle = next.beats(best) && !Arrays.equals(next.picks(), best.picks()) ? 0 : idle + 1;
      best = best.orBetter(next);
    }
    return best;
  }
}
