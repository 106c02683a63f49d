package relc.internal.measure;

import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;

/** A measure that is its formula. */
final class FormulaMeasure extends PointMeasure {
  private final Formula formula;
  private final Evaluator evaluator;

  FormulaMeasure(LawReader reader, Formula formula) {
    this(reader, formula, new Evaluator(formula.expression()));
  }

  FormulaMeasure(LawReader reader, Formula formula, Evaluator evaluator) {
    super(reader);
    this.formula = formula;
    this.evaluator = evaluator;
  }

  @Override
  public Formula formula() {
    return formula;
  }

  @Override
  public Standing standing() {
    return Standing.EXACT;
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
  public CompiledMeasure copy() {
    return new FormulaMeasure(reader, formula);
  }
}
