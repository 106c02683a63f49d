package relc.internal.plan.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.plan.cutsets.Unreliability;

/**
 * Estimates what every component and every absent candidate is worth, all at once and without
 * compiling a network for each. Where parts are reliable it sums the likely cut sets, and else it
 * takes samples. No bound rests on it. For one thread.
 */
public final class Screen {
  /** The measure, and by how much it is higher with each component always up than always down. */
  @SuppressWarnings(
      "ArrayRecordComponent") // It is never compared, and its maker keeps no reference.
  public record Estimate(Value value, double[] differences) {}

  private final MeasureFunction function;
  private final @Nullable SampledMeasure samples;

  /** The sum over the cut sets where they were last sampled. */
  private double sampledAt = Double.POSITIVE_INFINITY;

  private Screen(MeasureFunction function, @Nullable SampledMeasure samples) {
    this.function = function;
    this.samples = samples;
  }

  /** Returns the screen of a measure, unless it has neither cut sets nor an estimator. */
  static Optional<Screen> of(MeasureFunction function, Model model, Measures measures) {
    Probabilities point = function.point(Laws.of(model.network()));
    double meanQ =
        IntStream.range(0, point.size())
            .mapToDouble(point::q)
            .filter(q -> q > 0 && q < 1)
            .average()
            .orElse(0);
    if (function.properties.unreliability().isPresent()
        && (meanQ <= Tuning.RARE_FAILURE || measures.estimator().isEmpty())) {
      return Optional.of(new Screen(function, null));
    }
    return measures
        .estimator()
        .map(
            estimator ->
                new Screen(
                    function,
                    SampledMeasure.of(model, function.measure(), estimator, measures.job())));
  }

  public Estimate at(Failure[] laws, WorkLimit workLimit) {
    double[] differences = new double[laws.length];
    if (samples != null) {
      workLimit.charge(Tuning.SAMPLES_VISITS);
      return new Estimate(samples.differences(laws, differences), differences);
    }
    Probabilities point = function.point(laws);
    double sum = function.cutSets().estimate(laws, point, differences, workLimit);
    // Once the likeliest cut sets are mended, others matter that were too rare to be drawn.
    if (sum <= Tuning.RESAMPLING_FALL * sampledAt || sum * Tuning.RESAMPLING_FALL > sampledAt) {
      function.sampleCutSets(laws, point, workLimit);
      Arrays.fill(differences, 0);
      sum = function.cutSets().estimate(laws, point, differences, workLimit);
      sampledAt = sum;
    }
    Unreliability unreliability = function.properties.unreliability().orElseThrow();
    // The sum counts a state more than once, and so can pass 1.
    double within = Math.min(sum, unreliability.max() / 2);
    double slope = unreliability.slope(within);
    Arrays.setAll(
        differences, id -> differences[id] == 0 ? 0 : -slope * differences[id] / point.q(id));
    return new Estimate(unreliability.value(within), differences);
  }
}
