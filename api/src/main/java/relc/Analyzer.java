package relc;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Grade;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.engine.Studies;
import relc.internal.engine.Uncertainties;
import relc.internal.engine.WeakPoints;
import relc.internal.importance.Importance;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Answer;
import relc.internal.measure.Backends;
import relc.internal.measure.ClosedForms;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.rank.Ranking;
import relc.internal.report.Report;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Sampling;
import relc.internal.source.Diagnostic;
import relc.internal.source.Setting;
import relc.internal.source.Span;
import relc.internal.sweep.Sweep;
import relc.internal.sweep.Variation;
import relc.internal.syntax.Arithmetic;
import relc.internal.uncertainty.Spread;

/**
 * Evaluates, compiles, optimises and simulates models. It is safe to call from several threads. Its
 * settings never change: each {@code with} method returns a new analyzer.
 *
 * <p>Each analysis throws {@link RelcException} for a wrong name or model, or for work that is too
 * large, and {@link CancellationException} after {@link #cancel} or an interrupt.
 */
public final class Analyzer {
  /** The ways to compile a measure. All give the same values. */
  public enum Method {
    /** Chooses by the network. */
    AUTO,
    /** Binary decision diagrams, whose cost grows with the network's width. */
    BDD,
    /** Sums of disjoint products, whose cost grows with the number of paths. */
    SDP
  }

  /** What the {@code with} methods set. It is changed only before its analyzer is made. */
  private static final class Settings {
    Method method = Method.AUTO;
    int threads = Runtime.getRuntime().availableProcessors();
    @Nullable Duration timeout;
    long seed = 1;
    boolean best;
    Tolerance tolerance = Tolerance.USUAL;
    OptionalLong samples = OptionalLong.empty();
    Consumer<? super Message> listener = message -> {};
  }

  private final Settings settings;
  private final Set<Job> running = ConcurrentHashMap.newKeySet();
  private volatile boolean cancelled;

  private Analyzer(Settings settings) {
    this.settings = settings;
  }

  private Analyzer with(Consumer<Settings> change) {
    Settings next = new Settings();
    next.method = settings.method;
    next.threads = settings.threads;
    next.timeout = settings.timeout;
    next.seed = settings.seed;
    next.best = settings.best;
    next.tolerance = settings.tolerance;
    next.samples = settings.samples;
    next.listener = settings.listener;
    change.accept(next);
    return new Analyzer(next);
  }

  /** Returns an analyzer that chooses its method, uses all cores, has no timeout and the seed 1. */
  public static Analyzer create() {
    return new Analyzer(new Settings());
  }

  /** Returns an analyzer with another method. */
  public Analyzer withMethod(Method method) {
    return with(next -> next.method = Objects.requireNonNull(method));
  }

