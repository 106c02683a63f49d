package relc;

import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.emit.Subject;
import relc.internal.engine.Backends;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.plan.Planner;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Sampling;
import relc.internal.simulate.Simulator;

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
  private final Set<Job> running = ConcurrentHashMap.newKeySet();
  private volatile boolean cancelled;

  private Analyzer(Method method, int threads, @Nullable Duration timeout, long seed) {
    this.method = method;
    this.threads = threads;
    this.timeout = timeout;
    this.seed = seed;
  }

  /** Returns an analyzer that chooses its method, uses all cores, has no timeout and the seed 1. */
  public static Analyzer create() {
    return new Analyzer(Method.AUTO, Runtime.getRuntime().availableProcessors(), null, 1);
  }

  /** Returns an analyzer with another method. */
  public Analyzer withMethod(Method method) {
    return new Analyzer(Objects.requireNonNull(method), threads, timeout, seed);
  }

  /** Returns an analyzer that uses so many threads for each call. Results do not depend on it. */
  public Analyzer withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("there must be at least one thread");
    }
    return new Analyzer(method, threads, timeout, seed);
  }

  /**
   * Returns an analyzer that gives each call so much time. A plan is then the best found in time.
   */
  public Analyzer withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero() || timeout.toDays() > 10_000) {
      throw new IllegalArgumentException("the timeout must be above 0, and at most 10,000 days");
    }
    return new Analyzer(method, threads, timeout, seed);
  }

  /** Returns an analyzer with another seed for all that is random. */
  public Analyzer withSeed(long seed) {
    return new Analyzer(method, threads, timeout, seed);
  }

  /** Returns the exact value of a measure. */
  public Evaluation evaluate(NetworkModel model, String measure) {
    return evaluate(model, measure, 0);
  }

  /**
   * Returns the value of a measure; for a hop count, bounds at most {@code tolerance} apart will
   * do.
   */
  public Evaluation evaluate(NetworkModel model, String measure, double tolerance) {
    if (!(tolerance >= 0)) {
      throw new IllegalArgumentException("the tolerance must be at least 0");
    }
    return run(
        measures -> {
          Measure named = model.model().measure(measure);
          return new Evaluation(named, measures.evaluate(model.model(), named, tolerance));
        });
  }

  /** Compiles a measure into a closed form. All but {@code mttf} and {@code mtbf} have one. */
  public CompiledExpression compile(NetworkModel model, String measure) {
    return run(
        measures ->
            new CompiledExpression(
                Subject.compile(model.model(), model.model().measure(measure), measures)));
  }

  /** Solves one of a model's plans. */
  public UpgradePlan optimize(NetworkModel model, String plan) {
    return run(
        measures ->
            new UpgradePlan(
                new Planner(model.model(), measures, seed).solve(model.model().plan(plan))));
  }

  /** Estimates a measure from so many samples. */
  public Simulation simulate(NetworkModel model, String measure, long samples) {
    return run(
        measures -> {
          try (Runner runner = Runner.local()) {
            Simulator simulator =
                new Simulator(
                    new Sampling(samples, 0, seed, Sampling.Method.AUTO), runner, measures.job());
            return new Simulation(
                simulator.estimate(model.model(), model.model().measure(measure)));
          }
        });
  }

  /** Ends the calls under way on this analyzer, and all later ones. Any thread may call it. */
  public void cancel() {
    cancelled = true;
    running.forEach(Job::cancel);
  }

  private <T> T run(Function<Measures, T> work) {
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
                  () -> work.apply(new Measures(Backends.valueOf(method.name()).create(), job))));
    } finally {
      running.remove(job);
    }
  }
}
