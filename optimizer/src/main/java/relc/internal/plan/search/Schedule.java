package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Sorting;
import relc.internal.plan.problem.Tuning;

/**
 * Puts a plan's purchases in order of worth: each brings the most for its cost, given those before
 * it. It costs an evaluation for each purchase, and a gradient for each or for each few.
 */
public final class Schedule {
  /** An item, and the plan of it and all before it, unless there was no time to evaluate that. */
  public record Entry(int item, @Nullable EvaluatedPlan soFar) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Step(int item, int[] picks, double[] levels) {}

  private Schedule() {}

  /**
   * Returns the items that a plan changes, in order. What a purchase is tied to comes with it or
   * before it.
   */
  public static List<Entry> of(PlanProblem problem, EvaluatedPlan plan) {
    Catalogue catalogue = problem.catalogue;
    List<Move> left = new ArrayList<>();
    for (int item = 0; item < catalogue.items(); item++) {
      if (plan.changes(catalogue, item)) {
        Choice whole = catalogue.choice(item, plan.pick(item)).at(plan.level(item));
        left.add(new Move(-1, item, plan.pick(item), whole));
      }
    }

    int batch =
        1
            + (int)
                ((double) Tuning.GRADIENT_PASSES
                    * problem.size()
                    * left.size()
                    / Tuning.SCHEDULE_WORK);
    int[] picks = new int[catalogue.items()];
    double[] levels = catalogue.baseLevels(picks);
    List<Entry> entries = new ArrayList<>();
    List<Step> pending = new ArrayList<>();
    for (int round = 0; !left.isEmpty(); round++) {
      if (round % batch == 0 && left.size() > 1 && !problem.workLimit.isLate()) {
        Workers.inTime(() -> sort(problem, left, picks, levels));
      }
      List<Integer> bundle = new ArrayList<>(problem.ties.bundle(picks, left.get(0).item()));
      bundle.sort(Comparator.comparingInt(item -> problem.ties.bundle(picks, item).size()));
      for (int item : bundle) {
        left.removeIf(move -> move.item() == item);
        picks[item] = plan.pick(item);
        levels[item] = plan.level(item);
        pending.add(new Step(item, picks.clone(), levels.clone()));
      }
      if (left.isEmpty() || pending.size() >= problem.workLimit.job().threads()) {
        evaluate(problem, pending, left.isEmpty() ? plan : null, entries);
        pending.clear();
      }
    }
    return entries;
  }

  /** Evaluates some steps together. The plan of the very last is known. */
  private static void evaluate(
      PlanProblem problem, List<Step> steps, @Nullable EvaluatedPlan whole, List<Entry> entries) {
    List<Step> unknown = steps.subList(0, steps.size() - (whole == null ? 0 : 1));
    List<EvaluatedPlan> plans = new ArrayList<>();
    if (!problem.workLimit.isLate()) {
      Workers.inTime(
          () -> {
            problem
                .objectives()
                .forEach(
                    each ->
                        each.function()
                            .prepare(
                                unknown.stream()
                                    .map(step -> problem.laws(each, step.picks, step.levels))
                                    .toList(),
                                problem.workLimit));
            unknown.forEach(step -> plans.add(problem.evaluate(step.picks, step.levels)));
          });
    }
    for (int k = 0; k < steps.size(); k++) {
      entries.add(
          new Entry(
              steps.get(k).item,
              k < plans.size() ? plans.get(k) : k < unknown.size() ? null : whole));
    }
  }

  private static void sort(PlanProblem problem, List<Move> moves, int[] picks, double[] levels) {
    List<Objective> wanted = problem.objectives().subList(0, 1);
    double[] gains = Gains.at(problem, wanted, picks, levels, moves, 0).ofMoves();
    List<Move> old = List.copyOf(moves);
    moves.clear();
    Sorting.falling(gains.length, i -> gains[i] / Math.max(1e-100, old.get(i).choice().cost()))
        .forEach(i -> moves.add(old.get(i)));
  }
}