  /** Returns an analyzer that uses so many threads for each call. Results do not depend on it. */
  public Analyzer withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least one thread");
    }
    return with(next -> next.threads = threads);
  }

  /**
   * Returns an analyzer that gives each call so much time. A plan is then the best found in time.
   */
  public Analyzer withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero() || timeout.toDays() > 10_000) {
      throw new IllegalArgumentException("the timeout must be above 0, and at most 10,000 days");
    }
    return with(next -> next.timeout = timeout);
  }

  /**
   * Returns an analyzer that gives the best answer to be had within the timeout, or else in counted
   * work of about ten seconds, whatever its {@link Grade}. It stops sooner at the tolerance.
   */
  public Analyzer withBestEffort() {
    return with(next -> next.best = true);
  }

  /** Returns an analyzer with another seed for all that is random. */
  public Analyzer withSeed(long seed) {
    return with(next -> next.seed = seed);
  }

  /**
   * Returns an analyzer that accepts proved bounds so far apart: for a hop count so many hops, and
   * else this share of the value, or of 1 - value if that is smaller. It is 1e-9 at first; 0 asks
   * for exact values.
   */
  public Analyzer withTolerance(double tolerance) {
    return with(next -> next.tolerance = chosen(tolerance));
  }

  /**
   * Returns an analyzer whose {@link #rank} and {@link #sweep} estimate each value from so many
   * samples. At first they sample only a model without a closed form, 100,000 times.
   */
  public Analyzer withSamples(long samples) {
    if (samples < 1) {
      throw new IllegalArgumentException("there must be at least one sample");
    }
    return with(next -> next.samples = OptionalLong.of(samples));
  }

  /**
   * Returns an analyzer that gives the notes and warnings of each call to a listener, on the
   * calling thread, before the call returns or throws. Those from reading a model are its {@link
   * NetworkModel#messages}.
   */
  public Analyzer withListener(Consumer<? super Message> listener) {
    Objects.requireNonNull(listener);
    return with(next -> next.listener = listener);
  }

  private static Tolerance chosen(double tolerance) {
    if (!(tolerance >= 0)) {
      throw new IllegalArgumentException("the tolerance must be at least 0");
    }
    return Tolerance.of(tolerance);
  }

  /** Returns the value of a measure, exact or within the tolerance. */
  public Evaluation evaluate(NetworkModel model, String measure) {
    return evaluate(model, measure, settings.tolerance);
  }

  /**
   * Returns the value of a measure within another tolerance, as {@link #withTolerance} means it.
   */
  public Evaluation evaluate(NetworkModel model, String measure, double tolerance) {
    return evaluate(model, measure, chosen(tolerance));
  }

  private Evaluation evaluate(NetworkModel model, String name, Tolerance within) {
    return run(
        within,
        MethodNames.USUAL,
        engine -> {
          Engine.Evaluated result =
              engine.evaluate(model.model(), model.only(name), false, null).get(0);
          Evaluation value =
              new Evaluation(model.model().network(), result.measure(), result.value());
          requireWhole(
              result.stopped(), MethodNames.USUAL, result.value().isUnknown() ? null : value);
          return value;
        });
  }

  private static void requireWhole(
      Optional<TooLargeException> stopped, MethodNames spelling, @Nullable Evaluation reached) {
    if (stopped.isPresent()) {
      throw RelcException.tooLarge(stopped.get(), spelling, reached);
    }
  }

  /**
   * Compiles a measure into a closed form. All have one but those that need rates, such as {@code
   * mttf}.
   */
  public CompiledExpression compile(NetworkModel model, String measure) {
    return run(
        engine ->
            new CompiledExpression(
                engine.compile(model.model(), model.model().measure(measure)),
                settings.tolerance,
                point ->
                    run(
                        again ->
                            ClosedForms.compile(
                                model.model(),
                                model.model().measure(measure),
                                again.measures(),
                                new AccuracyTarget(point, settings.tolerance.amount())))));
  }

  /** Solves one of a model's plans. */
  public UpgradePlan optimize(NetworkModel model, String plan) {
    return new UpgradePlan(solve(model, plan, OptionalInt.empty()).results().get(0));
  }

  /** Solves a plan, and then finds the best one for each of about so many budgets, 1 to 1000. */
  public PlanFrontier frontier(NetworkModel model, String plan, int steps) {
    if (steps < 1 || steps > Engine.MOST_STEPS) {
      throw new IllegalArgumentException("the steps must be between 1 and " + Engine.MOST_STEPS);
    }
    Engine.Planned planned = solve(model, plan, OptionalInt.of(steps));
    return new PlanFrontier(
        new UpgradePlan(planned.results().get(0)), planned.frontiers().values().iterator().next());
  }

  private Engine.Planned solve(NetworkModel model, String plan, OptionalInt steps) {
    Model resolved = model.model();
    return run(
        engine ->
            engine.optimize(resolved, List.of(resolved.plan(plan)), resolved.measures(), steps));
  }

  /** Estimates a measure from so many samples. */
  public Simulation simulate(NetworkModel model, String measure, long samples) {
    return run(
        settings.tolerance,
        MethodNames.IN_SIMULATE,
        engine -> {
          Measure asked = model.model().measure(measure);
          Answer answer =
              new Studies(engine, samples(OptionalLong.of(samples), Sampling.Method.AUTO))
                  .simulate(model.model(), List.of(asked), false)
                  .estimates()
                  .values()
                  .iterator()
                  .next();
          Value value = answer.value();
          requireWhole(
              answer.stopped(),
              MethodNames.IN_SIMULATE,
              value.isUnknown() ? null : new Evaluation(model.model().network(), asked, value));
          return new Simulation(value);
        });
  }

  /** Counts a measure's working states by their size, over all components that can fail. */
  public ReliabilityPolynomial polynomial(NetworkModel model, String measure) {
    return new ReliabilityPolynomial(
        run(engine -> engine.polynomials().of(model.model(), model.model().measure(measure))));
  }

  /**
   * Returns one self-contained HTML page about a model. Each part gives the best answer that 20
   * seconds, or a share of the timeout, allow. One that needs more is left out, with a line on the
   * page that is also a note for the {@linkplain #withListener listener}.
   */
  public String report(NetworkModel model) {
    return report(model, false);
  }

  /**
   * Returns the page, and on it if asked the survivability of the demands under region failures.
   */
  public String report(NetworkModel model, boolean regions) {
    Report.Request request =
        new Report.Request(
            model.source(),
            model.overrides(),
            model.model(),
            model.model().measures(),
            regions,
            MethodNames.USUAL);
    return run(engine -> Report.of(request, engine).html());
  }

  /** Rates how much each component matters to a measure. Those that matter most come first. */
  public List<ComponentImportance> importance(NetworkModel model, String measure) {
    return run(
        engine -> {
          Importance rated =
              new WeakPoints(engine)
                  .importance(model.model(), model.only(measure), true)
                  .get(0)
                  .whole();
          return rated.entries().stream()
              .map(entry -> new ComponentImportance(rated, entry))
              .toList();
        });
  }

  /**
   * Counts a measure's minimal cuts of at most {@code order} components, and lists so many of the
   * likeliest.
   */
  public CutSets cuts(NetworkModel model, String measure, int order, int listed) {
    if (order < 1 || listed < 0) {
      throw new IllegalArgumentException(
          "the order must be at least 1, and the number listed at least 0");
    }
    return run(
        engine ->
            new CutSets(
                new WeakPoints(engine)
                    .cuts(model.model(), model.only(measure), OptionalInt.of(order), listed, true)
                    .get(0)));
  }

  /**
   * Puts the candidates in the order in which they help a measure most. It samples a model without
   * a closed form, and any after {@link #withSamples}.
   */
  public List<BuildStage> rank(NetworkModel model, String measure) {
    return run(
        engine -> {
          Ranking ranking =
              engine.rank(
                  model.model(),
                  model.model().measure(measure),
                  samples(settings.samples, Sampling.Method.AUTO),
                  Ranking.Extent.WHOLE);
          if (ranking.stopped().isPresent()) {
            throw ranking.stopped().get();
          }
          return ranking.stages().stream()
              .map(stage -> new BuildStage(ranking.measure(), stage))
              .toList();
        });
  }

  /**
   * Returns a measure's value for each value of a param, or of {@code time}. It samples a model
   * without a closed form, and any after {@link #withSamples}.
   */
  public List<Evaluation> sweep(
      NetworkModel model, String measure, String param, double... values) {
    if (values.length == 0) {
      throw new IllegalArgumentException("a sweep needs at least one value");
    }
    List<BigDecimal> steps =
        Arrays.stream(values)
            .mapToObj(value -> new BigDecimal(ModelBuilder.number(value)))
            .toList();
    Map<String, Arithmetic> others = new HashMap<>(model.overrides());
    others.remove(param);
    return run(
        engine -> {
          Sweep sweep =
              new Studies(engine, samples(settings.samples, Sampling.Method.PLAIN))
                  .sweep(
                      model.source(),
                      others,
                      model.model(),
                      List.of(new Variation(param, steps, Span.of("sweep", param))),
                      List.of(measure));
          requireWhole(sweep.stopped(), MethodNames.USUAL, null);
          return sweep.rows().stream()
              .map(row -> new Evaluation(sweep.measures().get(0), row.values().get(0)))
              .toList();
        });
  }

  /**
   * Draws a model's uncertain params and error factors, and returns how a measure varies. It takes
   * 10,000 draws, or fewer if each is much work, or as many as {@link #withSamples} says.
   */
  public Uncertainty uncertainty(NetworkModel model, String measure) {
    return run(
        engine -> {
          Spread spread =
              Uncertainties.of(
                      engine,
                      model.source(),
                      model.overrides(),
                      model.model(),
                      model.only(measure),
                      List.of(),
                      settings.samples)
                  .spreads()
                  .get(0);
          requireWhole(
              spread.stopped().filter(cause -> !settings.best || spread.sorted().isEmpty()),
              MethodNames.USUAL,
              null);
          return new Uncertainty(spread);
        });
  }

  private Engine.Samples samples(OptionalLong count, Sampling.Method method) {
    Sampling sampling =
        new Sampling(count.orElse(Sampling.USUAL_SAMPLES), 0, settings.seed, method);
    return new Engine.Samples(sampling, count.isPresent(), Runner.local());
  }

  /** Ends the calls under way on this analyzer, and all later ones. Any thread may call it. */
  public void cancel() {
    cancelled = true;
    running.forEach(Job::cancel);
  }

  private <T> T run(Function<Engine, T> work) {
    return run(settings.tolerance, MethodNames.USUAL, work);
  }

  private <T> T run(Tolerance within, Setting.Spelling spelling, Function<Engine, T> work) {
    Job job = new Job(settings.threads, settings.timeout, null);
    Queue<Diagnostic> remarks = new ConcurrentLinkedQueue<>();
    Measures measures =
        new Measures(Backends.valueOf(settings.method.name()).create(), within, job);
    running.add(job);
    try {
      if (cancelled) {
        job.cancel();
      }
      return RelcException.guard(
          spelling,
          () -> {
            job.check();
            return job.supervise(
                () -> work.apply(Engine.of(measures, settings.best, settings.seed, remarks::add)));
          });
    } finally {
      running.remove(job);
      remarks.forEach(remark -> settings.listener.accept(new Message(remark, spelling)));
    }
  }
}
