package relc.internal.plan.continuous;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * The best continuous upgrades for given picks, by multistart local optimisation. Money spent on
 * one route is wasted on parallel ones, so each route is a local optimum. The starts are random
 * points and perturbations of the best, in turn.
 */
public final class MultiStart {

  private final Allocation allocation;
  private final BudgetPolytope polytope;
  private final WorkLimit workLimit;

  public MultiStart(PlanProblem problem, int[] picks) {
    allocation = new Allocation(problem, picks);
    polytope = allocation.polytope;
    workLimit = problem.workLimit;
  }

  /** Returns a good plan quickly: from an even spread, and from the upgrades of a similar plan. */
  public EvaluatedPlan quick(EvaluatedPlan similar) {
    if (polytope.size() == 0) {
      return allocation.evaluate(new double[0]);
    }
    return descend(allocation.pointOf(similar), Precision.ROUGH)
        .orBetter(descend(evenSpread(), Precision.ROUGH));
  }

  /** Restarts until that stops finding better optima. */
  public EvaluatedPlan thorough(EvaluatedPlan similar, long seed) {
    long before = workLimit.work();
    EvaluatedPlan best = quick(similar);
    double[] everything = allocation.each(polytope::upper);
    if (polytope.cost(everything) <= polytope.funds()) {
      best = best.orBetter(allocation.evaluate(everything));
    }
    SplittableRandom random = new SplittableRandom(seed);
    int maxStarts = Math.min(Tuning.MAX_STARTS, 8 * polytope.size());
    int patience = Tuning.MIN_STARTS;
    for (int starts = 0, sinceGain = 0; starts < maxStarts && !workLimit.isSpent(); starts++) {
      double maxWork = sinceGain < patience ? Tuning.MAX_STARTS_WORK : Tuning.CHEAP_STARTS_WORK;
      if (starts >= Tuning.MIN_STARTS && workLimit.work() - before > maxWork) {
        break;
      }
      EvaluatedPlan next =
          descend(starts % 2 == 0 ? randomPoint(random) : perturbed(best, random), Precision.ROUGH);
      boolean elsewhere = differs(next, best);
      patience = elsewhere ? Tuning.STARTS_WITHOUT_GAIN : patience;
      sinceGain = elsewhere && next.beats(best) ? 0 : sinceGain + 1;
      best = best.orBetter(next);
    }
    return best;
  }

  /**
   * Evaluates and returns the plan with some levels. If it, or a feasible plan close by, beats the
   * incumbent, a descent from there may improve the incumbent further.
   */
  public EvaluatedPlan near(double[] levels) {
    PlanProblem problem = allocation.problem;
    EvaluatedPlan before = problem.incumbent();
    EvaluatedPlan plan = problem.evaluate(allocation.picks, levels);
    if (polytope.size() > 0) {
      Supplier<EvaluatedPlan> restore =
          () ->
              FeasibilityRestoration.restore(
                  allocation, allocation.pointOf(levels), Precision.ROUGH);
      EvaluatedPlan feasible =
          plan.isFeasible() ? plan : workLimit.capped(Tuning.DESCENT_WORK, restore);
      if (feasible.beats(before) || !before.isFeasible()) {
        workLimit.capped(
            Tuning.DESCENT_WORK, () -> descend(allocation.pointOf(feasible), Precision.ROUGH));
      }
    }
    return plan;
  }

  /** Takes a plan to its local optimum, to the last digits. */
  public EvaluatedPlan refine(EvaluatedPlan plan) {
    return polytope.size() == 0
        ? plan
        : plan.orBetter(descend(allocation.pointOf(plan), Precision.FINE));
  }

  /** Returns whether two rough descents have ended at different optima. */
  private static boolean differs(EvaluatedPlan a, EvaluatedPlan b) {
    return Math.abs(a.infeasibility() - b.infeasibility()) > Tuning.SAME_OPTIMUM * b.infeasibility()
        || Math.abs(a.loss() - b.loss()) > Tuning.SAME_OPTIMUM * Math.abs(b.loss());
  }

  /** Optimises the goal alone from an even spread; for a goal of cost, evaluates that spread. */
  public EvaluatedPlan ignoringRequirements() {
    boolean byCost = allocation.problem.goal == null;
    return allocation.evaluate(byCost ? evenSpread() : minimizeGoal(evenSpread(), Precision.ROUGH));
  }

  /** Returns a local optimum. */
  private EvaluatedPlan descend(double[] start, Precision precision) {
    if (allocation.problem.requirements.isEmpty()) {
      return allocation.evaluate(minimizeGoal(start, precision));
    }
    EvaluatedPlan first = allocation.evaluate(start);
    double[] end = SequentialLp.descend(allocation, start, precision);
    return first.orBetter(FeasibilityRestoration.restore(allocation, end, precision));
  }

  private double[] minimizeGoal(double[] start, Precision precision) {
    return ProjectedGradient.minimize(allocation, allocation::goalLoss, start, precision);
  }

  private double[] evenSpread() {
    return polytope.shrink(allocation.each(i -> 0.5));
  }

  /** Returns a random point; some are spread over all the variables, and some rest on a few. */
  private double[] randomPoint(SplittableRandom random) {
    double density = Math.pow(polytope.size(), -random.nextDouble());
    IntToDoubleFunction size =
        i -> random.nextDouble() < density ? Math.min(3, polytope.upper(i)) : 0.01;
    return polytope.shrink(allocation.each(i -> random.nextDouble() * size.applyAsDouble(i)));
  }

  /** Returns a plan with some of its upgrades undone, and something else bought instead. */
  private double[] perturbed(EvaluatedPlan plan, SplittableRandom random) {
    double[] y = allocation.pointOf(plan);
    double undone = 0.1 + 0.6 * random.nextDouble();
    for (int i = 0; i < y.length; i++) {
      y[i] = y[i] == 0 ? 0.05 * random.nextDouble() : random.nextDouble() < undone ? 0 : y[i];
    }
    y[random.nextInt(y.length)] += 1;
    return polytope.shrink(y);
  }
}
