package relc.internal.plan.relaxed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.plan.cuts.Minorant;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/**
 * What the known cuts say of the plans that could beat one in hand: a limit on some sums of
 * products for each requirement, and a floor for the goal. Requirements without cuts are left out.
 * It is immutable.
 */
public final class Relaxation {
  private static final double LEAST_DOWNTIME = 1e-250;
  private static final double SURPRISE = 1.015;

  /** The sums of one measure, none of which may be above a limit. */
  static final class Part {
    final Drops drops;
    final Minorant minorant;
    final double limit;

    /** Null for a product that no sum has. */
    final @Nullable CutProduct[] products;

    Part(Drops drops, Minorant minorant, double limit) {
      this.drops = drops;
      this.minorant = minorant;
      this.limit = limit;
      double[] heaviest = new double[minorant.products().size()];
      for (Minorant.Terms sum : minorant.sums()) {
        for (int k = 0; k < sum.products.length; k++) {
          heaviest[sum.products[k]] = Math.max(heaviest[sum.products[k]], sum.weights[k]);
        }
      }
      products = new CutProduct[heaviest.length];
      for (int k = 0; k < products.length; k++) {
        products[k] =
            heaviest[k] == 0
                ? null
                : new CutProduct(
                    minorant.products().get(k), Math.min(1, limit / heaviest[k]), drops);
      }
    }
  }

  final Ladders ladders;

  /** The goal's comes first, unless that is the cost. */
  final List<Part> parts = new ArrayList<>();

  /** The rungs of the plan at which the sums are closest. */
  final double[] near;

  final double budget;
  final int limit;
  private final @Nullable Objective goal;

  /** The goal's downtime, or the cost, that a linear program has as 1. */
  final double scale;

  /**
   * Returns the goal and the requirements that cuts can bound, or none if they would not bound the
   * goal.
   */
  public static List<Objective> targets(PlanProblem task) {
    Objective goal = task.goal();
    return goal != null && !goal.hasCuts()
        ? List.of()
        : task.targets().stream().filter(Objective::hasCuts).toList();
  }

  /** Makes the sums closest at a plan, whose loss is the one to beat if it is feasible. */
  public Relaxation(PlanProblem task, Ladders ladders, Trial near) {
    this.ladders = ladders;
    this.near = ladders.toRungs(near);
    goal = task.goal();
    budget = task.funds(new int[ladders.items()]);
    limit = task.isLimited() ? task.slots(new int[ladders.items()]) : -1;
    for (Objective target : targets(task)) {
      Drops drops = new Drops(ladders, target.function(), task.catalogue());
      double most =
          downtime(
              target, target.equals(goal) && near.isFeasible() ? near.loss() : target.tolerated());
      Minorant minorant =
          Minorant.of(
              target.function().cuts(),
              drops.worst,
              target.function().point(task.laws(target, near.picks(), near.levels())),
              drops.items(),
              most,
              task.allowance());
      double[] worst = new double[ladders.items()];
      Arrays.fill(worst, 1);

      parts.add(
          new Part(
              drops,
              minorant,
              Math.max(LEAST_DOWNTIME, Math.min(most, minorant.at(worst)) * (1 + 1e-9))));
      task.allowance()
          .charge(minorant.products().stream().mapToLong(product -> 500L * product.length).sum());
    }
    double dearest =
        IntStream.range(0, ladders.rungs())
            .mapToDouble(rung -> ladders.rung(rung).cost())
            .max()
            .orElse(0);
    scale = goal != null ? parts.get(0).limit : dearest > 0 ? dearest : 1;
  }

  /** Returns a downtime at and above which the loss is higher than this one, or else 1. */
  private static double downtime(Objective target, double loss) {
    double low = Math.log(LEAST_DOWNTIME);
    double high = 0;
    for (int round = 0; round < 60; round++) {
      double middle = (low + high) / 2;
      if (loss(target, Math.exp(middle)) > loss) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Math.exp(high);
  }

  /** Where arithmetic has no value, nothing is known. */
  private static double loss(Objective target, double downtime) {
    Value value = target.function().downtime().orElseThrow().value(downtime);
    return Double.isNaN(value.value()) ? Double.NEGATIVE_INFINITY : target.loss(value);
  }

  boolean boundsMeasure() {
    return goal != null;
  }

  /** Returns the least loss of a plan, given the floor of a program. */
  public double loss(double floor) {
    return floor == Double.POSITIVE_INFINITY
        ? floor
        : goal == null ? Math.max(0, floor * scale) : loss(goal, Math.max(0, floor * scale));
  }

  /** Returns a floor of a program above which the loss is higher than this one. */
  public double floor(double loss) {
    return (goal == null ? loss : downtime(goal, loss)) / scale;
  }

  /**
   * Returns whether some best point has at most one upgrade by the unit that is bought in part.
   * Along a line that trades two of them at the same cost, one sum of products is concave, and so
   * is least at an end.
   */
  public boolean hasOnePartialUpgrade() {
    return parts.size() == 1 && parts.get(0).minorant.sums().size() == 1;
  }

  /** Returns the point that a program's columns stand for, for each of {@link #targets}. */
  public List<Probabilities> points(IntToDoubleFunction columns) {
    double[] mix = ladders.toRungs(columns);
    return parts.stream().map(part -> part.drops.point(mix)).toList();
  }

  /**
   * Returns whether one of {@link #targets} has a loss at a point that is well above what its sums
   * give.
   */
  public boolean understates(int index, Objective target, Probabilities point, double loss) {
    Part part = parts.get(index);
    return loss
        > loss(
            target,
            Math.max(LEAST_DOWNTIME, SURPRISE * part.minorant.at(part.drops.sharesAt(point))));
  }
}
