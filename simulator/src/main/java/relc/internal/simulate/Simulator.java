package relc.internal.simulate;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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

  private final Sampling sampling;
  private final Runner runner;
  private final Job job;
  private @Nullable Known lastFamily;

  private record Known(Model model, Measure measure, Estimate estimate) {}

  public Simulator(Sampling sampling, Runner runner, Job job) {
    this.sampling = sampling;
    this.runner = runner;
    this.job = job;
  }

  /** Returns the estimate of a measure. Candidates are absent. */
  public Estimate estimate(Model model, Measure measure) {
    return measure.isDerived()
        ? SampledTotals.derive(measure, operand -> estimate(model, operand))
        : measure.isTotal() ? family(model, measure) : single(model, measure);
  }

  /**
   * The rows share their samples, unless they need another experiment, or are few and fail rarely.
   */
  private Estimate family(Model model, Measure measure) {
    if (measure.isWorst()) {
      return SampledTotals.total(measure, estimate(model, measure.withWorst(false)).rows());
    }
    if (lastFamily != null
        && lastFamily.model.equals(model)
        && lastFamily.measure.equals(measure)) {
      return lastFamily.estimate;
    }
    Optional<Estimate> shared =
        new Estimators(model, measure.row(0), sampling, job)
            .forFamily(measure)
            .map(
                estimator ->
                    advising(
                        measure, () -> inRounds(estimator, false, "sampling " + measure.name())))
            .filter(
                estimate ->
                    sampling.method() != Sampling.Method.AUTO
                        || model.wireless().isSampled()
                        || measure.scope().size() > FEW_ROWS
                        || estimate.value() < RARELY_FAILING);
    Estimate estimate =
        shared.orElseGet(
            () ->
                SampledTotals.total(
                    measure,
                    measure.rows().map(row -> SampledValues.asValue(single(model, row))).toList()));
    lastFamily = new Known(model, measure, estimate);
    return estimate;
  }

  private Estimate single(Model model, Measure measure) {
    Estimate estimate =
        advising(
            measure,
            () -> {
              Estimators choice = new Estimators(model, measure, sampling, job);
              return inRounds(choice.choose(), choice.isImpossible(), "sampling " + measure.name());
            });
    return measure.unit() == Unit.RATE ? estimate.asFrequency() : estimate;
  }

  private static Estimate advising(Measure measure, Supplier<Estimate> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      throw e.aboutMeasure(
          measure.name(),
          () -> (e.isTimeout() ? "take fewer " + Setting.SAMPLES + ", or " : "") + e.hint());
    }
  }

  /** The size of each round follows from the tally so far, and so is the same for every runner. */
  private Estimate inRounds(Estimator estimator, boolean hopeless, String stage) {
    double wanted = sampling.relativeError();
    Tally total = new Tally(estimator.cells());
    long most =
        sampling.samples() == Sampling.USUAL_SAMPLES
            ? Math.min(sampling.samples(), estimator.usualSamples())
            : sampling.samples();
    long end = wanted > 0 ? Math.min(Math.min(FIRST_ROUND, estimator.usualSamples()), most) : most;
    while (true) {
      Estimate estimate =
          estimator.read(
              new Round(estimator, total.samples(), end).addTo(total, runner, stage, job));
      if (end == most || hopeless || estimate.relativeError() <= wanted) {
        return estimate;
      }
      double excess = estimate.relativeError() / wanted;
      end =
          Math.min(
              most, (long) ((double) end * Math.min(MOST_GROWTH, LEAST_GROWTH * excess * excess)));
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
