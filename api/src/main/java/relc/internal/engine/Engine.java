package relc.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.emit.Language;
import relc.internal.emit.Subject;
import relc.internal.importance.Cuts;
import relc.internal.importance.Importance;
import relc.internal.importer.GraphFiles;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.ClosedForms;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.output.Numbers;
import relc.internal.output.RouteWords;
import relc.internal.output.SeparateParts;
import relc.internal.plan.ParetoFront;
import relc.internal.plan.PlanResult;
import relc.internal.plan.Planner;
import relc.internal.polynomial.Polynomials;
import relc.internal.quantity.Quantities;
import relc.internal.quantity.RoutingMetric;
import relc.internal.quantity.RoutingValues;
import relc.internal.radio.Deployment;
import relc.internal.rank.Ranking;
import relc.internal.resolve.Dialect;
import relc.internal.resolve.ModelSource;
import relc.internal.route.RouteOptions;
import relc.internal.route.Routes;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Estimates;
import relc.internal.simulate.MonteCarlo;
import relc.internal.simulate.SampledValues;
import relc.internal.simulate.Sampling;
import relc.internal.simulate.Simulator;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Suggestions;
import relc.internal.survive.Regions;
import relc.internal.survive.Survivability;
import relc.internal.survive.Survival;
import relc.internal.sweep.Sweep;
import relc.internal.sweep.Variation;
import relc.internal.syntax.Arithmetic;

/**
 * One call for each analysis, which the command and the Java API both make.
 *
 * @param remarks hears the notes and warnings on a result
 */
public record Engine(Measures measures, long seed, Consumer<Diagnostic> remarks) {
  /** The whole language, with every reader of files. */
  public static final Dialect DIALECT = new Dialect(Quantities.ALL, new GraphFiles());

  /** The most budgets that a frontier may be asked for. */
  public static final int MOST_STEPS = 1000;

  /** A measure and all that was found for it. */
  public record Evaluated(Measure measure, Value value, Optional<RoutingValues> routing) {}

  /** Solved plans, and by their names the frontiers that were asked for. */
  public record Planned(List<PlanResult> results, Map<String, ParetoFront> frontiers) {
    public Planned() {
      this(new ArrayList<>(), new HashMap<>());
    }
  }

  /** Estimates, and what the radio makes of the placements if nodes are scattered. */
  public record Simulated(Map<Measure, Value> estimates, Optional<Deployment> deployment) {}

  /**
   * How to take samples; unless {@code wanted}, an analysis takes them only without a closed form.
   */
  public record Samples(Sampling sampling, boolean wanted, Runner runner) {}

  /** Returns an engine that with {@code best} takes answers of any grade. */
  public static Engine of(
      Measures measures, boolean best, long seed, Consumer<Diagnostic> remarks) {
    Measures able = measures.withEstimator(new MonteCarlo(seed, Runner.local()));
    return new Engine(best ? able.best() : able, seed, remarks);
  }

  /** Returns this engine with other limits, and the values found so far. */
  public Engine with(Job job) {
    return new Engine(measures.with(job), seed, remarks);
  }

  public Job job() {
    return measures.job();
  }

  /** Evaluates measures; the last two arguments are those of {@link RoutingValues#of}. */
  public List<Evaluated> evaluate(
      Model model, List<Measure> asked, boolean perNode, @Nullable Double uncertainty) {
    boolean more = perNode || uncertainty != null;
    if (more
        && asked.stream().noneMatch(measure -> Definition.of(measure) instanceof RoutingMetric)) {
      throw new InputException(
          null,
          Setting.PER_NODE
              + " and "
              + Setting.UNCERTAINTY
              + " are for routing metrics, and no measure is one",
          "add a line such as: measure U = urf(a, b)");
    }
    List<Value> values = measures.evaluateAll(model, asked);
    List<Evaluated> results = new ArrayList<>();
    for (Measure measure : asked) {
      results.add(
          new Evaluated(
              measure,
              values.get(results.size()),
              RoutingValues.of(measures, model, measure, perNode, uncertainty)));
    }
    Laws.timelessNote(model.network(), asked).ifPresent(this::note);
    noteParts(model, values);
    for (Evaluated result : results) {
      noteRowsLeftOut(result.measure, result.value.rows());
      for (String note : RouteWords.notes(model.network(), result.measure)) {
        note(note);
      }
    }
    return results;
  }

  public Subject compile(Model model, Measure measure) {
    Subject subject = ClosedForms.compile(model, measure, measures);
    if (!subject.formula().isExact()) {
      note(
          "the expression leaves out states that are unlikely at the model's own probabilities; its bounds say how good it is at others");
    }
    return subject;
  }

