package relc.internal.plan.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.expr.Probabilities;
import relc.internal.plan.cutsets.CutSetBound;
import relc.internal.plan.cutsets.Unreliability;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Pricing;
import relc.internal.plan.problem.Ties;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.relaxation.IncrementalEncoding.Breakpoint;

/**
 * A convex relaxation of the plans that could beat the incumbent. The goal and each requirement is
 * replaced by its cut-set lower bound, and requirements without cut sets are left out. It is
 * immutable.
 */
public final class Relaxation {
  /** Keeps a limit positive, since the program divides by it. */
  private static final double MIN_UNRELIABILITY = 1e-250;

  /** The cut-set bound of one measure, which must not exceed a limit. */
  static final class MeasureBound {
    final LogReductions reductions;
    final CutSetBound cutSetBound;
    final double limit;

    /** Null for a product that no sum has. */
    final @Nullable ProductTerm[] products;

    MeasureBound(LogReductions reductions, CutSetBound cutSetBound, double limit) {
      this.reductions = reductions;
      this.cutSetBound = cutSetBound;
      this.limit = limit;
      double[] maxWeight = new double[cutSetBound.products().size()];
      for (CutSetBound.Sum sum : cutSetBound.sums()) {
        for (int k = 0; k < sum.products.length; k++) {
          maxWeight[sum.products[k]] = Math.max(maxWeight[sum.products[k]], sum.weights[k]);
        }
      }
      products = new ProductTerm[maxWeight.length];
      for (int k = 0; k < products.length; k++) {
        double cap = Math.min(1, limit / maxWeight[k]);
        products[k] =
            maxWeight[k] == 0
                ? null
                : new ProductTerm(cutSetBound.products().get(k), cap, reductions);
      }
    }
  }

  final IncrementalEncoding encoding;

  /** The goal's comes first, unless that is the cost. */
  final List<MeasureBound> bounds = new ArrayList<>();

  /** The weights of the plan at which the bounds are tightest. */
  final double[] reference;

  final double budget;

  /** The limit on changes, or -1 if it cannot bind. */
  final int maxChanges;

  final Ties ties;

  /** What a unit of cost counts as in the program's objective, before scaling. */
  final double costWeight;

  final @Nullable Objective goal;

  /**
   * For a goal with the cost: its value at no cost and no unreliability, and its slope by the
   * latter.
   */
  private final @Nullable Pricing pricing;

  private final double intercept;
  private final double slope;

  /** The goal's unreliability, or the cost, at which the program's objective is 1. */
  final double scale;

  /** Returns the objectives that cut sets can bound, or none if they cannot bound the goal. */
  public static List<Objective> objectives(PlanProblem problem) {
    Objective goal = problem.goal;
    Pricing pricing = problem.pricing;
    return goal != null
            && !(goal.hasCutSets()
                && (pricing == null
                    || (pricing.isSum() && pricing.slopes(1, 1)[1] != 0 && own(goal).isLinear())))
        ? List.of()
        : problem.objectives().stream().filter(Objective::hasCutSets).toList();
  }

