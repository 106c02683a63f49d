package relc.internal.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.plan.Frontier.Point;
import relc.internal.plan.PlanResult.Status;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.search.Solution;
import relc.internal.plan.search.Solver;
import relc.internal.source.InputException;

/**
 * Traces a frontier by solving variants of one plan: with other budgets, and with a rising floor on
 * reliability (the epsilon-constraint method). Each starts from the last, so no curve turns back.
 */
final class FrontierTracer {
  /** Each point gets this share of the work of a plan. */
  private static final double EFFORT = 0.15;

  /** A knee stands above the straight line by at least this share of the whole gain. */
  private static final double LEAST_BEND = 0.1;

  /** Without a budget or a cost to go by, a frontier ends at so many nines more for every part. */
  private static final double NINES = 3;

  private final Planner planner;
  private final PlanResult solved;
  private final Plan plan;
  private final Catalogue catalogue;
  private final int steps;
  private final double secondsToLeave;
  private int pointsLeft;

  /** The plan itself and the latest points, which are the starts of the next. */
  private final List<Trial> found = new ArrayList<>();

  FrontierTracer(Planner planner, PlanResult solved, Trial trial, int steps, double timeShare) {
    this.planner = planner;
    this.solved = solved;
    this.plan = solved.plan();
    this.catalogue = planner.catalogue(plan);
    this.steps = steps;
    found.add(trial);
    secondsToLeave = planner.job().secondsLeft() * (1 - timeShare);
  }

  Frontier trace() {
    Plan.Goal goal = plan.goal();
    List<Plan.Requirement> kept = plan.requirements();
    if (goal.measure() == null) {
      if (kept.isEmpty()) {
        throw new InputException(
            plan.origin(),
            "the plan '" + plan.name() + "' names no measure, so it has no frontier",
            "add a line such as 'require R >= 0.999'");
      }
      goal = new Plan.Goal(kept.get(0).measure(), kept.get(0).atLeast());
      kept = kept.subList(1, kept.size());
    }
    Optional<Measure> reliability =
        plan.measures().stream().filter(m -> m.isProbability()).findFirst();
    Optional<Measure> hops =
        plan.measures().stream().filter(m -> m.unit() == Unit.HOPS).findFirst();
    boolean both = reliability.isPresent() && hops.isPresent();
    List<Double> budgets = budgets();
    pointsLeft = budgets.size() + (both ? steps + 1 : 0);
    List<Point> points = new ArrayList<>();
    for (double budget : budgets) {
      points.add(point(goal, kept, budget));
    }
    Measure measure = Objects.requireNonNull(goal.measure());
    return new Frontier(
        measure,
        List.copyOf(points),
        knee(points, measure),
        both ? tradeOff(reliability.get(), hops.get()) : List.of());
  }

  /** Returns the money that the plan is about: its budget, or else what it costs. */
  private double stake() {
    return plan.budget().orElse(solved.cost());
  }

  /** Returns round steps up to twice the stake, or up to the cost of everything if that is less. */
  private List<Double> budgets() {
    double top =
        stake() > 0
            ? Math.min(2 * stake(), catalogue.mostCost(Double.POSITIVE_INFINITY))
            : catalogue.mostCost(NINES);
    double grain = catalogue.grain();
    double step =
        grain > 1e-6 * top
            ? grain * Math.ceil(top / steps / grain - 1e-9)
            : BigDecimal.valueOf(Purchases.money(top / steps))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
    TreeSet<Double> budgets =
        new TreeSet<>(List.of(0.0, Purchases.money(top), Purchases.money(Math.min(stake(), top))));
    for (int k = 1; k < steps && k * step < top; k++) {
      budgets.add(Purchases.money(k * step));
    }
    return List.copyOf(budgets);
  }

