package relc.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Refinement;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.plan.PlanResult.Comparison;
import relc.internal.plan.PlanResult.Status;
import relc.internal.plan.PlanResult.Stop;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;
import relc.internal.plan.search.Solution;
import relc.internal.plan.search.Solver;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/**
 * Solves the plans of one model. Each measure is compiled once, and serves every plan and frontier.
 * With a timeout on the job, a search ends early enough to give its best plan. Not for two threads.
 */
public final class Planner {

  private final Model model;
  private final Measures measures;
  private final List<Measure> reported;
  private final long seed;
  private final Map<Measure, MeasureFunction> functions = new HashMap<>();
  private final Map<Measure, Value> before = new HashMap<>();
  private final Map<Plan, EvaluatedPlan> bestPlans = new HashMap<>();
  private double secondsForReport;

  /** Makes a planner that reports these measures, and those that a plan itself names. */
  public Planner(Model model, Measures measures, List<Measure> reported, long seed) {
    this.model = model;
    this.measures = measures;
    this.reported = reported;
    this.seed = seed;
  }

  public PlanResult solve(Plan plan) {
    return solve(plan, 1);
  }

  /** Solves a plan in a share of the time that the job has left. */
  public PlanResult solve(Plan plan, double timeShare) {
    PlanChecks.check(model.network(), plan, this::function);
    List<Measure> shown =
        model.measures().stream()
            .filter(m -> reported.contains(m) || plan.measures().contains(m))
            .toList();
    shown.forEach(measure -> evaluateEarly(measure, plan));
    double secondsToLeave = job().secondsLeft() * (1 - timeShare);
    PlanProblem problem = problem(plan, catalogue(plan), timeShare);
    EvaluatedPlan start = problem.unchanged();
    if (plan.measures().stream().anyMatch(measure -> !function(measure).isExact())) {
      // A first plan shows where the formulas must be accurate, before time goes into a proof.
      TruncationCheck first = check(problem, Solver.heuristic(problem, start));
      recompile(first.tighterTargets(true));
      problem = problem(plan, problem.catalogue(), shareLeaving(secondsToLeave));
      start = problem.evaluate(first.solution.best());
    }
    TruncationCheck last =
        Refinement.repeat(
            Tuning.RECOMPILATIONS,
            search(problem, start, 1),
            done -> done.problem.workLimit().isLateNow() ? 0 : done.excess(isRoughEnough(done)),
            (missed, excess, isLast) -> searchAgain(plan, missed, secondsToLeave));
    return result(plan, last, shown);
  }

  TruncationCheck search(PlanProblem problem, EvaluatedPlan start, double effort) {
    return check(problem, Solver.solve(problem, start, seed, effort));
  }

  private TruncationCheck check(PlanProblem problem, Solution solution) {
    return new TruncationCheck(problem, solution, measures.tolerance());
  }

  /** Searches from the last plan on tighter formulas, if some can be compiled. */
  private Optional<TruncationCheck> searchAgain(
      Plan plan, TruncationCheck missed, double secondsToLeave) {
    if (!recompile(missed.tighterTargets(isRoughEnough(missed)))) {
      return Optional.empty();
    }
    PlanProblem problem = problem(plan, missed.problem.catalogue(), shareLeaving(secondsToLeave));
    return Optional.of(search(problem, problem.evaluate(missed.solution.best()), 1));
  }

  /** A large formula is compiled to the full tolerance only where that may complete a proof. */
  private static boolean isRoughEnough(TruncationCheck check) {
    PlanProblem problem = check.problem;
    Solution checked = check.checked();
    boolean large =
        problem.objectives().stream()
            .anyMatch(objective -> objective.function().size() > Tuning.LARGE_FORMULA);
    boolean near =
        gap(problem, checked).filter(gap -> gap.share() < Tuning.RECOMPILE_GAP).isPresent();
    return large
        && (checked.proved()
            || !check.solution.proved()
            || (near && !problem.workLimit().isTimed()));
  }

