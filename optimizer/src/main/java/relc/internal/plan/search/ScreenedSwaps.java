package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;

/**
 * The interchange heuristic where an evaluation costs a compilation. A screen picks the swaps that
 * may gain, and the workers evaluate them, the most promising first. None is tried twice.
 */
final class ScreenedSwaps {
  private record Swap(int dropped, Move added, double gain) {}

  private final Workers workers;
  private final PlanProblem problem;
  private final Set<List<Integer>> tried = new HashSet<>();

  ScreenedSwaps(Workers workers) {
    this.workers = workers;
    problem = workers.first();
  }

  /** Improves the incumbent until no swap is left to try. */
  void run() {
    int count = workers.problems().size();
    for (boolean improved = true; improved && !isSpent(); ) {
      EvaluatedPlan from = problem.incumbent();
      List<Swap> swaps = swaps(from.picks());
      improved = false;
      for (int first = 0; first < swaps.size() && !improved && !isSpent(); first += count) {
        List<Swap> batch = swaps.subList(first, Math.min(swaps.size(), first + count));
        workers.run(
            (own, worker) -> {
              if (worker < batch.size()) {
                own.evaluate(with(from.picks(), batch.get(worker)));
              }
            });
        improved = problem.incumbent().beats(from);
        // One that gains may have lost to another of its batch, so it keeps its turn.
        for (Swap swap : improved ? List.<Swap>of() : batch) {
          tried.add(List.of(swap.dropped, swap.added.index()));
        }
      }
    }
  }

  private boolean isSpent() {
    return problem.workLimit().isSpent() || problem.workLimit().isLateNow();
  }

  private static int[] with(int[] picks, Swap swap) {
    picks[swap.dropped] = 0;
    picks[swap.added.item()] = swap.added.pick();
    return picks;
  }

  private List<Swap> swaps(int[] picks) {
    Catalogue catalogue = problem.catalogue();
    List<Swap> swaps = new ArrayList<>();
    for (Move undo : catalogue.undoing(picks)) {
      int[] fewer = picks.clone();
      fewer[undo.item()] = 0;
      double funds = problem.funds(fewer);
      List<Move> open =
          catalogue.moves().stream()
              .filter(move -> fewer[move.item()] == 0 && move.choice().cost() <= funds)
              .toList();
      if (isSpent()) {
        break;
      }
      double[] gains =
          Gains.at(
                  problem, Gains.wanted(problem), fewer, catalogue.baseLevels(fewer), open, 0, true)
              .ofMoves;
      IntPredicate isOld =
          i -> open.get(i).item() == undo.item() && open.get(i).pick() == picks[undo.item()];
      double old = IntStream.range(0, gains.length).filter(isOld).mapToDouble(i -> gains[i]).sum();
      IntStream.range(0, gains.length)
          .filter(
              i ->
                  !isOld.test(i)
                      && gains[i] > Math.max(0, Tuning.SWAP_SHARE * old - Tuning.SCREEN_NOISE))
          .mapToObj(i -> new Swap(undo.item(), open.get(i), gains[i] - old))
          .sorted(Comparator.comparingDouble(swap -> -swap.gain))
          .limit(Tuning.SWAPS_TRIED)
          .filter(
              swap ->
                  !tried.contains(List.of(swap.dropped, swap.added.index()))
                      && problem.allows(with(picks.clone(), swap)))
          .forEach(swaps::add);
    }
    swaps.sort(Comparator.comparingDouble(swap -> -swap.gain));
    return swaps;
  }
}