  private List<Point> tradeOff(Measure reliability, Measure hops) {
    double budget =
        plan.budget().isEmpty() && solved.status() == Status.INFEASIBLE
            ? catalogue.mostCost(NINES)
            : stake();
    List<Plan.Requirement> others =
        plan.requirements().stream()
            .filter(r -> !r.measure().equals(reliability) && !r.measure().equals(hops))
            .toList();
    Plan.Goal fewestHops = new Plan.Goal(hops, false);
    Point shortest = point(fewestHops, others, budget);
    Point safest = point(new Plan.Goal(reliability, true), others, budget);
    if (shortest.status() == Status.INFEASIBLE || safest.status() == Status.INFEASIBLE) {
      return List.of();
    }
    double worst = value(shortest, reliability).complement().orElseThrow();
    double best = value(safest, reliability).complement().orElseThrow();
    List<Point> points = new ArrayList<>(List.of(shortest, safest));
    for (int k = 0; k < steps && best < worst; k++) {
      double complement = best + (worst - best) * k / steps;
      List<Plan.Requirement> floor = new ArrayList<>(others);
      floor.add(new Plan.Requirement(reliability, true, 1 - complement, complement, plan.origin()));
      points.add(point(fewestHops, floor, budget));
    }
    return undominated(points, reliability, hops);
  }

  private static List<Point> undominated(List<Point> points, Measure reliability, Measure hops) {
    ToDoubleFunction<Point> complement =
        point -> value(point, reliability).complement().orElseThrow();
    List<Point> kept = new ArrayList<>();
    for (Point point :
        points.stream()
            .filter(point -> point.status() != Status.INFEASIBLE)
            .sorted(
                Comparator.<Point>comparingDouble(point -> value(point, hops).value())
                    .thenComparingDouble(complement))
            .toList()) {
      if (kept.isEmpty()
          || complement.applyAsDouble(point)
              < complement.applyAsDouble(kept.get(kept.size() - 1)) * (1 - 1e-7)) {
        kept.add(point);
      }
    }
    return List.copyOf(kept);
  }

  private Point point(Plan.Goal goal, List<Plan.Requirement> requirements, double budget) {
    Plan variant =
        new Plan(
            plan.name(),
            goal,
            plan.upgrades(),
            plan.options(),
            OptionalDouble.of(budget),
            requirements,
            plan.limit(),
            plan.origin());

    PlanProblem task =
        planner.task(
            variant, catalogue, planner.shareLeaving(secondsToLeave) / Math.max(1, pointsLeft--));
    Trial start = task.unchanged();
    for (Trial known : found) {
      start = start.orBetter(task.assess(known.picks(), known.levels()));
    }
    Solution solution = planner.checked(task, Solver.solve(task, start, planner.seed(), EFFORT));
    Trial best = solution.best().isFeasible() ? solution.best() : task.unchanged();
    found.subList(1, Math.max(1, found.size() - 1)).clear();
    found.add(best);
    Purchases purchases = Purchases.of(planner.model().network(), task, solution.best());
    Map<Measure, Value> values = new LinkedHashMap<>();
    for (Measure measure : plan.measures()) {
      values.put(
          measure,
          planner.reported(
              measure,
              task.value(
                  Objective.goal(planner.function(measure), true), best.picks(), best.levels()),
              purchases.network()));
    }
    return new Point(
        budget,
        solution.status(),
        purchases.cost(),
        purchases.changes(),
        Collections.unmodifiableMap(values));
  }

  /** Returns the point farthest above the line from the first feasible point to the last. */
  private static OptionalInt knee(List<Point> points, Measure measure) {
    int[] feasible =
        IntStream.range(0, points.size())
            .filter(i -> points.get(i).status() != Status.INFEASIBLE)
            .toArray();
    OptionalInt knee = OptionalInt.empty();
    double most = LEAST_BEND;
    for (int i : feasible) {
      Point first = points.get(feasible[0]);
      Point end = points.get(feasible[feasible.length - 1]);
      double bend =
          (height(points.get(i), measure) - height(first, measure))
                  / (height(end, measure) - height(first, measure))
              - (points.get(i).budget() - first.budget()) / (end.budget() - first.budget());
      if (bend > most) {
        most = bend;
        knee = OptionalInt.of(i);
      }
    }
    return knee;
  }

  private static double height(Point point, Measure measure) {
    Value value = value(point, measure);
    return value.complement().orElse(value.value());
  }

  private static Value value(Point point, Measure measure) {
    return Objects.requireNonNull(point.values().get(measure));
  }
}
