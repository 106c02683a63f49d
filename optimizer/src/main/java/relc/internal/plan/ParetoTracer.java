package relc.internal.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.plan.ParetoFront.Point;
import relc.internal.plan.PlanResult.Status;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.search.Solution;
import relc.internal.plan.search.Solver;
import relc.internal.source.InputException;

/**
 * Traces a Pareto front by the epsilon-constraint method (Haimes, Lasdon and Wismer, 1971): it
 * solves one plan again with other budgets, and with a rising requirement on reliability. Every
 * budget first gets a greedy plan, and only then does time go into searches. Each point starts from
 * the one before, so no curve turns back.
 */
final class ParetoTracer {

  private final Planner planner;
  private final PlanResult solved;
  private final Plan plan;
  private final Catalogue catalogue;
  private final int steps;
  private final double secondsToLeave;
  private int pointsLeft;

  private final EvaluatedPlan best;
  private final EvaluatedPlan unchanged;

  /** The seconds that the job has left when the searches end, and the values begin. */
  private double searchesEnd;

  /** A point's plan before its values are worked out. */
  private record Found(Plan variant, PlanProblem problem, Solution solution) {}

  /** The latest point, which is a start for the next. */
  private EvaluatedPlan latest;

  ParetoTracer(Planner planner, PlanResult solved, Planner.Ends ends, int steps, double timeShare) {
    this.planner = planner;
    this.solved = solved;
    this.plan = solved.plan();
    this.catalogue = planner.catalogue(plan);
    this.steps = steps;
    best = ends.best();
    unchanged = ends.unchanged();
    latest = best;
    secondsToLeave = planner.secondsLeaving(timeShare);
  }

  ParetoFront trace() {
    Plan.Goal goal = plan.goal();
    if (goal.withCost() != null && goal.parts().size() == 1) {
      // The curve shows what money buys, so the cost is not counted a second time.
      goal =
          new Plan.Goal(
              goal.measure(),
              Objects.requireNonNull(planner.problem(plan, catalogue, 0).goal).maximize());
    }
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
    double forValues = pointsLeft * planner.secondsForValues();
    searchesEnd =
        secondsToLeave
            + Math.min(
                forValues, Tuning.PARETO_VALUES_TIME * Math.max(0, planner.usable(secondsToLeave)));
    List<Point> points = curve(goal, kept, budgets);
    Measure measure = Objects.requireNonNull(goal.measure());
    return new ParetoFront(
        measure,
        List.copyOf(points),
        knee(points, measure),
        both ? tradeOff(reliability.get(), hops.get()) : List.of());
  }

  /** Returns the money that the plan is about: its budget, or else what it costs. */
  private double nominalBudget() {
    return plan.budget().orElse(solved.cost());
  }

  /**
   * Returns round steps up to twice the nominal budget, or the cost of everything if that is less.
   */
  private List<Double> budgets() {
    double top =
        nominalBudget() > 0
            ? Math.min(2 * nominalBudget(), catalogue.maxCost(Double.POSITIVE_INFINITY))
            : catalogue.maxCost(Tuning.PARETO_NINES);
    double costStep = catalogue.costStep();
    double step =
        costStep > 1e-6 * top
            ? costStep * Math.ceil(top / steps / costStep - 1e-9)
            : BigDecimal.valueOf(Purchases.money(top / steps))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
    TreeSet<Double> budgets =
        new TreeSet<>(
            List.of(0.0, Purchases.money(top), Purchases.money(Math.min(nominalBudget(), top))));
    for (int k = 1; k < steps && k * step < top; k++) {
      budgets.add(Purchases.money(k * step));
    }
    return List.copyOf(budgets);
  }

  private List<Point> tradeOff(Measure reliability, Measure hops) {
    double budget =
        plan.budget().isEmpty() && solved.status() == Status.INFEASIBLE
            ? catalogue.maxCost(Tuning.PARETO_NINES)
            : nominalBudget();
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
    double worst = height(shortest, reliability);
    double best = height(safest, reliability);
    List<Point> points = new ArrayList<>(List.of(shortest, safest));
    for (int k = 0; k < steps && best < worst; k++) {
      double complement = best + (worst - best) * k / steps;
      List<Plan.Requirement> constrained = new ArrayList<>(others);
      constrained.add(
          new Plan.Requirement(reliability, true, 1 - complement, complement, plan.origin()));
      points.add(point(fewestHops, constrained, budget));
    }
    return undominated(points, reliability, hops);
  }