  private PlanResult result(Plan plan, TruncationCheck check, List<Measure> shown) {
    PlanProblem problem = check.problem;
    Solution solution = check.checked();
    bestPlans.put(plan, solution.best());
    Purchases purchases = Purchases.of(model.network(), problem, solution.best());
    Model upgraded = model.withNetwork(purchases.network());
    List<Comparison> comparisons = new ArrayList<>();
    for (Measure measure : shown) {
      Value after = purchases.changes().isEmpty() ? before(measure) : after(upgraded, measure);
      comparisons.add(new Comparison(measure, before(measure), after));
    }
    Stop stop = problem.workLimit().isTimed() ? Stop.TIMEOUT : Stop.WORK_LIMIT;
    if (check.solution.proved() || solution.finished()) {
      stop = check.solution.proved() && !solution.proved() ? Stop.BOUNDS : Stop.FINISHED;
    }
    return new PlanResult(
        plan,
        solution.status(),
        solution.proved(),
        stop,
        gap(problem, solution),
        purchases.cost(),
        purchases.changes(),
        comparisons,
        misses(plan, problem, solution.best()),
        upgraded);
  }

  /** Returns the share of the time left that still leaves so many seconds. */
  double shareLeaving(double seconds) {
    double left = job().secondsLeft();
    return Double.isFinite(left) ? Math.max(0, 1 - seconds / left) : 1;
  }

  /** Compiles some measures for new targets, and returns whether any of them succeeded. */
  private boolean recompile(Map<Measure, AccuracyTarget> accuracies) {
    boolean any = false;
    for (Map.Entry<Measure, AccuracyTarget> accuracy : accuracies.entrySet()) {

      if (job().secondsLeft() < Tuning.RECOMPILE_TIME * secondsForReport) {
        break;
      }
      try {
        Measure measure = accuracy.getKey();
        functions.put(measure, new MeasureFunction(model, measure, measures, accuracy.getValue()));
        any = true;
      } catch (TooLargeException e) {
        // The plan stands, without its proof, and its values are worked out on their own.
        job().check();
      }
    }
    return any;
  }

  /**
   * Returns the search's value of a measure if it meets the tolerance, and else evaluates it anew.
   */
  Value reported(Measure measure, Value searched, Network bought) {
    return measures.tolerance().isMet(searched, measure.unit())
        ? searched
        : measures.evaluate(model.withNetwork(bought), measure);
  }

  /** Returns the frontier of a solved plan in about so many steps, in a share of the time left. */
  public ParetoFront frontier(PlanResult solved, int steps, double timeShare) {
    EvaluatedPlan best = bestPlans.get(solved.plan());
    if (best == null) {
      throw new IllegalArgumentException("this planner has not solved " + solved.plan().name());
    }
    return new ParetoTracer(this, solved, best, steps, timeShare).trace();
  }

  Model model() {
    return model;
  }

  Job job() {
    return measures.job();
  }

  /** Lists what a plan may buy, without what none of its measures depends on. */
  Catalogue catalogue(Plan plan) {
    List<MeasureFunction> own = plan.measures().stream().map(this::function).toList();
    return new Catalogue(
        model.network(), plan, id -> own.stream().anyMatch(function -> function.dependsOn(id)));
  }

  /** Poses a plan, to be solved in a share of the time that is not needed for the report. */
  PlanProblem problem(Plan plan, Catalogue catalogue, double timeShare) {
    double left = job().secondsLeft();
    double usable = left - 0.1 - Math.min(1, 0.1 * left) - secondsForReport;
    double toLeave = Double.isFinite(left) ? left - usable * timeShare : 0;
    WorkLimit workLimit = new WorkLimit(job(), "planning " + plan.name(), toLeave);
    return new PlanProblem(plan, catalogue, this::function, workLimit);
  }

