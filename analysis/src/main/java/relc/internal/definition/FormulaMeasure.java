package relc.internal.definition;

import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;

/** A measure that is its formula. */
public record FormulaMeasure(LawReader reader, Formula formula, Evaluator evaluator)
    implements CompiledMeasure {
  public FormulaMeasure(LawReader reader, Formula formula) {
    this(reader, formula, new Evaluator(formula.expression()));
  }

  @Override
  public Value evaluate(Probabilities point) {
    evaluator.run(point);
    return formula.read(evaluator, point);
  }

  @Override
  public Value differentiate(Probabilities point, double[] gradient) {
    Value value = evaluate(point);
    System.arraycopy(formula.gradient(evaluator), 0, gradient, 0, gradient.length);
    return value;
  }
}
