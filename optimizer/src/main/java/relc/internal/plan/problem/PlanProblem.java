package relc.internal.plan.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Plan;

/**
 * One plan as an optimisation problem. Every solver's answer is judged here, by {@link #assess}.
 */
public final class PlanProblem {
  /** The shortfall of a measure without a value, which is more than any defined one has. */
  public static final double UNDEFINED = 1e6;

  /**
   * A plan must be better by this much in loss to count as better: with options alone, and with
   * upgrades.
   */
  public static final double TIE = 1e-12;

  private static final double CONTINUOUS_TIE = 1e-7;

  /** The same as a share of the cost, which a linear program bounds no closer. */
  private static final double COST_TIE = 1e-9;

  private final Plan plan;
  private final Catalogue catalogue;
  private final boolean discrete;
  private final @Nullable Objective goal;
  private final List<Objective> requirements;
  private final double budget;
  private final int limit;
  private final WorkLimit allowance;
  private final double grain;
  private @Nullable Trial best;

  public PlanProblem(
      Plan plan,
      Catalogue catalogue,
      Function<Measure, MeasureFunction> functions,
      WorkLimit allowance) {
    Measure measure = plan.goal().measure();
    this.goal =
        measure == null ? null : Objective.goal(functions.apply(measure), plan.goal().maximize());
    this.requirements =
        plan.requirements().stream()
            .map(r -> Objective.of(functions.apply(r.measure()), r))
            .toList();
    this.catalogue = catalogue;
    this.budget = plan.budget().orElse(Double.POSITIVE_INFINITY);
    this.limit = Math.min(plan.limit().orElse(Integer.MAX_VALUE), catalogue.items());
    this.allowance = allowance;
    this.plan = plan;
    grain = catalogue.grain();
    discrete = catalogue.isDiscrete();
  }

  /** Returns the same plan with other things to buy, or another limit of work. */
  public PlanProblem with(Catalogue other, WorkLimit limit) {
    return new PlanProblem(
        plan,
        other,
        measure ->
            targets().stream()
                .map(Objective::function)
                .filter(function -> function.measure().equals(measure))
                .findFirst()
                .orElseThrow(),
        limit);
  }

  /** Returns the same plan for another thread. */
  public PlanProblem fork() {
    Map<Measure, MeasureFunction> copies = new HashMap<>();
    targets()
        .forEach(
            target ->
                copies.computeIfAbsent(
                    target.function().measure(), any -> new MeasureFunction(target.function())));
    return new PlanProblem(
        plan, catalogue, measure -> Objects.requireNonNull(copies.get(measure)), allowance.fork(1));
  }

  /** Returns the goal, unless that is the cost, and then the requirements. */
  public List<Objective> targets() {
    return Stream.concat(Stream.ofNullable(goal), requirements.stream()).toList();
  }

  /** Returns the best plan that was assessed or offered here, of which there must be one. */
  public Trial best() {
    return Objects.requireNonNull(best);
  }

  public void offer(Trial trial) {
    best = best == null ? trial : best.orBetter(trial);
  }

  /** Returns the most loss that a plan can have and still be of interest. */
  public double cutoff() {
    if (best == null || !best.isFeasible()) {
      return Double.MAX_VALUE;
    }
    double tie = discrete ? TIE : CONTINUOUS_TIE;
    return goal == null
        ? Math.nextDown(
            best.loss() - Math.max(0.999 * grain, Math.max(tie, COST_TIE) * best.loss()))
        : best.loss() - Math.max(Math.max(tie, goal.function().tie()), TIE * Math.abs(best.loss()));
  }

  /** Returns the least loss that a plan can have, given a floor: costs come in steps. */
  public double raised(double floor) {
    return goal == null && grain > 1e-6 * floor
        ? Math.max(floor, grain * Math.ceil(floor / grain - 1e-3))
        : floor;
  }

  /** Returns the most that a plan of interest can spend. */
  public double stake() {
    return goal == null && best != null && best.isFeasible()
        ? Math.min(budget, best.cost())
        : budget;
  }

  /** Returns whether every measure has all candidates in one expression. */
  public boolean knowsCandidates() {
    return targets().stream().allMatch(target -> target.function().knowsCandidates());
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  /** Returns the goal, or null if that is the cost. */
  public @Nullable Objective goal() {
    return goal;
  }

  public List<Objective> requirements() {
    return requirements;
  }

  public WorkLimit allowance() {
    return allowance;
  }

  public double budget() {
    return budget;
  }

  /** Returns the money left after the picks, with room for rounding: 0.1 + 0.2 fits 0.3. */
  public double funds(int[] picks) {
    return budget * (1 + Objective.NOISE) - catalogue.fixedCost(picks);
  }

  /** Returns how many more components may change. */
  public int slots(int[] picks) {
    int slots = limit;
    for (int pick : picks) {
      slots -= pick > 0 ? 1 : 0;
    }
    return slots;
  }

  public boolean isLimited() {
    return limit < catalogue.items();
  }

  public boolean allows(int[] picks) {
    return funds(picks) >= 0 && slots(picks) >= 0;
  }

  /** Returns the plan that changes nothing. */
  public Trial unchanged() {
    int[] picks = new int[catalogue.items()];
    return assess(picks, catalogue.idle(picks));
  }

  /** Evaluates a plan. One that breaks the budget or the limit has an infinite shortfall. */
  public Trial assess(int[] picks, double[] levels) {
    double cost = cost(picks, levels);
    double loss = goal == null ? cost : loss(goal, picks, levels);
    double shortfall = Double.isFinite(loss) ? 0 : UNDEFINED;
    for (Objective requirement : requirements) {
      shortfall += Math.min(UNDEFINED, requirement.shortfall(loss(requirement, picks, levels)));
    }
    boolean allowed = cost <= budget * (1 + Objective.NOISE) && slots(picks) >= 0;
    Trial trial = new Trial(picks, levels, cost, loss, shortfall, allowed);
    offer(trial);
    return trial;
  }

  double cost(int[] picks, double[] levels) {
    double cost = 0;
    for (int item = 0; item < picks.length; item++) {
      cost += catalogue.choice(item, picks[item]).cost(levels[item]);
    }
    return cost;
  }

  public Failure[] laws(Objective target, int[] picks, double[] levels) {
    return target
        .function()
        .laws(catalogue, item -> catalogue.choice(item, picks[item]).law(levels[item]));
  }

  public double loss(Objective target, int[] picks, double[] levels) {
    return target.loss(value(target, picks, levels));
  }

  public Value value(Objective target, int[] picks, double[] levels) {
    return target.function().evaluate(laws(target, picks, levels), allowance);
  }
}