  MeasureFunction function(Measure measure) {
    return functions.computeIfAbsent(measure, this::compile);
  }

  private MeasureFunction compile(Measure measure) {
    // With candidates built, a value can take far longer than before, but no longer than compiling.
    Network network = model.network();
    boolean grows =
        IntStream.range(0, network.size()).anyMatch(id -> network.component(id).isCandidate());
    return timed(
        grows ? 1 : 0, () -> new MeasureFunction(model, measure, measures, firstAccuracy(measure)));
  }

  /** Families and hop counts have large formulas, and a rough one is good enough to search on. */
  private AccuracyTarget firstAccuracy(Measure measure) {
    AccuracyTarget own = measures.accuracy(model.network(), measure, Laws.of(model.network()));
    double rough =
        measure.unit() == Unit.HOPS
            ? Tuning.ROUGH_HOP_TOLERANCE
            : measure.isTotal() ? Tuning.ROUGH_TOLERANCE : 0;
    double tolerance = own.tolerance() == 0 ? 0 : Math.max(own.tolerance(), rough);
    return Definition.of(measure)
        .firstAccuracy(new AccuracyTarget(own.point(), tolerance), model.network())
        .narrowed(Tuning.ACCURACY_MARGIN);
  }

  /** Does some work, and sets a multiple of its time aside for evaluating the upgraded network. */
  private <T> T timed(double multiple, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    secondsForReport += multiple * (System.nanoTime() - start) / 1e9;
    return result;
  }

  /** Evaluates a measure before the search, so that one that is too large fails at once. */
  private void evaluateEarly(Measure measure, Plan plan) {
    try {
      before(measure);
    } catch (TooLargeException e) {
      throw plan.measures().contains(measure)
          ? e
          : e.about(
              "the report of the plan '" + plan.name() + "'",
              "the plan does not need this measure: name those to report with " + Setting.MEASURE);
    }
  }

  private Value before(Measure measure) {
    return before.computeIfAbsent(measure, m -> timed(2, () -> measures.evaluate(model, m)));
  }

  /** A part may lack a rate that a measure outside the plan needs, and the plan still stands. */
  private Value after(Model upgraded, Measure measure) {
    try {
      return measures.evaluate(upgraded, measure);
    } catch (InputException e) {
      return Value.undefined(
          "as bought, " + e.diagnostics().get(0).message(), before(measure).effort());
    }
  }

  private static Optional<PlanResult.Gap> gap(PlanProblem problem, Solution solution) {
    if (solution.status() == Status.INFEASIBLE
        || solution.lowerBound() == Double.NEGATIVE_INFINITY) {
      return Optional.empty();
    }
    Objective goal = problem.goal();
    double loss = solution.best().loss();
    double lowerBound = solution.proved() ? loss : Math.min(loss, solution.lowerBound());
    if (goal == null) {
      return Optional.of(new PlanResult.Gap(lowerBound, Double.NaN, relativeGap(loss, lowerBound)));
    }
    int side = goal.isProbability() && goal.maximize() ? -1 : 1;
    return Optional.of(
        new PlanResult.Gap(
            goal.value(lowerBound),
            goal.isProbability() ? goal.value(-lowerBound) : Double.NaN,
            relativeGap(goal.value(side * loss), goal.value(side * lowerBound))));
  }

  private static double relativeGap(double a, double b) {
    return a == b ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
  }

  private static List<PlanResult.Miss> misses(
      Plan plan, PlanProblem problem, EvaluatedPlan nearest) {
    List<PlanResult.Miss> misses = new ArrayList<>();
    for (int j = 0; j < plan.requirements().size() && !nearest.isFeasible(); j++) {
      Objective objective = problem.requirements().get(j);
      Value value = problem.value(objective, nearest);
      if (objective.violation(objective.loss(value)) > 0) {
        misses.add(new PlanResult.Miss(plan.requirements().get(j), value));
      }
    }
    return List.copyOf(misses);
  }
}
