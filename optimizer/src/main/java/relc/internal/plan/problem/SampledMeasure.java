package relc.internal.plan.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Estimator;
import relc.internal.definition.LawReader;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/** A measure on a fixed set of samples, in place of a compiled one. It has no formula. */
record SampledMeasure(LawReader reader, Estimator.OnSamples samples) implements CompiledMeasure {
  /** Fresh samples, on which a plan is judged, come from another stream. */
  private static final int STREAM = 1;

  static SampledMeasure of(Model model, Measure measure, Estimator estimator, Job job) {
    return new SampledMeasure(
        new LawReader(model.network(), measure, id -> false),
        estimator.onSamples(
            model,
            measure,
            Math.min(Tuning.SAMPLES_WORK, Tuning.SAMPLES_WORK_A_COMPONENT * model.network().size()),
            STREAM,
            job));
  }

  @Override
  public Formula formula() {
    throw new IllegalStateException("samples have no formula");
  }

  @Override
  public List<Formula> formulas() {
    return List.of();
  }

  @Override
  public Value evaluate(Failure[] laws) {
    return samples.evaluate(laws).withRows(List.of());
  }

  @Override
  public Value evaluate(Probabilities point) {
    return evaluate(laws(point));
  }

  @Override
  public Value differentiate(Probabilities point, double[] gradient) {
    return differences(laws(point), gradient);
  }

  @Override
  public Value differentiate(Failure[] laws, double[] gradient) {
    Value value = differences(laws, gradient);
    double[] slopes = reader.slopes(laws);
    Arrays.setAll(gradient, id -> -gradient[id] * slopes[id]);
    return value;
  }

  Value differences(Failure[] laws, double[] differences) {
    return samples.differences(laws, differences, new double[laws.length]).withRows(List.of());
  }

  private static Failure[] laws(Probabilities point) {
    return IntStream.range(0, point.size())
        .mapToObj(id -> new Failure.Fixed(point.p(id), point.q(id)))
        .toArray(Failure[]::new);
  }
}
