package relc.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.radio.Deployment;
import relc.internal.radio.DeploymentSampler;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;
import relc.internal.source.Setting;
import relc.internal.total.SampledTotals;

/**
 * Estimates the measures of any model. One seed gives one result under every runner and number of
 * threads, and models that share the names of components share their random numbers.
 */
public final class Simulator {
  private static final long FIRST_ROUND = 10_000;
  private static final double LEAST_GROWTH = 1.1;
  private static final double MOST_GROWTH = 8;

  /** In seconds. */
  private static final double OVERTIME = 1;

  /** What even a sample with nothing to do takes. */
  private static final double STEPS_A_SAMPLE = 25;

  private static final long DEPLOYMENT_SAMPLES = 20_000;

  /** The least work of a round after the first, and that up to which rounds double. */
  private static final double LEAST_STEPS = 1e7;

  private static final double DOUBLING_STEPS = 4e8;

  /** Where work ends a run that the user did not size, it still takes so many samples. */
  private static final long LEAST_SAMPLES = 100;

  /** The estimate of a large family takes a while to read, so it is shown only so often. */
  private static final long SHOWN_NANOS = 1_000_000_000;

  private final Sampling sampling;
  private final Runner runner;
  private final Job job;
  private @Nullable Known lastFamily;
  private @Nullable Measure asked;
  private long lastShown = System.nanoTime();

  private record Known(Model model, Measure measure, long samples, double work, Value estimate) {}

  public Simulator(Sampling sampling, Runner runner, Job job) {
    this.sampling = sampling;
    this.runner = runner;
    this.job = job;
  }

  /**
   * Returns the estimate of a measure. Candidates are absent.
   *
   * @throws ToleranceMissed with the estimate so far, if the job is stopped after some samples
   */
  public Value estimate(Model model, Measure measure) {
    asked = measure;
    return estimate(model, measure, Budget.of(sampling));
  }

  Value estimate(Model model, Measure measure, Budget budget) {
    if (measure.isDerived()) {
      List<Measure> operands = measure.operands();
      return combined(model, operands, budget, values -> SampledTotals.derive(measure, values));
    }
    if (measure.isWorst()) {
      List<Measure> mean = List.of(measure.withWorst(false));
      return combined(model, mean, budget, own -> SampledTotals.total(measure, own.get(0).rows()));
    }
    try {
      return sampled(model, measure, budget);
    } catch (TooLargeException e) {
      throw e.aboutMeasure(
          measure.name(),
          () -> (e.isTimeout() ? "take fewer " + Setting.SAMPLES + ", or " : "") + e.hint());
    }
  }

  /**
   * After a stop, the parts that have no samples yet get a moment, so that the whole has a value.
   */
  private Value combined(
      Model model, List<Measure> parts, Budget budget, Function<List<Value>, Value> whole) {
    List<Value> values = new ArrayList<>();
    try {
      parts.forEach(part -> values.add(estimate(model, part, budget.shared(parts.size()))));
    } catch (TooLargeException e) {
      if (e instanceof ToleranceMissed stopped) {
        values.add(stopped.best());
      }
      if (values.isEmpty() || !(e.isTimeout() || values.size() == parts.size())) {
        throw withoutValue(e);
      }
      Simulator brief = new Simulator(sampling, Runner.local(), job.overtime(OVERTIME));
      Budget rest =
          Budget.of(OVERTIME / 8 * AccuracyTarget.WORK_A_SECOND, Tolerance.EXACT)
              .shared(parts.size() - values.size());
      try {
        parts.stream()
            .skip(values.size())
            .forEach(part -> values.add(brief.estimate(model, part, rest)));
      } catch (TooLargeException late) {
        throw withoutValue(e);
      }
      throw new ToleranceMissed(e, whole.apply(values));
    }
    return whole.apply(values);
  }

  /** A part's estimate must not pass for that of the whole. */
  private static TooLargeException withoutValue(TooLargeException e) {
    return e instanceof ToleranceMissed
        ? new TooLargeException(String.valueOf(e.getMessage()), e.hint())
        : e;
  }