  /** Compiles a measure by the quickest way, for a formula that is shown only if it is short. */
  public Subject compileBriefly(Model model, Measure measure) {
    return ClosedForms.brief(model, measure, measures);
  }

  public Polynomials polynomials() {
    return new Polynomials(measures);
  }

  public String script(Model model, Plan plan, Language language) {
    return language.plan(
        model,
        plan,
        measure ->
            Optional.of(measure)
                .filter(ClosedForms::exists)
                .map(known -> ClosedForms.compile(model, known, measures)),
        job());
  }

  /**
   * Rates the components. Measures that were not {@code named} are passed over if they have no
   * importance.
   */
  public List<Importance> importance(Model model, List<Measure> asked, boolean named) {
    boolean choosing = !named && asked.stream().anyMatch(ClosedForms::exists);
    List<Importance> results = new ArrayList<>();
    for (Measure measure : asked) {
      if (choosing && !ClosedForms.exists(measure)) {
        note(ClosedForms.refusal(measure, "is left out"));
      } else {
        results.add(Importance.of(model, measure, measures));
      }
    }
    noteParts(model, results.stream().map(Importance::value).toList());
    if (!results.stream()
        .allMatch(result -> Importance.ratesPerfectNodes(model.network(), result.measure()))) {
      note("in a network this large, a total rates only what can fail");
    }
    return results;
  }

  /** Rates only what can fail, which takes less work. */
  public Importance importanceOfFailing(Model model, Measure measure) {
    return Importance.ofFailing(model, measure, measures);
  }

  public List<Cuts> cuts(
      Model model, List<Measure> asked, OptionalInt order, int listed, boolean named) {
    boolean choosing = !named && !asked.stream().allMatch(Measure::isTotal);
    if (choosing && asked.stream().anyMatch(Measure::isTotal)) {
      note("families and arithmetic have no cuts, and are left out");
    }
    return asked.stream()
        .filter(measure -> !choosing || !measure.isTotal())
        .map(measure -> Cuts.of(model, measure, order, listed, job()))
        .toList();
  }

  /**
   * Solves plans, and with {@code steps} traces their frontiers. They share the time that is left.
   */
  public Planned optimize(
      Model model, List<Plan> plans, List<Measure> reported, OptionalInt steps) {
    return optimize(model, plans, reported, steps, new Planned());
  }

  /** The same, into {@code planned}, which keeps what was solved if a later search fails. */
  public Planned optimize(
      Model model, List<Plan> plans, List<Measure> reported, OptionalInt steps, Planned planned) {
    Planner planner = new Planner(model, measures, reported, seed);
    int searches = plans.size() * (steps.isPresent() ? 2 : 1);
    for (Plan plan : plans) {
      PlanResult result = planner.solve(plan, 1.0 / searches--);
      planned.results.add(result);
      if (result.stop() == PlanResult.Stop.WORK_LIMIT) {
        note(
            "with "
                + Setting.TIMEOUT
                + ", the search for a proof of '"
                + plan.name()
                + "' goes on for as long as that allows");
      }
      if (steps.isPresent()) {
        planned.frontiers.put(
            plan.name(), planner.frontier(result, steps.getAsInt(), 1.0 / searches--));
      }
    }
    return planned;
  }

  public Ranking rank(Model model, Measure measure, Samples samples, Ranking.Extent extent) {
    if (!samples.wanted && !model.wireless().isSampled()) {
      return orAdvise(() -> Ranking.exact(model, measure, measures, extent));
    }
    Ranking ranking =
        sampling(
            samples,
            values ->
                Ranking.of(
                    model,
                    measure,
                    sets -> sets.stream().map(built -> values.with(model, measure, built)).toList(),
                    extent,
                    job()));
    if (!ranking.unranked().isEmpty()) {
      warn(
          "the samples cannot tell the best of "
              + Suggestions.list(ranking.unranked())
              + " apart, as too few of them fail; these are not ranked",
          "take more with "
              + Setting.SAMPLES
              + (samples.sampling.method() == Sampling.Method.PLAIN
                  ? ", or try " + Setting.METHOD.with("auto")
                  : ""));
    }
    String close =
        IntStream.range(0, ranking.stages().size())
            .filter(
                k ->
                    ranking
                        .stages()
                        .get(k)
                        .runnerUp()
                        .filter(second -> !second.clear())
                        .isPresent())
            .mapToObj(k -> Integer.toString(k + 1))
            .collect(Collectors.joining(", "));
    if (!close.isEmpty()) {
      note(
          "the intervals of the best and the runner-up overlap at stage "
              + close
              + ", so more samples may swap them");
    }
    return ranking;
  }

