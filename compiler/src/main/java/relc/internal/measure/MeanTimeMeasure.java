package relc.internal.measure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.lifetime.Chance;
import relc.internal.lifetime.MeanCycle;
import relc.internal.lifetime.MeanLife;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.InputException;

/** An mttf or an mtbf, derived from the formula of the reliability. */
final class MeanTimeMeasure implements CompiledMeasure {
  private final LawReader reader;
  private final Formula.Probability formula;
  private final Evaluator evaluator;
  private final Job job;

  MeanTimeMeasure(LawReader reader, Formula.Probability formula, Evaluator evaluator, Job job) {
    this.reader = reader;
    this.formula = formula;
    this.evaluator = evaluator;
    this.job = job;
  }

  @Override
  public Measure measure() {
    return reader.measure();
  }

  @Override
  public Formula formula() {
    return formula;
  }

  @Override
  public Standing standing() {
    return Standing.UNDERLYING;
  }

  @Override
  public Probabilities point(Network network) {
    return reader.point(Points.laws(network));
  }

  @Override
  public Value evaluate(Probabilities point) {
    throw new InputException(
        measure().origin(),
        "the measure '"
            + measure().name()
            + "' is a mean time, which does not follow from probabilities alone",
        "choose a reliability or an availability with --measure");
  }

  @Override
  public Value differentiate(Probabilities point, double[] gradient) {
    return evaluate(point);
  }

  @Override
  public Value evaluate(Failure[] laws) {
    return value(laws, null);
  }

  @Override
  public Value differentiate(Failure[] laws, double[] gradient) {
    Value value = value(laws, gradient);
    for (int id = 0; id < laws.length; id++) {
      gradient[id] = Chance.hasRate(laws[id]) ? gradient[id] : 0;
    }
    return value;
  }

  private Value value(Failure[] laws, double @Nullable [] gradient) {
    Probabilities point = reader.point(laws);
    double[] rates = new double[laws.length];
    Arrays.setAll(rates, id -> reader.matters().test(id) ? Chance.failureRate(laws[id]) : 0);
    return measure().kind() == Measure.Kind.MTTF
        ? new MeanLife(formula, evaluator, job).of(point, rates, gradient)
        : new MeanCycle(formula, evaluator, job).of(point, rates, reader.slopes(laws), gradient);
  }

  @Override
  public boolean isMonotone() {
    // A network that is down for longer fails less often, so a worse component can raise an mtbf.
    return measure().kind() == Measure.Kind.MTTF;
  }

  @Override
  public CompiledMeasure copy() {
    return new MeanTimeMeasure(reader, formula, new Evaluator(formula.expression()), job);
  }
}