  /** Makes the bounds tightest at a plan, whose loss is the one to beat if it is feasible. */
  public Relaxation(PlanProblem problem, IncrementalEncoding encoding, EvaluatedPlan reference) {
    this.encoding = encoding;
    this.reference = encoding.toWeights(reference);
    goal = problem.goal;
    ties = problem.ties;
    pricing = problem.pricing;
    if (goal != null && pricing != null) {
      double worsening = pricing.slopes(1, 1)[1] * own(goal).slope(0);
      intercept = pricing.value(0, own(goal).value(0).value());
      slope = pricing.loss(2) > pricing.loss(1) ? worsening : -worsening;
      costWeight = problem.priceOfCost(own(goal));
    } else {
      intercept = 0;
      slope = 0;
      costWeight = goal == null ? 1 : 0;
    }
    budget = problem.funds(new int[encoding.items()]);
    maxChanges = problem.isLimited() ? problem.changesLeft(new int[encoding.items()]) : -1;
    for (Objective objective : objectives(problem)) {
      LogReductions reductions = new LogReductions(encoding, objective.function());
      double max =
          objective.equals(goal) && reference.isFeasible()
              ? Math.max(0, goalUnreliability(reference.loss()))
              : unreliability(objective, objective.toleratedLoss());
      MeasureFunction function = objective.function();
      Probabilities point = function.point(problem.laws(objective, reference));
      CutSetBound bound =
          CutSetBound.of(
              function.cutSets(),
              reductions.maxQ,
              reductions.maxRate,
              point,
              reductions.items(),
              max,
              problem.workLimit);
      double[] worstRatios = new double[2 * encoding.items()];
      Arrays.fill(worstRatios, 1);
      double limit = Math.min(max, bound.at(worstRatios)) * (1 + 1e-9);
      bounds.add(new MeasureBound(reductions, bound, Math.max(MIN_UNRELIABILITY, limit)));
      problem.workLimit.charge(bound.products().stream().mapToLong(p -> 500L * p.length).sum());
    }
    double maxCost = Arrays.stream(encoding.map(Breakpoint::cost)).max().orElse(0);
    scale = goal != null ? bounds.get(0).limit : maxCost > 0 ? maxCost : 1;
  }

  /**
   * Bisects for an unreliability from which on the loss exceeds this one, or else returns the most.
   */
  private static double unreliability(Objective objective, double loss) {
    double low = Math.log(MIN_UNRELIABILITY);
    double high = Math.log(own(objective).max());
    for (int round = 0; round < 60; round++) {
      double middle = (low + high) / 2;
      if (objective.lossAt(own(objective), Math.exp(middle)) > loss) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Math.exp(high);
  }

  private static Unreliability own(Objective objective) {
    return objective.function().properties.unreliability().orElseThrow();
  }

  /**
   * Returns the goal's unreliability, with the cost at its weight, above which the loss exceeds
   * this one.
   */
  private double goalUnreliability(double loss) {
    if (pricing == null) {
      return unreliability(Objects.requireNonNull(goal), loss);
    }
    double value = pricing.valueOfLoss(loss);
    return (value - intercept) / slope
        + Tuning.ROUNDING * (Math.abs(value) + Math.abs(intercept)) / Math.abs(slope);
  }

  /** Turns a lower bound on the program's objective into one on the loss. */
  public double toLoss(double lpObjective) {
    double unscaled = Math.max(0, lpObjective * scale);
    return goal == null || lpObjective == Double.POSITIVE_INFINITY
        ? unscaled
        : pricing == null
            ? goal.lossAt(own(goal), unscaled)
            : pricing.loss(intercept + slope * unscaled);
  }

  /** Returns a value of the program's objective above which the loss exceeds this one. */
  public double toLpObjective(double loss) {
    return Math.min(Double.MAX_VALUE, (goal == null ? loss : goalUnreliability(loss)) / scale);
  }

  /**
   * Returns whether some optimum has at most one upgrade by the unit that is bought in part. Along
   * a line that trades two of them at equal cost, a single sum of products is concave, and so is
   * least at an end.
   */
  public boolean hasOnePartialUpgrade() {
    return bounds.size() == 1 && bounds.get(0).cutSetBound.sums().size() == 1;
  }

  /** Returns the probabilities that the columns stand for, for each of {@link #objectives}. */
  public List<Probabilities> points(IntToDoubleFunction columns) {
    double[] weights = encoding.toWeights(columns);
    return bounds.stream().map(part -> part.reductions.point(weights)).toList();
  }

  /** Returns whether some measure is well above its bound at a plan, so cut sets may be missing. */
  public boolean underestimates(PlanProblem problem, EvaluatedPlan plan) {
    List<Objective> objectives = objectives(problem);
    for (int k = 0; k < objectives.size(); k++) {
      Objective objective = objectives.get(k);
      double bound =
          bounds
              .get(k)
              .cutSetBound
              .at(bounds.get(k).reductions.ratiosAt(problem.laws(objective, plan)));
      if (objective.loss(plan.value(objective))
          > objective.lossAt(
              own(objective), Math.max(MIN_UNRELIABILITY, Tuning.UNDERESTIMATE * bound))) {
        return true;
      }
    }
    return false;
  }
}