  /** Runs a sweep; the model is the source resolved with the overrides. */
  public Sweep sweep(
      ModelSource source,
      Map<String, Arithmetic> overrides,
      Model model,
      List<Variation> variations,
      List<String> names,
      Samples samples) {
    Sweep.Evaluation exact = Sweep.Evaluation.exact(measures);
    Function<SampledValues, Sweep.Evaluation> evaluation =
        values ->
            (varied, asked) ->
                samples.wanted || varied.wireless().isSampled()
                    ? values.of(varied, asked)
                    : orAdvise(() -> exact.of(varied, asked));
    Sweep sweep =
        sampling(
            samples,
            values ->
                Sweep.run(source, overrides, variations, names, evaluation.apply(values), job()));
    Laws.timelessNote(model.network(), sweep.measures()).ifPresent(this::note);
    Predicate<Measure> gainsTime =
        measure ->
            measure.time().isPresent()
                && model.measure(measure.name()).time().isEmpty()
                && measure.quantity().options.contains("repair");
    if (model.network().hasRepair() && sweep.measures().stream().anyMatch(gainsTime)) {
      note(
          "a reliability at a time ignores the repair rates; give it [time = 0, repair = true] to count them");
    }
    return sweep;
  }

  public Survival survive(Model model, Regions regions, Runner runner) {
    try (runner) {
      Survival survival = Survivability.of(model, regions, runner, job());
      survival.notes().forEach(this::note);
      return survival;
    }
  }

  public Routes route(Model model, String sink, RouteOptions options) {
    Routes routes = Routes.build(model, sink, options, job());
    if (routes.late() > 0) {
      warn(
          Numbers.count(routes.late(), "node")
              + " with a path to the sink did not join in "
              + Numbers.count(options.rounds(), "round"),
          "raise " + Setting.ROUNDS + " or " + Setting.STEP);
    }
    return routes;
  }

  public Simulated simulate(
      Model model, List<Measure> asked, Samples samples, boolean withDeployment) {
    try (Runner runner = samples.runner) {
      Simulator simulator = new Simulator(samples.sampling, runner, job());
      Map<Measure, Value> estimates = new LinkedHashMap<>();
      for (Measure measure : asked) {
        Value estimate = simulator.estimate(model, measure);
        warnIfShort(samples.sampling, "the measure '" + measure.name() + "'", estimate);
        noteRowsLeftOut(measure, estimate.rows());
        estimates.put(measure, estimate);
      }
      noteParts(model, List.copyOf(estimates.values()));
      return new Simulated(
          estimates, withDeployment ? simulator.deployment(model) : Optional.empty());
    }
  }

  private <T> T sampling(Samples samples, Function<SampledValues, T> work) {
    try (Runner runner = samples.runner) {
      SampledValues values = new SampledValues(new Simulator(samples.sampling, runner, job()));
      T result = work.apply(values);
      values.roughest().ifPresent(estimate -> warnIfShort(samples.sampling, "a value", estimate));
      return result;
    }
  }

  /** Does exact work, and says that sampling is at hand if it is too large. */
  private static <T> T orAdvise(Supplier<T> exact) {
    try {
      return exact.get();
    } catch (TooLargeException e) {
      throw new TooLargeException(
          String.valueOf(e.getMessage()),
          "with "
              + Setting.SAMPLES.with("N")
              + ", this command estimates instead"
              + (e.hint() == null ? "" : "\n" + e.hint()));
    }
  }

  private void warnIfShort(Sampling sampling, String subject, Value estimate) {
    if (sampling.relativeError() > 0
        && Estimates.relativeError(estimate) > sampling.relativeError()) {
      warn(
          subject
              + " did not reach the relative error in "
              + Numbers.count(Estimates.samples(estimate), "sample"),
          Estimates.samples(estimate) == sampling.samples()
              ? "allow more with " + Setting.SAMPLES
              : "its terminals never connect");
    }
  }

  private void noteParts(Model model, List<Value> values) {
    if (!model.wireless().isSampled()) {
      SeparateParts.note(model.network(), values).ifPresent(this::note);
    }
  }

  private void noteRowsLeftOut(Measure measure, List<Value> rows) {
    long count = rows.stream().filter(row -> !Double.isFinite(row.value())).count();
    if (count > 0) {
      note(
          "'"
              + measure.name()
              + "' leaves out "
              + Numbers.count(count, "row")
              + " without a finite value");
    }
  }

  private void warn(String message, String hint) {
    remarks.accept(new Diagnostic(Diagnostic.Severity.WARNING, null, message, hint));
  }

  private void note(String message) {
    remarks.accept(new Diagnostic(Diagnostic.Severity.NOTE, null, message, null));
  }
}