  private static List<Point> undominated(List<Point> points, Measure reliability, Measure hops) {
    Comparator<Point> byHops = Comparator.comparingDouble(point -> value(point, hops).value());
    points.removeIf(point -> point.status() == Status.INFEASIBLE);
    points.sort(byHops.thenComparingDouble(point -> height(point, reliability)));
    List<Point> kept = new ArrayList<>();
    double best = Double.POSITIVE_INFINITY;
    for (Point point : points) {
      if (height(point, reliability) < best * (1 - Tuning.CONTINUOUS_TIE)) {
        best = height(point, reliability);
        kept.add(point);
      }
    }
    return List.copyOf(kept);
  }

  private List<Point> curve(
      Plan.Goal goal, List<Plan.Requirement> requirements, List<Double> budgets) {
    List<Found> curve = new ArrayList<>();
    latest = unchanged;
    for (double budget : budgets) {
      curve.add(greedy(plan.with(goal, budget, requirements), List.of(latest, best)));
    }
    boolean improved = false;
    for (int k = 0; k < curve.size(); k++) {
      Found own = curve.get(k);
      // What a search has found for less money is filled up, even if no time is left to search on.
      curve.set(
          k, search(improved ? greedy(own.variant, List.of(latest, own.solution.best())) : own));
      improved = latest.beats(own.solution.best());
    }
    List<Point> points = new ArrayList<>();
    curve.forEach(found -> points.add(point(found, curve.size() - points.size() + pointsLeft)));
    return points;
  }

  /** Returns the best of some plans, each with the rest of the budget spent greedily. */
  private Found greedy(Plan variant, List<EvaluatedPlan> starts) {
    PlanProblem problem = planner.problem(variant, catalogue, secondsToLeave);
    problem.offer(problem.reconsider(unchanged));
    List<EvaluatedPlan> allowed =
        starts.stream().distinct().map(problem::reconsider).filter(EvaluatedPlan::allowed).toList();
    Solution solution =
        Solver.greedy(
            problem,
            allowed.isEmpty() ? problem.incumbent() : allowed.get(0),
            Tuning.PARETO_EFFORT);
    if (allowed.size() > 1 && problem.incumbent().equals(allowed.get(1))) {
      solution = Solver.greedy(problem, allowed.get(1), Tuning.PARETO_EFFORT);
    }
    latest = solution.best();
    return new Found(variant, problem, solution);
  }

  /** Improves on a plan, and tries to prove it, in this point's share of the time. */
  private Found search(Found start) {
    double seconds = planner.usable(searchesEnd) / Math.max(1, pointsLeft--);
    PlanProblem problem =
        planner.problem(
            start.variant,
            catalogue,
            Double.isFinite(seconds) ? searchesEnd + planner.usable(searchesEnd) - seconds : 0);
    Solution solution =
        seconds > 0
            ? planner.search(problem, start.solution.best(), Tuning.PARETO_EFFORT).checked()
            : start.solution;
    latest = solution.best();
    return new Found(start.variant, problem, solution);
  }

  private Point point(Plan.Goal goal, List<Plan.Requirement> requirements, double budget) {
    return point(
        search(greedy(plan.with(goal, budget, requirements), List.of(latest, best))),
        pointsLeft + 1);
  }

  /** Works out a point's values, in its share of the time among so many. */
  private Point point(Found found, int among) {
    Solution solution = found.solution;
    EvaluatedPlan shown = solution.best().isFeasible() ? solution.best() : unchanged;
    Purchases purchases = Purchases.of(planner.model.network(), found.problem, solution.best());
    // The point's own plan may lack one of these measures.
    shown = planner.problem(plan, catalogue, 0).reconsider(shown);
    Map<Measure, Value> values =
        planner.reported(
            plan.measures(), shown, purchases.network(), planner.usable(secondsToLeave) / among);
    return new Point(
        found.variant.budget().orElseThrow(),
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
    double maxBend = Tuning.KNEE_HEIGHT;
    for (int i : feasible) {
      Point first = points.get(feasible[0]);
      Point end = points.get(feasible[feasible.length - 1]);
      double bend =
          (height(points.get(i), measure) - height(first, measure))
                  / (height(end, measure) - height(first, measure))
              - (points.get(i).budget() - first.budget()) / (end.budget() - first.budget());
      if (bend > maxBend) {
        maxBend = bend;
        knee = OptionalInt.of(i);
      }
    }
    return knee;
  }

  /** Returns a measure at a point, or the complement of a probability. */
  private static double height(Point point, Measure measure) {
    Value value = value(point, measure);
    return value.complement().orElse(value.value());
  }

  private static Value value(Point point, Measure measure) {
    return Objects.requireNonNull(point.values().get(measure));
  }
}
