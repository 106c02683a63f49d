package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.measure.Points;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/** Guesses from one gradient which moves are worth most. No proof rests on these guesses. */
final class MoveOrder {
  private static final int ALL_TRIED = 50;
  private static final int SHORT_LIST = 12;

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
      List<Integer> unknown = new ArrayList<>();
      for (int i = 0; i < gains.length; i++) {
        int id = task.catalogue().component(moves.get(i).item());
        Failure law = law(moves.get(i), funds);
        double change =
            function.isMeanTime()
                ? law.lambda() - laws[id].lambda()
                : function.rise(id, laws[id], law);
        double gain = -target.slope(value) * gradient[id] * change;
        if (laws[id].equals(Points.ABSENT)
            && (function.isMeanTime() || !function.knowsCandidates())) {
          // A part that is not built has no rate to differentiate by, or is in no expression.
          unknown.add(i);
        } else {
          gains[i] += Double.isFinite(gain) ? gain : 0;
        }
      }
      for (int i : shortList(task, target, laws, moves, unknown, funds)) {
        Failure[] changed = laws.clone();
        changed[task.catalogue().component(moves.get(i).item())] = law(moves.get(i), funds);
        double gain =
            task.allowance().isSpent()
                ? 0
                : target.loss(value) - target.loss(function.evaluate(changed, task.allowance()));
        gains[i] += Double.isFinite(gain) ? gain : 0;
      }
    }
    return gains;
  }

  private static Failure law(Move move, double funds) {
    return move.choice().best(funds - move.choice().cost());
  }

  /**
   * Returns the candidates that are worth a value each: those that mend the likeliest cuts, in all
   * and for their cost.
   */
  private static Set<Integer> shortList(
      PlanProblem task,
      Objective target,
      Failure[] laws,
      List<Move> moves,
      List<Integer> unknown,
      double funds) {
    if (unknown.size() <= ALL_TRIED || !target.hasCuts()) {
      return new TreeSet<>(unknown);
    }
    MeasureFunction function = target.function();
    function.learn(laws, function.point(laws), task.allowance());
    double[] through = function.cuts().through(function.point(laws));
    Set<Integer> listed = new TreeSet<>();
    for (boolean byCost : List.of(false, Double.isFinite(funds) || task.goal() == null)) {
      unknown.stream()
          .sorted(
              Comparator.comparingDouble(
                  i ->
                      -through[task.catalogue().component(moves.get(i).item())]
                          / (byCost
                              ? Math.max(Double.MIN_NORMAL, moves.get(i).choice().cost())
                              : 1)))
          .limit(SHORT_LIST)
          .forEach(listed::add);
    }
    return listed;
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
