package relc.internal.plan.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.plan.cutsets.Unreliability;
import relc.internal.plan.problem.Catalogue.Move;

/**
 * One plan as an optimisation problem. It evaluates the solutions of every search, and keeps the
 * incumbent. For one thread.
 */
public final class PlanProblem {
  /** The violation of a measure without a value, which exceeds that of any defined one. */
  public static final double UNDEFINED_VIOLATION = 1e6;

  private final Plan plan;
  public final Catalogue catalogue;
  private final boolean discrete;
  private final Map<Measure, MeasureFunction> functions = new HashMap<>();

  /** The goal's measures. Only a goal with the cost can have several. */
  public final List<Objective> goals;

  /** The first of them, or null if the goal is the cost. */
  public final @Nullable Objective goal;

  public final List<Objective> requirements;
  public final double budget;
  private final int maxChanges;
  public final WorkLimit workLimit;
  private final double costStep;
  public final Ties ties;

  /** What the goal makes of its measures and the cost, if it has both. */
  public final @Nullable Pricing pricing;

  private @Nullable EvaluatedPlan incumbent;

  public PlanProblem(
      Plan plan,
      Catalogue catalogue,
      Function<Measure, MeasureFunction> source,
      WorkLimit workLimit) {
    plan.measures().forEach(each -> functions.computeIfAbsent(each, source));

    pricing = Pricing.of(plan.goal()).orElse(null);
    ties = new Ties(plan.ties(), catalogue);
    List<Measure> parts = plan.goal().parts();
    double[] halves = parts.stream().mapToDouble(any -> 0.5).toArray();
    IntPredicate maximize =
        k -> pricing == null ? plan.goal().maximize() : pricing.slopes(1, halves)[1 + k] < 0;
    goals =
        IntStream.range(0, parts.size())
            .mapToObj(k -> Objective.goal(function(parts.get(k)), maximize.test(k)))
            .toList();
    goal = goals.isEmpty() ? null : goals.get(0);
    requirements =
        plan.requirements().stream().map(r -> Objective.of(function(r.measure()), r)).toList();
    this.catalogue = catalogue;
    this.budget = plan.budget().orElse(Double.POSITIVE_INFINITY);
    this.maxChanges = Math.min(plan.limit().orElse(Integer.MAX_VALUE), catalogue.items());
    this.workLimit = workLimit;
    this.plan = plan;
    costStep = catalogue.costStep();
    discrete = catalogue.isDiscrete();
  }

  /** Returns the same plan with another catalogue and limit of work, for the same thread. */
  public PlanProblem with(Catalogue other, WorkLimit otherLimit) {
    return new PlanProblem(plan, other, this::function, otherLimit);
  }

  /** Returns the same plan for another thread. */
  public PlanProblem fork() {
    return new PlanProblem(plan, catalogue, measure -> function(measure).fork(), workLimit.fork(1));
  }

  private MeasureFunction function(Measure measure) {
    return Objects.requireNonNull(functions.get(measure));
  }

  /** Returns the goal's measures, and then the requirements. */
  public List<Objective> objectives() {
    return Stream.concat(goals.stream(), requirements.stream()).toList();
  }

  /** Returns the work of one evaluation of a plan. */
  public long size() {
    return objectives().stream().mapToLong(each -> each.function().size()).sum();
  }

  /** Returns whether some formula is so large that an evaluation takes milliseconds. */
  public boolean isLarge() {
    return functions.values().stream().anyMatch(each -> each.size() > Tuning.LARGE_FORMULA);
  }

  /** Returns the best plan that was evaluated or offered here, of which there must be one. */
  public EvaluatedPlan incumbent() {
    return Objects.requireNonNull(incumbent);
  }

  public void offer(EvaluatedPlan other) {
    incumbent = incumbent == null ? other : incumbent.orBetter(other);
  }

  /** Returns the largest loss that would improve on the incumbent by more than a tie. */
  public double cutoff() {
    if (incumbent == null || !incumbent.isFeasible()) {
      return Double.MAX_VALUE;
    }
    // Half of the tie is left for the rounding of comparisons and of the final plan.
    double tie = (discrete ? Tuning.DISCRETE_TIE : Tuning.CONTINUOUS_TIE) / 2;
    return goal == null
        ? Math.nextDown(
            incumbent.loss()
                - Math.max(0.999 * costStep, Math.max(tie, Tuning.COST_TIE) * incumbent.loss()))
        : incumbent.loss()
            - Math.max(
                Math.max(tie, goal.function().properties.tie()), 2 * Math.ulp(incumbent.loss()));
  }

  /** Rounds a lower bound on the cost up to the next cost that a plan can have. */
  public double roundUp(double lowerBound) {
    return goal == null && costStep > 1e-6 * lowerBound
        ? Math.max(lowerBound, costStep * Math.ceil(lowerBound / costStep - 1e-3))
        : lowerBound;
  }

  /** Returns the most that a plan can cost and still improve on the incumbent. */
  public double maxSpend() {
    return goal == null && incumbent != null && incumbent.isFeasible()
        ? Math.min(budget, incumbent.cost())
        : budget;
  }

  /** Returns whether every measure has all candidates in one expression. */
  public boolean hasAllCandidates() {
    return functions.values().stream().allMatch(MeasureFunction::hasAllCandidates);
  }

  /** Returns the money left after the picks, with room for rounding: 0.1 + 0.2 fits 0.3. */
  public double funds(int[] picks) {
    return budget * (1 + Tuning.COST_ROUNDING) - catalogue.fixedCost(picks);
  }

