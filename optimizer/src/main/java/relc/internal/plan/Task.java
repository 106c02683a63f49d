package relc.internal.plan;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.plan.Catalogue.Move;

/**
 * One plan as an optimisation problem. Every solver's answer is judged here, by {@link #assess}.
 */
final class Task {
  /** The shortfall of a measure without a value, which is more than any defined one has. */
  static final double UNDEFINED = 1e6;

  private final Catalogue catalogue;
  private final @Nullable Target goal;
  private final List<Target> requirements;
  private final double budget;
  private final int limit;
  private final Allowance allowance;

  Task(Plan plan, Catalogue catalogue, Function<Measure, Gauge> gauges, Allowance allowance) {
    Measure measure = plan.goal().measure();
    this.goal = measure == null ? null : Target.goal(gauges.apply(measure), plan.goal().maximize());
    this.requirements =
        plan.requirements().stream().map(r -> Target.of(gauges.apply(r.measure()), r)).toList();
    this.catalogue = catalogue;
    this.budget = plan.budget().orElse(Double.POSITIVE_INFINITY);
    this.limit = Math.min(plan.limit().orElse(Integer.MAX_VALUE), catalogue.items());
    this.allowance = allowance;
  }

  Catalogue catalogue() {
    return catalogue;
  }

  /** Returns the goal, or null if that is the cost. */
  @Nullable Target goal() {
    return goal;
  }

  List<Target> requirements() {
    return requirements;
  }

  Allowance allowance() {
    return allowance;
  }

  double budget() {
    return budget;
  }

  /** Returns the money left after the picks, with room for rounding: 0.1 + 0.2 fits 0.3. */
  double funds(int[] picks) {
    return budget * (1 + Target.NOISE) - catalogue.fixedCost(picks);
  }

  /** Returns how many more components may change. */
  int slots(int[] picks) {
    int slots = limit;
    for (int pick : picks) {
      slots -= pick > 0 ? 1 : 0;
    }
    return slots;
  }

  boolean allows(int[] picks) {
    return funds(picks) >= 0 && slots(picks) >= 0;
  }

  /** Returns the plan that changes nothing. */
  Trial unchanged() {
    int[] picks = new int[catalogue.items()];
    return assess(picks, catalogue.idle(picks));
  }

  /** Evaluates a plan. One that breaks the budget or the limit has an infinite shortfall. */
  Trial assess(int[] picks, double[] levels) {
    double cost = cost(picks, levels);
    double loss = goal == null ? cost : loss(goal, picks, levels);
    double shortfall = Double.isFinite(loss) ? 0 : UNDEFINED;
    for (Target requirement : requirements) {
      shortfall += Math.min(UNDEFINED, requirement.shortfall(loss(requirement, picks, levels)));
    }
    boolean allowed = cost <= budget * (1 + Target.NOISE) && slots(picks) >= 0;
    return new Trial(picks, levels, cost, loss, allowed ? shortfall : Double.POSITIVE_INFINITY);
  }

  double cost(int[] picks, double[] levels) {
    double cost = 0;
    for (int item = 0; item < picks.length; item++) {
      cost += catalogue.choice(item, picks[item]).cost(levels[item]);
    }
    return cost;
  }

  Probabilities point(Target target, int[] picks, double[] levels) {
    return target
        .gauge()
        .point(catalogue, item -> catalogue.choice(item, picks[item]).law(levels[item]));
  }

  double loss(Target target, int[] picks, double[] levels) {
    return target.loss(value(target, picks, levels));
  }

  Value value(Target target, int[] picks, double[] levels) {
    return target.gauge().evaluate(point(target, picks, levels), allowance);
  }

  /** Returns the derivative of a loss by each item's p; it is 0 where the loss has none. */
  double[] gradient(Target target, Probabilities point) {
    double[] byComponent = target.gauge().gradient(point, allowance);
    double slope = target.slope(target.gauge().evaluate(point, allowance));
    double[] byItem = new double[catalogue.items()];
    for (int item = 0; item < byItem.length; item++) {
      double derivative = slope * byComponent[catalogue.component(item)];
      byItem[item] = Double.isFinite(derivative) ? derivative : 0;
    }
    return byItem;
  }

  /**
   * Estimates from the gradient what each move gains, for the requirements while they are missed.
   */
  double[] gains(Trial from, List<Move> moves, double funds) {
    double[] gains = new double[moves.size()];
    for (Target target : pressing(from)) {
      Probabilities point = point(target, from.picks(), from.levels());
      double[] gradient = gradient(target, point);
      for (int i = 0; i < gains.length; i++) {
        Move move = moves.get(i);
        Failure.Fixed after =
            target.gauge().chance(move.choice().best(funds - move.choice().cost()));
        gains[i] -= gradient[move.item()] * (point.q(catalogue.component(move.item())) - after.q());
      }
    }
    return gains;
  }

  private List<Target> pressing(Trial trial) {
    List<Target> missed =
        trial.isFeasible()
            ? List.of()
            : requirements.stream()
                .filter(r -> r.shortfall(loss(r, trial.picks(), trial.levels())) > 0)
                .toList();
    return !missed.isEmpty() ? missed : goal == null ? requirements : List.of(goal);
  }

  /** Returns the moves by falling gain for the share of the money and the slots that they take. */
  List<Move> byPromise(Trial from, List<Move> moves, double funds, int slots) {
    double[] promise = gains(from, moves, funds);
    double money =
        Double.isInfinite(funds) && goal == null
            ? moves.stream().mapToDouble(move -> move.choice().cost()).sum()
            : funds;
    double slotShare = limit < catalogue.items() ? 1.0 / Math.max(1, slots) : 1e-6;
    for (int i = 0; i < promise.length; i++) {
      promise[i] /= slotShare + (money > 0 ? moves.get(i).choice().cost() / money : 0);
    }
    allowance.charge(50L * promise.length);
    return IntStream.range(0, promise.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -promise[i]))
        .map(moves::get)
        .toList();
  }
}
