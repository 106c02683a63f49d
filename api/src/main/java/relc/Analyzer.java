package relc;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.engine.Engine;
import relc.internal.importance.Importance;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.ClosedForms;
import relc.internal.measure.Measures;
import relc.internal.rank.Ranking;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Sampling;
import relc.internal.source.Span;
import relc.internal.sweep.Sweep;
import relc.internal.sweep.Variation;
import relc.internal.syntax.Arithmetic;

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

  private final Method method;
  private final int threads;
  private final @Nullable Duration timeout;
  private final long seed;
  private final Tolerance tolerance;
  private final Set<Job> running = ConcurrentHashMap.newKeySet();
  private volatile boolean cancelled;

  private Analyzer(
      Method method, int threads, @Nullable Duration timeout, long seed, Tolerance tolerance) {
    this.tolerance = tolerance;
    this.method = method;
    this.threads = threads;
    this.timeout = timeout;
    this.seed = seed;
  }

  /** Returns an analyzer that chooses its method, uses all cores, has no timeout and the seed 1. */
  public static Analyzer create() {
    return new Analyzer(
        Method.AUTO, Runtime.getRuntime().availableProcessors(), null, 1, Tolerance.USUAL);
  }

  /** Returns an analyzer with another method. */
  public Analyzer withMethod(Method method) {
    return new Analyzer(Objects.requireNonNull(method), threads, timeout, seed, tolerance);
  }

  /** Returns an analyzer that uses so many threads for each call. Results do not depend on it. */
  public Analyzer withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least one thread");
    }
    return new Analyzer(method, threads, timeout, seed, tolerance);
  }

  /**
   * Returns an analyzer that gives each call so much time. A plan is then the best found in time.
   */
  public Analyzer withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero() || timeout.toDays() > 10_000) {
      throw new IllegalArgumentException("the timeout must be above 0, and at most 10,000 days");
    }
    return new Analyzer(method, threads, timeout, seed, tolerance);
  }

  /** Returns an analyzer with another seed for all that is random. */
  public Analyzer withSeed(long seed) {
    return new Analyzer(method, threads, timeout, seed, tolerance);
  }

  /**
   * Returns an analyzer that accepts proved bounds so far apart: for a hop count so many hops, and
   * else this share of the value, or of 1 - value if that is smaller. It is 1e-9 at first; 0 asks
   * for exact values.
   */
  public Analyzer withTolerance(double tolerance) {
    return new Analyzer(method, threads, timeout, seed, chosen(tolerance));
  }

  private static Tolerance chosen(double tolerance) {
    if (!(tolerance >= 0)) {
      throw new IllegalArgumentException("the tolerance must be at least 0");
    }
    return Tolerance.of(tolerance);
  }

  /** Returns the value of a measure, exact or within the tolerance. */
  public Evaluation evaluate(NetworkModel model, String measure) {
    return evaluate(model, measure, tolerance);
  }

  /**
   * Returns the value of a measure within another tolerance, as {@link #withTolerance} means it.
   */
  public Evaluation evaluate(NetworkModel model, String measure, double tolerance) {
    return evaluate(model, measure, chosen(tolerance));
  }

  private Evaluation evaluate(NetworkModel model, String measure, Tolerance within) {
    return run(
        within,
        engine ->
            new Evaluation(
                model.model().network(),
                engine.evaluate(model.model(), model.only(measure), false, null).get(0)));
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
                tolerance,
                point ->
                    run(
                        again ->
                            ClosedForms.compile(
                                model.model(),
                                model.model().measure(measure),
                                again.measures(),
                                new AccuracyTarget(point, tolerance.amount())))));
  }

  /** Solves one of a model's plans. */
  public UpgradePlan optimize(NetworkModel model, String plan) {
    return run(
        engine ->
            new UpgradePlan(
                engine
                    .optimize(
                        model.model(),
                        List.of(model.model().plan(plan)),
                        model.model().measures(),
                        OptionalInt.empty())
                    .results()
                    .get(0)));
  }

  /** Estimates a measure from so many samples. */
  public Simulation simulate(NetworkModel model, String measure, long samples) {
    return run(
        engine ->
            new Simulation(
                engine
                    .simulate(
                        model.model(),
                        model.only(measure),
                        samples(samples, Sampling.Method.AUTO),
                        false)
                    .estimates()
                    .values()
                    .iterator()
                    .next()));
  }

  /** Rates how much each component matters to a measure. Those that matter most come first. */
  public List<ComponentImportance> importance(NetworkModel model, String measure) {
    return run(
        engine -> {
          Importance rated = engine.importance(model.model(), model.only(measure), true).get(0);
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
                engine
                    .cuts(model.model(), model.only(measure), OptionalInt.of(order), listed, true)
                    .get(0)));
  }

  /**
   * Puts the candidates in the order in which they help a measure most. It samples a model without
   * a closed form.
   */
  public List<BuildStage> rank(NetworkModel model, String measure) {
    return run(
        engine -> {
          Ranking ranking =
              engine.rank(
                  model.model(),
                  model.model().measure(measure),
                  samples(Sampling.USUAL_SAMPLES, Sampling.Method.AUTO),
                  Ranking.Extent.WHOLE);
          return ranking.stages().stream()
              .map(stage -> new BuildStage(ranking.measure(), stage))
              .toList();
        });
  }

  /**
   * Returns a measure's value for each value of a param, or of {@code time}. It samples a model
   * without a closed form.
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
              engine.sweep(
                  model.source(),
                  others,
                  model.model(),
                  List.of(new Variation(param, steps, Span.of("sweep", param))),
                  List.of(measure),
                  samples(Sampling.USUAL_SAMPLES, Sampling.Method.PLAIN));
          return sweep.rows().stream()
              .map(row -> new Evaluation(sweep.measures().get(0), row.values().get(0)))
              .toList();
        });
  }

  private Engine.Samples samples(long count, Sampling.Method way) {
    return new Engine.Samples(new Sampling(count, 0, seed, way), false, Runner.local());
  }

  /** Ends the calls under way on this analyzer, and all later ones. Any thread may call it. */
  public void cancel() {
    cancelled = true;
    running.forEach(Job::cancel);
  }

  private <T> T run(Function<Engine, T> work) {
    return run(tolerance, work);
  }

  private <T> T run(Tolerance within, Function<Engine, T> work) {
    Job job = new Job(threads, timeout, null);
    running.add(job);
    try {
      if (cancelled) {
        job.cancel();
      }
      job.check();
      return RelcException.guard(
          () ->
              job.supervise(
                  () ->
                      work.apply(
                          new Engine(
                              new Measures(Backends.valueOf(method.name()).create(), within, job),
                              seed,
                              remark -> {}))));
    } finally {
      running.remove(job);
    }
  }
}
