package relc.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;
import relc.internal.radio.Deployment;
import relc.internal.radio.DeploymentSampler;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Tally;
import relc.internal.source.Setting;

/**
 * Estimates the measures of any model. One seed gives one result under every runner and number of
 * threads, and models that share the names of components share their random numbers.
 */
public final class Simulator {
  private static final long FIRST_ROUND = 10_000;
  private static final double LEAST_GROWTH = 1.1;
  private static final double MOST_GROWTH = 8;
  private static final long DEPLOYMENT_SAMPLES = 20_000;
  private static final int FEW_ROWS = 30;
  private static final double RARELY_FAILING = 0.9999;

  /** About 20 ms, and the work up to which rounds double. Later ones add an eighth. */
  private static final double FIRST_STEPS = 2e7;

  private static final double DOUBLING_STEPS = 2e8;

  private final Sampling sampling;
  private final Runner runner;
  private final Job job;
  private @Nullable Known lastFamily;

  private record Known(Model model, Measure measure, long samples, double work, Value estimate) {}

  public Simulator(Sampling sampling, Runner runner, Job job) {
    this.sampling = sampling;
    this.runner = runner;
    this.job = job;
  }

  Simulator(long seed, Sampling.Method method, Runner runner, Job job) {
    this(new Sampling(Sampling.USUAL_SAMPLES, 0, seed, method), runner, job);
  }

  /**
   * Returns the estimate of a measure. Candidates are absent.
   *
   * @throws ToleranceMissed with the estimate so far, if the job is stopped after some samples
   */
  public Value estimate(Model model, Measure measure) {
    return estimate(model, measure, Budget.of(sampling));
  }

  Value estimate(Model model, Measure measure, Budget budget) {
    if (measure.isDerived()) {
      List<Measure> operands = measure.operands();
      return combined(
          operands,
          operand -> estimate(model, operand, budget.shared(operands.size())),
          values -> SampledTotals.derive(measure, values));
    }
    if (measure.isWorst()) {
      return combined(
          List.of(measure.withWorst(false)),
          mean -> estimate(model, mean, budget),
          values -> SampledTotals.total(measure, values.get(0).rows()));
    }
    return measure.isTotal() ? family(model, measure, budget) : single(model, measure, budget);
  }

  /** If the last part is stopped, the whole is as far as that part came. */
  private static Value combined(
      List<Measure> parts, Function<Measure, Value> estimate, Function<List<Value>, Value> whole) {
    List<Value> values = new ArrayList<>();
    try {
      parts.forEach(part -> values.add(estimate.apply(part)));
    } catch (ToleranceMissed e) {
      values.add(e.best());
      throw values.size() == parts.size()
          ? new ToleranceMissed(e, whole.apply(values))
          : new TooLargeException(String.valueOf(e.getMessage()), e.hint());
    }
    return whole.apply(values);
  }

  /**
   * The rows share their samples, unless they need another experiment, or are few and fail rarely.
   */
  private Value family(Model model, Measure measure, Budget budget) {
    if (lastFamily != null
        && lastFamily.model.equals(model)
        && lastFamily.measure.equals(measure)
        && lastFamily.samples == budget.samples()
        && lastFamily.work == budget.work()) {
      return lastFamily.estimate;
    }
    Optional<Value> shared =
        new Estimators(model, measure.row(0), sampling, job)
            .forFamily(measure)
            .map(sampler -> advising(measure, () -> inRounds(sampler, false, measure, budget)))
            .filter(
                estimate ->
                    sampling.method() != Sampling.Method.AUTO
                        || model.wireless().isSampled()
                        || measure.scope().size() > FEW_ROWS
                        || estimate.value() < RARELY_FAILING);
    Value estimate =
        shared.orElseGet(
            () ->
                combined(
                    measure.rows().toList(),
                    row -> single(model, row, budget.shared(measure.scope().size())),
                    rows -> SampledTotals.total(measure, rows)));
    lastFamily = new Known(model, measure, budget.samples(), budget.work(), estimate);
    return estimate;
  }

  private Value single(Model model, Measure measure, Budget budget) {
    return advising(
        measure,
        () -> {
          Estimators choice = new Estimators(model, measure, sampling, job);
          return inRounds(choice.choose(), choice.isImpossible(), measure, budget);
        });
  }

  private static Value advising(Measure measure, Supplier<Value> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      throw e.aboutMeasure(
          measure.name(),
          () -> (e.isTimeout() ? "take fewer " + Setting.SAMPLES + ", or " : "") + e.hint());
    }
  }

  /** The size of each round follows from the tally so far, and so is the same for every runner. */
  private Value inRounds(MeasureSampler sampler, boolean hopeless, Measure measure, Budget budget) {
    double steps = (double) (1 + sampler.steps());
    long most =
        Math.min(
            budget.samples() == Sampling.USUAL_SAMPLES ? sampler.usualSamples() : Long.MAX_VALUE,
            Math.min(
                budget.samples(),
                Math.max(2, (long) (budget.work() * Budget.STEPS_A_UNIT / steps))));
    Function<Tally, Value> read =
        tally ->
            measure.unit() == Unit.RATE
                ? Estimates.asFrequency(sampler.read(tally))
                : sampler.read(tally);
    Tally total = new Tally(sampler.cells());
    long goal =
        budget.excess() == null
            ? most
            : Math.min(Math.min(FIRST_ROUND, sampler.usualSamples()), most);
    while (true) {
      try {
        while (total.samples() < goal) {
          double done = (double) total.samples();
          double more =
              Math.max(
                  Math.max(FIRST_STEPS / steps, done / 8), Math.min(done, DOUBLING_STEPS / steps));
          new Round(
                  sampler,
                  total.samples(),
                  Math.min(goal, total.samples() + 2 + 2 * (long) (more / 2)))
              .addTo(total, runner, "sampling " + measure.name(), job);
        }
      } catch (TooLargeException e) {
        throw total.samples() == 0 ? e : new ToleranceMissed(e, read.apply(total));
      }
      Value estimate = read.apply(total);
      double excess = budget.excess() == null ? 0 : budget.excess().apply(estimate, measure.unit());
      if (goal == most || hopeless || excess <= 1) {
        return estimate;
      }
      goal =
          Math.min(
              most, (long) ((double) goal * Math.min(MOST_GROWTH, LEAST_GROWTH * excess * excess)));
    }
  }

  /** Returns what the radio makes of the placements, if the model scatters nodes. */
  public Optional<Deployment> deployment(Model model) {
    if (model.wireless().scatters().isEmpty()) {
      return Optional.empty();
    }
    DeploymentSampler sampler = new DeploymentSampler(model, sampling.seed(), job);
    return Optional.of(
        sampler.read(
            Round.tally(
                sampler,
                Math.min(DEPLOYMENT_SAMPLES, sampling.samples()),
                runner,
                "sampling the deployment",
                job)));
  }
}
