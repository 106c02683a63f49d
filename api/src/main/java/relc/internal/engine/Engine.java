package relc.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.emit.Language;
import relc.internal.emit.Subject;
import relc.internal.importer.GraphFiles;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Answer;
import relc.internal.measure.Answers;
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
import relc.internal.rank.Ranking;
import relc.internal.resolve.Dialect;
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
  public record Evaluated(
      Measure measure,
      Value value,
      Optional<RoutingValues> routing,
      Optional<TooLargeException> stopped) {}

  /** Solved plans, and by their names the frontiers that were asked for. */
  public record Planned(List<PlanResult> results, Map<String, ParetoFront> frontiers) {
    public Planned() {
      this(new ArrayList<>(), new HashMap<>());
    }
  }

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
    List<Evaluated> results = new ArrayList<>();
    for (Answer answer : new Answers(measures).of(model, asked)) {
      Measure measure = asked.get(results.size());
      Optional<RoutingValues> routing = Optional.empty();
      Optional<TooLargeException> stopped = answer.stopped();
      try {
        if (more && stopped.isEmpty()) {
          routing = RoutingValues.of(measures, model, measure, perNode, uncertainty);
        }
      } catch (TooLargeException e) {
        stopped = Optional.of(e);
      }
      results.add(new Evaluated(measure, answer.value(), routing, stopped));
    }
    Laws.timelessNote(model.network(), asked).ifPresent(this::note);
    noteParts(model, results.stream().map(Evaluated::value).toList());
    for (Evaluated result : results) {
      noteRowsLeftOut(result.measure, result.value.rows());
      RouteWords.notes(model.network(), result.measure).forEach(this::note);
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
    AccuracyTarget accuracy = measures.accuracy(model.network(), measure);
    return ClosedForms.compile(model, measure, measures, accuracy).withoutZones(job());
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
      try {
        return noted(Ranking.exact(model, measure, measures, extent), samples);
      } catch (TooLargeException e) {
        throw new TooLargeException(
            String.valueOf(e.getMessage()),
            e.hintAfter("with " + Setting.SAMPLES.with("N") + ", this command estimates instead"));
      }
    }
    Ranking ranking;
    try (Runner runner = samples.runner) {
      SampledValues values = new SampledValues(new Simulator(samples.sampling, runner, job()));
      ranking =
          Ranking.of(
              model,
              measure,
              Ranking.screened(
                  model,
                  measure,
                  measures,
                  sets -> sets.stream().map(built -> values.with(model, measure, built)).toList()),
              extent,
              job());
      values.roughest().ifPresent(estimate -> warnIfShort(samples.sampling, "a value", estimate));
    }
    return noted(ranking, samples);
  }

  /** Says where a ranking is less sure than it looks. */
  private Ranking noted(Ranking ranking, Samples samples) {
    if (ranking.screened()) {
      note(
          "the candidates were screened together, and each stage evaluated only the most promising");
    }
    if (!ranking.unranked().isEmpty() && ranking.stopped().isEmpty()) {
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
    List<String> close = new ArrayList<>();
    for (int k = 0; k < ranking.stages().size(); k++) {
      if (ranking.stages().get(k).runnerUp().filter(second -> !second.clear()).isPresent()) {
        close.add(Integer.toString(k + 1));
      }
    }
    if (!close.isEmpty()) {
      note(
          "the intervals of the best and the runner-up overlap at stage "
              + String.join(", ", close)
              + ", so more samples may swap them");
    }
    return ranking;
  }

  public Survival survive(Model model, Regions regions, Runner runner) {
    try (runner) {
      Survival survival = Survivability.of(model, regions, runner, job());
      survival.notes().forEach(this::note);
      if (model.network().hasDevices()) {
        note(
            "a region takes down only what lies in it, whatever the zones, and ties count as closed");
      }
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

  void warnIfShort(Sampling sampling, String subject, Value estimate) {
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

  void noteParts(Model model, List<Value> values) {
    if (!model.wireless().isSampled()) {
      SeparateParts.note(model.network(), values).ifPresent(this::note);
    }
  }

  void noteRowsLeftOut(Measure measure, List<Value> rows) {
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

  void note(String message) {
    remarks.accept(new Diagnostic(Diagnostic.Severity.NOTE, null, message, null));
  }
}