  /** Returns how many more components may change. */
  public int changesLeft(int[] picks) {
    int changesLeft = maxChanges;
    for (int pick : picks) {
      changesLeft -= pick > 0 ? 1 : 0;
    }
    return changesLeft;
  }

  /** Returns the moves that change a pick, and that the funds and the limit on changes allow. */
  public List<Move> openMoves(int[] picks) {
    double funds = funds(picks);
    boolean room = changesLeft(picks) > 0;
    return catalogue.moves().stream()
        .filter(move -> move.pick() != picks[move.item()] && (room || picks[move.item()] > 0))
        .filter(move -> move.choice().cost() - catalogue.cost(move.item(), picks) <= funds)
        .toList();
  }

  /** Returns whether the limit on changes can bind. */
  public boolean isLimited() {
    return maxChanges < catalogue.items();
  }

  public boolean isDiscrete() {
    return discrete;
  }

  public boolean allows(int[] picks) {
    return funds(picks) >= 0 && changesLeft(picks) >= 0 && ties.hold(picks);
  }

  /** Returns the loss of a plan, given its cost and the loss of each of the goal's measures. */
  public double goalLoss(double cost, ToDoubleFunction<Objective> lossOf) {
    double[] losses = goals.stream().mapToDouble(lossOf).toArray();
    if (pricing == null || (losses.length == 1 && Double.isInfinite(losses[0]))) {
      return goal == null ? cost : losses[0];
    }

    Arrays.setAll(losses, k -> goals.get(k).value(losses[k]));
    return pricing.loss(pricing.value(cost, losses));
  }

  /**
   * Returns the unreliability of the goal's measure that a unit of cost counts as, if the goal is a
   * weighted sum of the two, and else 0.
   */
  public double priceOfCost(Unreliability unreliability) {
    double[] slopes =
        pricing != null && pricing.isSum() && unreliability.isLinear()
            ? pricing.slopes(1, 1)
            : new double[2];
    return slopes[1] == 0 ? 0 : slopes[0] / slopes[1] / unreliability.slope(0);
  }

  /** As {@link #goalLoss}, for lower bounds on both. */
  public double goalBound(double cost, double measureLoss) {
    return pricing == null || pricing.isSum()
        ? goalLoss(cost, any -> measureLoss)
        : Double.NEGATIVE_INFINITY;
  }

  /** Returns whether some formula is so large that it has only a few digits. */
  public boolean isCoarse() {
    return functions.values().stream().anyMatch(MeasureFunction::isCoarse);
  }

  /** Returns whether every measure has a sum over single faults, which estimates gains closely. */
  public boolean hasSingleFaults() {
    return functions.values().stream().allMatch(each -> each.properties.singleFaults().isPresent());
  }

  /** Returns whether some measure is only estimated, so that nothing can be proved. */
  public boolean isSampled() {
    return functions.values().stream().anyMatch(MeasureFunction::isSampled);
  }

  /** Returns the plan that changes nothing. */
  public EvaluatedPlan unchanged() {
    return evaluate(new int[catalogue.items()]);
  }

  /** Evaluates the picks without any continuous upgrade. */
  public EvaluatedPlan evaluate(int[] picks) {
    return evaluate(picks, catalogue.baseLevels(picks));
  }

  /** Evaluates a plan, which becomes the incumbent if it is the best so far. */
  public EvaluatedPlan evaluate(int[] picks, double[] levels) {
    return evaluate(picks, levels, new HashMap<>());
  }

  /** Judges a plan of another problem with the same catalogue, and keeps the values that it has. */
  public EvaluatedPlan reconsider(EvaluatedPlan other) {
    return evaluate(other.picks(), other.levels(), new HashMap<>(other.values()));
  }

  private EvaluatedPlan evaluate(int[] picks, double[] levels, Map<Measure, Value> values) {
    double cost = 0;
    for (int item = 0; item < picks.length; item++) {
      cost += catalogue.choice(item, picks[item]).cost(levels[item]);
    }
    ToDoubleFunction<Objective> lossOf =
        objective -> {
          MeasureFunction function = objective.function();
          Value value =
              values.computeIfAbsent(
                  function.measure(),
                  any -> function.evaluate(laws(objective, picks, levels), workLimit));
          // The width of coarse bounds varies by more than good plans differ.
          return objective.loss(
              goals.contains(objective) && function.isCoarse() ? value.within(null) : value);
        };
    double loss = goalLoss(cost, lossOf);
    boolean defined =
        goals.stream()
            .noneMatch(
                each ->
                    Double.isNaN(
                        Objects.requireNonNull(values.get(each.function().measure())).value()));
    double violation = Double.isFinite(loss) && defined ? 0 : UNDEFINED_VIOLATION;
    for (Objective requirement : requirements) {
      violation +=
          Math.min(UNDEFINED_VIOLATION, requirement.violation(lossOf.applyAsDouble(requirement)));
    }
    boolean allowed = cost <= budget * (1 + Tuning.ROUNDING) && allows(picks);
    EvaluatedPlan result = new EvaluatedPlan(picks, levels, cost, loss, violation, allowed, values);
    offer(result);
    return result;
  }

  public Failure[] laws(Objective objective, int[] picks, double[] levels) {
    MeasureFunction function = objective.function();
    return function.laws(catalogue, item -> catalogue.choice(item, picks[item]).law(levels[item]));
  }

  public Failure[] laws(Objective objective, EvaluatedPlan at) {
    return laws(objective, at.picks(), at.levels());
  }
}
