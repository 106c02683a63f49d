package relc.internal.measure;

import java.util.Arrays;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.model.Measure;
import relc.internal.routing.Unicast;

/**
 * URF or RRURF. Where a point changes the order in which RRURF tries links, its formula is built
 * anew.
 */
final class UnicastMeasure extends PointMeasure {
  private final Unicast unicast;
  private final Formula formula;
  private final int[][] firstAttempts;
  private int[][] attempts;
  private FormulaMeasure current;

  /** Takes the formula for the links tried in the order {@code attempts}. */
  UnicastMeasure(LawReader reader, Unicast unicast, Formula formula, int[][] attempts) {
    super(reader);
    this.unicast = unicast;
    this.formula = formula;
    this.firstAttempts = attempts;
    this.attempts = attempts;
    this.current = new FormulaMeasure(reader, formula);
  }

  @Override
  public Formula formula() {
    return formula;
  }

  @Override
  public Standing standing() {
    return measure().kind() == Measure.Kind.RRURF ? Standing.LOCAL : Standing.EXACT;
  }

  @Override
  public Value evaluate(Probabilities point) {
    return at(point).evaluate(point);
  }

  @Override
  public Value differentiate(Probabilities point, double[] gradient) {
    return at(point).differentiate(point, gradient);
  }

  private FormulaMeasure at(Probabilities point) {
    int[][] wanted = unicast.attempts(point);
    if (!Arrays.deepEquals(wanted, attempts)) {
      current = new FormulaMeasure(reader, unicast.formula(point));
      attempts = wanted;
    }
    return current;
  }

  @Override
  public CompiledMeasure copy() {
    return new UnicastMeasure(reader, unicast, formula, firstAttempts);
  }
}
