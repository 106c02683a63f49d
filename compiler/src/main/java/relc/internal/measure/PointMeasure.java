package relc.internal.measure;

import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/** A measure that follows from one probability for each component. */
abstract class PointMeasure implements CompiledMeasure {
  final LawReader reader;

  PointMeasure(LawReader reader) {
    this.reader = reader;
  }

  @Override
  public final Measure measure() {
    return reader.measure();
  }

  @Override
  public final Probabilities point(Network network) {
    return reader.point(Points.laws(network));
  }

  @Override
  public final Value evaluate(Failure[] laws) {
    return evaluate(reader.point(laws));
  }

  @Override
  public final Value differentiate(Failure[] laws, double[] gradient) {
    Value value = differentiate(reader.point(laws), gradient);
    double[] slopes = reader.slopes(laws);
    for (int id = 0; id < laws.length; id++) {
      gradient[id] = Double.isFinite(value.value()) ? 0 - gradient[id] * slopes[id] : 0;
    }
    return value;
  }

  @Override
  public final boolean isMonotone() {
    return measure().kind() != Measure.Kind.EHC && measure().kind() != Measure.Kind.URF;
  }
}
