package relc.internal.plan.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/** Guesses from one gradient which moves are worth most. No proof rests on these guesses. */
final class MoveOrder {
  private MoveOrder() {}

  /** Returns the moves by falling gain for the share of the money and the slots that they take. */
  static List<Move> byPromise(
      PlanProblem task, Trial from, List<Move> moves, double funds, int slots) {
    double[] promise = gains(task, from, moves, funds);
    double money =
        Double.isInfinite(funds) && task.goal() == null
            ? moves.stream().mapToDouble(move -> move.choice().cost()).sum()
            : funds;
    double slotShare = task.isLimited() ? 1.0 / Math.max(1, slots) : 1e-6;
    for (int i = 0; i < promise.length; i++) {
      promise[i] /= slotShare + (money > 0 ? moves.get(i).choice().cost() / money : 0);
    }
    task.allowance().charge(50L * promise.length);
    return IntStream.range(0, promise.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -promise[i]))
        .map(moves::get)
        .toList();
  }

  /**
   * Returns by how much each move lowers the loss: that of the requirements while they are missed.
   */
  static double[] gains(PlanProblem task, Trial from, List<Move> moves, double funds) {
    double[] gains = new double[moves.size()];
    for (Objective target : pressing(task, from)) {
      MeasureFunction function = target.function();
      Failure[] laws = task.laws(target, from.picks(), from.levels());
      double[] gradient =
          (function.isMeanTime()
                  ? function.byLaw(laws, task.allowance())
                  : function.byChance(laws, task.allowance()))
              .clone();
      Value value = function.evaluate(laws, task.allowance());
      for (int i = 0; i < gains.length; i++) {
        int id = task.catalogue().component(moves.get(i).item());
        Choice choice = moves.get(i).choice();
        Failure law = choice.best(funds - choice.cost());
        double change =
            function.isMeanTime()
                ? law.lambda() - laws[id].lambda()
                : function.rise(id, laws[id], law);
        double gain = -target.slope(value) * gradient[id] * change;
        if (Double.isNaN(change) && !task.allowance().isSpent()) {
          // A part that is not built has no rate to differentiate by.
          Failure[] changed = laws.clone();
          changed[id] = law;
          gain = target.loss(value) - target.loss(function.evaluate(changed, task.allowance()));
        }
        gains[i] += Double.isFinite(gain) ? gain : 0;
      }
    }
    return gains;
  }

  private static List<Objective> pressing(PlanProblem task, Trial trial) {
    List<Objective> missed =
        trial.isFeasible()
            ? List.of()
            : task.requirements().stream()
                .filter(r -> r.shortfall(task.loss(r, trial.picks(), trial.levels())) > 0)
                .toList();
    Objective goal = task.goal();
    return !missed.isEmpty() ? missed : goal == null ? task.requirements() : List.of(goal);
  }
}
