package relc.internal.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Refinement;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.plan.PlanResult.Comparison;
import relc.internal.plan.PlanResult.Stop;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.MeasureFunctions;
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

  final Model model;
  private final Measures measures;
  private final List<Measure> reported;
  private final long seed;
  private final ShownValues shownValues;
  private final MeasureFunctions functions;
  private final Map<Measure, Value> before = new HashMap<>();
  private final Map<Plan, Ends> solvedPlans = new HashMap<>();

  // The seconds that the values before any plan took, and the formulas.
  private double secondsForBefore;
  private double secondsToCompile;

  /** Makes a planner that reports these measures, and those that a plan itself names. */
  public Planner(Model model, Measures measures, List<Measure> reported, long seed) {
    this.model = model;
    this.measures = measures;
    this.reported = reported;
    this.seed = seed;
    shownValues = new ShownValues(measures);
    functions = new MeasureFunctions(model, measures, shownValues.isLenient());
  }

  public PlanResult solve(Plan plan) {
    return solve(plan, 1);
  }

  /** Solves a plan in a share of the time that the job has left. */
  public PlanResult solve(Plan plan, double timeShare) {

    double secondsToLeave = secondsLeaving(timeShare);
    Stopwatch compiling = new Stopwatch();
    PlanChecks.check(model.network(), plan, functions::of);
    Catalogue catalogue = catalogue(plan);
    secondsToCompile = Math.max(secondsToCompile, compiling.seconds());
    List<Measure> shown =
        model.measures().stream()
            .filter(m -> reported.contains(m) || plan.named().contains(m))
            .toList();

    // Where a value must meet the tolerance, one that is too large fails before any search.
    evaluateBefore(shownValues.isLenient() ? List.of() : shown, plan, job().secondsLeft());
    Stopwatch buying = new Stopwatch();
    PlanProblem problem = problem(plan, catalogue, secondsToLeave + secondsForValues());
    EvaluatedPlan unchanged = problem.unchanged();
    TruncationCheck first = check(problem, Solver.greedy(problem, unchanged, 1));
    // Ordering the list takes about as long as making it, and an evaluation of each network.
    double evaluations =
        problem.hasAllCandidates()
            ? 0
            : catalogue.bought(first.solution.best().picks()).size()
                * Math.min(buying.seconds(), secondsToCompile)
                / 4;
    // On a busy machine much of the time has gone by now, and the search must get most of the rest.
    double share = Tuning.REPORT_TIME * Math.max(0, usable(secondsToLeave));
    double forOrder = Math.min(share, buying.seconds()) + Math.min(share, evaluations);
    evaluateBefore(shown, plan, share);
    double forValues = secondsToLeave + secondsForValues();
    double forReport = forValues + forOrder;
    // The loosest formulas have served the first plan. The search gets the digits that it can
    // afford.
    boolean tighter = false;
    for (Measure measure : plan.measures()) {
      while (functions
          .finerAccuracy(measure)
          .filter(finer -> recompile(Map.of(measure, finer), forReport))
          .isPresent()) {
        tighter = true;
      }
    }
    tighter = tighter || recompile(first.tighterTargets(functions, true), forReport);
    TruncationCheck last =
        Refinement.repeat(
            Tuning.RECOMPILATIONS,
            tighter || catalogue.items() > Tuning.FEW_ITEMS
                ? searchFrom(plan, first, tighter, forReport)
                : searchAfresh(plan, first, unchanged, forReport),
            done -> done.problem.workLimit.isLate() ? 0 : done.excess(isRoughEnough(done)),
            (missed, excess, isLast) ->
                recompile(missed.tighterTargets(functions, isRoughEnough(missed)), forReport)
                    ? Optional.of(searchFrom(plan, missed, true, forReport))
                    : Optional.empty());
    return result(plan, last, unchanged, shown, forValues, secondsToLeave);
  }

  /** Where the search of a plan began and ended. */
  record Ends(EvaluatedPlan unchanged, EvaluatedPlan best) {}

  private static final class Stopwatch {
    private final long start = System.nanoTime();

    double seconds() {
      return (System.nanoTime() - start) / 1e9;
    }
  }

  TruncationCheck search(PlanProblem problem, EvaluatedPlan start, double effort) {
    return check(problem, Solver.solve(problem, start, seed, effort));
  }

  TruncationCheck check(PlanProblem problem, Solution solution) {
    return new TruncationCheck(problem, solution, measures.tolerance());
  }

  /** Among equally good plans, this ends at the same one whatever the first search found. */
  private TruncationCheck searchAfresh(
      Plan plan, TruncationCheck first, EvaluatedPlan unchanged, double secondsToLeave) {
    TruncationCheck own =
        search(problem(plan, first.problem.catalogue, secondsToLeave), unchanged, 1);
    return first.solution.best().beats(own.solution.best()) && !own.solution.proved()
        ? searchFrom(plan, first, false, secondsToLeave)
        : own;
  }

  /** Searches from the last plan, which is evaluated anew if the formulas have changed. */
  private TruncationCheck searchFrom(
      Plan plan, TruncationCheck last, boolean recompiled, double secondsToLeave) {
    PlanProblem problem = problem(plan, last.problem.catalogue, secondsToLeave);
    EvaluatedPlan best = last.solution.best();
    boolean hopeless = problem.workLimit.isLate() && problem.isLarge();
    if (last.solution.stop() == Stop.MEMORY || hopeless) {
      return last;
    }
    return search(problem, recompiled ? problem.evaluate(best.picks(), best.levels()) : best, 1);
  }

  /** A large formula is compiled to the full tolerance only where that may complete a proof. */
  private static boolean isRoughEnough(TruncationCheck check) {
    PlanProblem problem = check.problem;
    Solution checked = check.checked();

    boolean near =
        Verdicts.gap(problem, checked, checked.best().loss())
            .filter(gap -> gap.share() < Tuning.RECOMPILE_GAP)
            .isPresent();
    return problem.isCoarse()
        || (problem.isLarge()
            && (checked.proved()
                || !check.solution.proved()
                || (near && !problem.workLimit.isTimed())));
  }

  private PlanResult result(
      Plan plan,
      TruncationCheck check,
      EvaluatedPlan unchanged,
      List<Measure> shown,
      double forValues,
      double secondsToLeave) {
    PlanProblem problem = check.problem;
    Solution solution = check.checked();
    EvaluatedPlan best = solution.best();
    solvedPlans.put(plan, new Ends(unchanged, best));
    Purchases purchases = Purchases.of(model.network(), problem, best);
    Model upgraded = model.withNetwork(purchases.network());

    List<PlanResult.Change> schedule = purchases.changes();
    if (!schedule.isEmpty() && plan.gauge().isPresent()) {
      schedule =
          Purchases.scheduled(
              model.network(),
              problem(plan, problem.catalogue, forValues),
              best,
              unchanged,
              plan.gauge().get());
    }
    // Values that missed the tolerance before the plan would only take all the time there is.
    double seconds = usable(secondsToLeave);
    seconds =
        meetTolerance(before) || Double.isInfinite(seconds)
            ? seconds
            : Math.min(seconds, 2 * (forValues - secondsToLeave));
    Map<Measure, Value> after = schedule.isEmpty() ? before : after(upgraded, shown, best, seconds);
    List<Comparison> comparisons =
        shown.stream()
            .map(
                each ->
                    new Comparison(
                        each,
                        Objects.requireNonNull(before.get(each)),
                        Objects.requireNonNull(after.get(each))))
            .toList();
    boolean lostProof = check.solution.proved() && !solution.proved();
    return new PlanResult(
        plan,
        solution.status(),
        solution.proved(),
        lostProof ? Stop.BOUNDS : solution.stop(),
        Verdicts.gap(problem, solution, Verdicts.shownLoss(problem, best, after)),
        purchases.cost(),
        purchases.changes(),
        schedule,
        Verdicts.goalValues(
            plan, unchanged, best.isFeasible() ? best : unchanged, before, after, purchases.cost()),
        problem.isSampled(),
        comparisons,
        Verdicts.misses(plan, problem, best, after),
        upgraded);
  }

  /** Returns the seconds that the job has left once a share of them has passed. */
  double secondsLeaving(double timeShare) {
    double left = job().secondsLeft();
    return Double.isFinite(left) ? Math.max(0, left) * (1 - timeShare) : 0;
  }

  /** Returns the seconds until the job has so many left, less a moment for the output. */
  double usable(double secondsToLeave) {
    double left = job().secondsLeft();
    return left - secondsToLeave - 0.1 - Math.min(0.3, 0.03 * Math.max(0, left));
  }

  /** Returns the time to set aside for the values with a plan's purchases made. */
  double secondsForValues() {
    // With candidates built, a value can take far longer than before.
    Network network = model.network();
    boolean grows =
        IntStream.range(0, network.size()).anyMatch(id -> network.component(id).isCandidate());

    return Math.min(
        (grows ? 2 : 1.2) * secondsForBefore + (grows ? secondsToCompile : 0),
        3 * Tuning.REPORT_TIME * job().secondsLeft());
  }

  /** Compiles some measures for new targets, and returns whether any of them succeeded. */
  private boolean recompile(Map<Measure, AccuracyTarget> accuracies, double secondsToLeave) {
    boolean any = false;
    for (Map.Entry<Measure, AccuracyTarget> accuracy : accuracies.entrySet()) {
      any |=
          usable(secondsToLeave) > Tuning.RECOMPILE_TIME * secondsToCompile
              && functions.recompile(accuracy.getKey(), accuracy.getValue());
    }
    return any;
  }

  /**
   * Returns the search's values of a plan if they meet the tolerance, and else evaluates them anew.
   */
  Map<Measure, Value> reported(
      List<Measure> asked, EvaluatedPlan plan, Network bought, double seconds) {
    Map<Measure, Value> values = new LinkedHashMap<>();
    asked.forEach(
        measure -> values.put(measure, Objects.requireNonNull(plan.values().get(measure))));
    return meetTolerance(values)
        ? values
        : shownValues.of(model.withNetwork(bought), asked, values, seconds);
  }

  private boolean meetTolerance(Map<Measure, Value> values) {
    return values.entrySet().stream()
        .allMatch(
            each ->
                !each.getValue().isSampled()
                    && measures.tolerance().isMet(each.getValue(), each.getKey().unit()));
  }

  /** Returns the frontier of a solved plan in about so many steps, in a share of the time left. */
  public ParetoFront frontier(PlanResult solved, int steps, double timeShare) {
    Ends ends = solvedPlans.get(solved.plan());
    if (ends == null) {
      throw new IllegalArgumentException("this planner has not solved " + solved.plan().name());
    }
    return new ParetoTracer(this, solved, ends, steps, timeShare).trace();
  }

  Job job() {
    return measures.job();
  }

  /** Lists what a plan may buy, without what none of its measures depends on. */
  Catalogue catalogue(Plan plan) {
    List<MeasureFunction> own = plan.measures().stream().map(functions::of).toList();
    return new Catalogue(
        model.network(),
        plan,
        id -> own.stream().anyMatch(function -> function.properties.dependsOn(id)));
  }

  /** Poses a plan, to be solved until the job has so many seconds left. */
  PlanProblem problem(Plan plan, Catalogue catalogue, double secondsToLeave) {
    double left = job().secondsLeft();
    double toLeave = Double.isFinite(left) ? Math.max(0, left - usable(secondsToLeave)) : 0;
    return new PlanProblem(
        plan, catalogue, functions::of, new WorkLimit(job(), "planning " + plan.name(), toLeave));
  }

  /** Evaluates those of some measures that have no value yet for the network as it is. */
  private void evaluateBefore(List<Measure> shown, Plan plan, double seconds) {
    List<Measure> unknown = shown.stream().filter(each -> !before.containsKey(each)).toList();
    if (unknown.isEmpty()) {
      return;
    }
    Map<Measure, Value> searched = new HashMap<>();
    for (Measure measure : plan.measures()) {
      if (shownValues.isLenient() && !functions.of(measure).isSampled()) {
        searched.put(measure, functions.of(measure).asBuilt());
      }
    }
    Stopwatch watch = new Stopwatch();
    for (List<Measure> group :
        shownValues.isLenient() ? List.of(unknown) : unknown.stream().map(List::of).toList()) {
      try {
        before.putAll(shownValues.of(model, group, searched, seconds));
      } catch (TooLargeException e) {
        throw plan.named().containsAll(group)
            ? e
            : e.about(
                "the report of the plan '" + plan.name() + "'",
                "the plan does not need this measure: name those to report with "
                    + Setting.MEASURE);
      }
    }
    secondsForBefore += watch.seconds();
  }

  private Map<Measure, Value> after(
      Model upgraded, List<Measure> shown, EvaluatedPlan plan, double seconds) {
    try {
      return shownValues.of(upgraded, shown, plan.values(), seconds);
    } catch (InputException e) {
      // A part may lack a rate that a measure outside the plan needs, and the plan still stands.
      Map<Measure, Value> values = new HashMap<>();
      for (Measure measure : shown) {
        values.putAll(
            shown.size() > 1
                ? after(upgraded, List.of(measure), plan, seconds / shown.size())
                : Map.of(
                    measure,
                    Value.undefined(
                        "as bought, " + e.diagnostics().get(0).message(),
                        Objects.requireNonNull(before.get(measure)).effort())));
      }
      return values;
    }
  }
}
