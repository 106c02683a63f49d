package relc.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Definition;
import relc.internal.measure.Measures;
import relc.internal.measure.Points;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Unit;
import relc.internal.plan.PlanResult.Comparison;
import relc.internal.plan.PlanResult.Status;
import relc.internal.plan.PlanResult.Stop;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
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
  private static final int MOST_RECOMPILATIONS = 3;

  /** A plan shrinks the complement, and with it the gap that is allowed. */
  private static final double ROOM = 10;

  private static final double RECOMPILING = 10;
  private static final double ROUGH = 1e-3;
  private static final double ROUGH_HOPS = 1e-6;

  /** Without a timeout, a formula of this size is not made sharper for the last of a small gap. */
  private static final long LARGE = 500_000;

  private static final double SMALL_GAP = 0.01;

  private final Model model;
  private final Measures measures;
  private final List<Measure> reported;
  private final long seed;
  private final boolean hasCandidates;
  private final Map<Measure, MeasureFunction> functions = new HashMap<>();
  private final Map<Measure, Value> before = new HashMap<>();
  private final Map<Plan, Trial> trials = new HashMap<>();
  private double secondsForReport;

  /** Makes a planner that reports these measures, and those that a plan itself names. */
  public Planner(Model model, Measures measures, List<Measure> reported, long seed) {
    this.model = model;
    this.measures = measures;
    this.reported = reported;
    this.seed = seed;
    hasCandidates =
        IntStream.range(0, model.network().size())
            .anyMatch(id -> model.network().component(id).isCandidate());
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
    PlanProblem task = task(plan, catalogue(plan), timeShare);
    Trial start = task.unchanged();
    if (plan.measures().stream().anyMatch(measure -> !function(measure).isExact())) {
      // A first plan shows where the formulas must be good, before the time goes into a proof.
      Solution sketch = Solver.sketch(task, start);
      sharpen(new GapCheck(task, sketch, model.network(), measures).better(ROUGH));
      task = task(plan, task.catalogue(), shareLeaving(secondsToLeave));
      start = task.assess(sketch.best().picks(), sketch.best().levels());
    }
    Solution solution = Solver.solve(task, start, seed, 1);
    for (int round = 0;
        round < MOST_RECOMPILATIONS
            && !task.allowance().isLateNow()
            && sharpen(wanted(task, solution));
        round++) {
      task = task(plan, task.catalogue(), shareLeaving(secondsToLeave));
      solution =
          Solver.solve(
              task, task.assess(solution.best().picks(), solution.best().levels()), seed, 1);
    }
    boolean provedAsCompiled = solution.proved();
    solution = checked(task, solution);
    trials.put(plan, solution.best());
    Purchases purchases = Purchases.of(model.network(), task, solution.best());
    Model upgraded = model.withNetwork(purchases.network());
    List<Comparison> comparisons =
        shown.stream()
            .map(
                m ->
                    new Comparison(
                        m,
                        before(m),
                        purchases.changes().isEmpty() ? before(m) : after(upgraded, m)))
            .toList();
    Stop stop =
        solution.proved()
            ? Stop.FINISHED
            : provedAsCompiled
                ? Stop.BOUNDS
                : solution.finished()
                    ? Stop.FINISHED
                    : task.allowance().isTimed() ? Stop.TIMEOUT : Stop.WORK_LIMIT;
    return new PlanResult(
        plan,
        solution.status(),
        solution.proved(),
        stop,
        gap(task, solution),
        purchases.cost(),
        purchases.changes(),
        comparisons,
        misses(plan, task, solution.best()),
        upgraded);
  }

  /** Returns the accuracy targets of the formulas that a solution would gain from. */
  private Map<Measure, AccuracyTarget> wanted(PlanProblem task, Solution solution) {
    GapCheck check = new GapCheck(task, solution, model.network(), measures);
    Solution checked = check.checked();
    boolean large = task.targets().stream().anyMatch(target -> target.function().size() > LARGE);
    boolean near = gap(task, checked).filter(gap -> gap.share() < SMALL_GAP).isPresent();
    return check.better(
        large && (checked.proved() || !solution.proved() || (near && !task.allowance().isTimed()))
            ? ROUGH
            : 0);
  }

  /** Returns the share of the time left that still leaves so many seconds. */
  double shareLeaving(double seconds) {
    double left = job().secondsLeft();
    return Double.isFinite(left) ? Math.max(0, 1 - seconds / left) : 1;
  }

  Solution checked(PlanProblem task, Solution solution) {
    return new GapCheck(task, solution, model.network(), measures).checked();
  }

  /** Compiles some measures again, and returns whether any of them came to an end. */
  private boolean sharpen(Map<Measure, AccuracyTarget> accuracies) {
    boolean sharper = false;
    for (Map.Entry<Measure, AccuracyTarget> accuracy : accuracies.entrySet()) {

      // A sharper formula takes some times as long as a value, and must leave time for the report.
      if (job().secondsLeft() < RECOMPILING * secondsForReport) {
        break;
      }
      try {
        functions.put(
            accuracy.getKey(),
            new MeasureFunction(model, accuracy.getKey(), measures, accuracy.getValue()));
        sharper = true;
      } catch (TooLargeException e) {
        // The plan stands, without its proof, and its values are worked out on their own.
        job().check();
      }
    }
    return sharper;
  }

  /**
   * Returns a measure of a network as some plan leaves it, given the value that the search had for
   * it.
   */
  Value reported(Measure measure, Value searched, Network bought) {
    return Tolerance.reached(searched, measure.unit()) <= measures.tolerance().amount()
        ? searched
        : measures.evaluate(model.withNetwork(bought), measure);
  }

  /** Returns the frontier of a solved plan in about so many steps, in a share of the time left. */
  public Frontier frontier(PlanResult solved, int steps, double timeShare) {
    Trial trial = trials.get(solved.plan());
    if (trial == null) {
      throw new IllegalArgumentException("this planner has not solved " + solved.plan().name());
    }
    return new FrontierTracer(this, solved, trial, steps, timeShare).trace();
  }

  Model model() {
    return model;
  }

  long seed() {
    return seed;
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
  PlanProblem task(Plan plan, Catalogue catalogue, double timeShare) {
    double left = job().secondsLeft();
    double usable = left - 0.1 - Math.min(1, 0.1 * left) - secondsForReport;
    WorkLimit allowance =
        new WorkLimit(
            job(),
            "planning " + plan.name(),
            Double.isFinite(left) ? left - usable * timeShare : 0);
    return new PlanProblem(plan, catalogue, this::function, allowance);
  }

  MeasureFunction function(Measure measure) {
    // With candidates built, a measure can take far longer than before, but no longer than
    // compiling it.
    return functions.computeIfAbsent(
        measure,
        m ->
            timed(
                hasCandidates ? 1 : 0,
                () -> new MeasureFunction(model, m, measures, firstAccuracy(m))));
  }

  /** Families and hop counts have large formulas, and a rough one is good enough to search on. */
  private AccuracyTarget firstAccuracy(Measure measure) {
    AccuracyTarget own = measures.accuracy(model.network(), measure, Points.laws(model.network()));
    double rough =
        own.tolerance() == 0
            ? 0
            : measure.unit() == Unit.HOPS ? ROUGH_HOPS : measure.isTotal() ? ROUGH : 0;
    return Definition.of(measure)
        .firstAccuracy(
            new AccuracyTarget(own.point(), Math.max(own.tolerance(), rough)), model.network())
        .narrowed(ROOM);
  }

  /** Does some work, and sets a multiple of its time aside for evaluating the upgraded network. */
  private <T> T timed(double multiple, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    secondsForReport += multiple * (System.nanoTime() - start) / 1e9;
    return result;
  }

  /** Evaluates a measure early, since one that is only reported must not sink a long search. */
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

  private static Optional<PlanResult.Gap> gap(PlanProblem task, Solution solution) {
    if (solution.status() == Status.INFEASIBLE || solution.floor() == Double.NEGATIVE_INFINITY) {
      return Optional.empty();
    }
    Objective goal = task.goal();
    double loss = solution.best().loss();
    double floor = solution.proved() ? loss : Math.min(loss, solution.floor());
    if (goal == null) {
      return Optional.of(new PlanResult.Gap(floor, Double.NaN, share(loss, floor)));
    }
    int side = goal.isProbability() && goal.high() ? -1 : 1;
    return Optional.of(
        new PlanResult.Gap(
            goal.value(floor),
            goal.isProbability() ? goal.value(-floor) : Double.NaN,
            share(goal.value(side * loss), goal.value(side * floor))));
  }

  private static double share(double a, double b) {
    return a == b ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
  }

  private static List<PlanResult.Miss> misses(Plan plan, PlanProblem task, Trial nearest) {
    List<PlanResult.Miss> misses = new ArrayList<>();
    for (int j = 0; j < plan.requirements().size() && !nearest.isFeasible(); j++) {
      Objective target = task.requirements().get(j);
      Value value = task.value(target, nearest.picks(), nearest.levels());
      if (target.shortfall(target.loss(value)) > 0) {
        misses.add(new PlanResult.Miss(plan.requirements().get(j), value));
      }
    }
    return List.copyOf(misses);
  }
}