  /** The rows of a family share their samples where they can. */
  private Value sampled(Model model, Measure measure, Budget budget) {
    if (lastFamily != null
        && lastFamily.measure.equals(measure)
        && lastFamily.model.equals(model)
        && lastFamily.samples == budget.samples()
        && lastFamily.work == budget.work()) {
      return lastFamily.estimate;
    }
    Function<List<Value>, Value> total = rows -> SampledTotals.total(measure, rows);
    Value estimate =
        new Samplers(model, measure, sampling, job)
            .choose(budget)
            .map(sampler -> inRounds(sampler, measure, budget))
            .orElseGet(() -> combined(model, measure.rows().toList(), budget, total));
    if (measure.isTotal()) {
      lastFamily = new Known(model, measure, budget.samples(), budget.work(), estimate);
    }
    return estimate;
  }

  /** Takes samples until the budget ends, or the estimate is close enough. */
  private Value inRounds(MeasureSampler sampler, Measure measure, Budget budget) {
    Tally total = new Tally(sampler.cells());
    Supplier<Value> read =
        () -> {
          Value value = sampler.read(total);

          return measure.isTotal() && sampler.isRatio()
              ? SampledTotals.total(measure, value.rows())
              : value;
        };
    // The other core waits for the pilot runs.
    double steps = Math.max(budget.steps() / 4, budget.steps() - 2.0 * sampler.setup());
    long least = 2;
    if (budget.samples() == Sampling.USUAL_SAMPLES && sampler.usualSteps() < steps) {
      steps = sampler.usualSteps();
      least = LEAST_SAMPLES;
    }
    long goal = Math.min(budget.samples(), budget.excess() == null ? Long.MAX_VALUE : FIRST_ROUND);
    while (true) {
      try {
        take(sampler, total, Math.min(goal, least), Double.POSITIVE_INFINITY, measure, () -> {});
        take(sampler, total, goal, steps, measure, () -> show(measure, read));
      } catch (TooLargeException e) {
        throw total.samples() == 0 ? e : new ToleranceMissed(e, read.get());
      }
      Value estimate = read.get();
      double excess = budget.excess() == null ? 0 : budget.excess().apply(estimate, measure.unit());
      if (total.samples() < goal
          || goal == budget.samples()
          || sampler.isHopeless()
          || excess <= 1) {
        return estimate;
      }
      double growth = Math.min(MOST_GROWTH, LEAST_GROWTH * excess * excess);
      goal = Math.min(budget.samples(), (long) ((double) goal * growth));
    }
  }

  /** A row or an operand is not shown, since it would pass for the measure. */
  private void show(Measure measure, Supplier<Value> soFar) {
    if (System.nanoTime() - lastShown > SHOWN_NANOS && measure.equals(asked)) {
      job.reached(measure.name() + " = " + Descriptions.value(measure, soFar.get()));
      lastShown = System.nanoTime();
    }
  }

  /**
   * Adds to a tally until it has so many samples or steps. The size of each round follows from the
   * tally so far, and so is the same for every runner. Late rounds add an eighth, which is the most
   * that a stop can lose.
   */
  void take(
      Sampler sampler,
      Tally total,
      long samples,
      double steps,
      Measure measure,
      Runnable afterRound) {
    while (total.samples() < samples) {
      double done = (double) total.samples();
      double work = (double) total.work() + STEPS_A_SAMPLE * done;
      double each = done == 0 ? (double) sampler.steps() : work / done;
      double affordable = (steps - work) / each;
      if (done > 0 && affordable < 1 + done / 200) {
        return;
      }
      double wanted = Math.max(Math.max(LEAST_STEPS, work / 8), Math.min(work, DOUBLING_STEPS));
      // A few samples say little about the cost of one.
      double more = Math.min(Math.min(affordable, wanted / each), 64 * (1 + done));
      long end = Math.min(samples, total.samples() + 2 * Math.max(1, (long) (more / 2)));
      new Round(sampler, total.samples(), end, (long) each)
          .addTo(total, runner, "sampling " + measure.name(), job);
      afterRound.run();
    }
  }

  /** Returns what the radio makes of the placements, if the model scatters nodes. */
  public Optional<Deployment> deployment(Model model) {
    if (model.wireless().scatters().isEmpty()) {
      return Optional.empty();
    }
    DeploymentSampler sampler = new DeploymentSampler(model, sampling.seed(), job);
    long samples = Math.min(DEPLOYMENT_SAMPLES, sampling.samples());
    return Optional.of(
        sampler.read(Round.tally(sampler, samples, runner, "sampling the deployment", job)));
  }
}
