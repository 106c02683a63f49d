package relc.internal.measure;

import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/** A measure that is its formula, at the long-run probabilities. */
final class FormulaMeasure implements CompiledMeasure {
  private final Measure measure;
  private final Formula formula;
  private final Evaluator evaluator;

  FormulaMeasure(Measure measure, Formula formula) {
    this.measure = measure;
    this.formula = formula;
    this.evaluator = new Evaluator(formula.expression());
  }

  @Override
  public Measure measure() {
    return measure;
  }

  @Override
  public Formula formula() {
    return formula;
  }

  @Override
  public Probabilities point(Network network) {
    return Points.steadyState(network, measure);
  }

  @Override
  public Value evaluate(Probabilities point) {
    evaluator.run(point);
    return formula.read(evaluator, point);
  }

  @Override
  public Value differentiate(Probabilities point, double[] gradient) {
    Value value = evaluate(point);
    System.arraycopy(formula.gradient(evaluator), 0, gradient, 0, point.size());
    return value;
  }

  @Override
  public boolean isMonotone() {
    return formula instanceof Formula.Probability;
  }

  @Override
  public CompiledMeasure copy() {
    return new FormulaMeasure(measure, formula);
  }
}
