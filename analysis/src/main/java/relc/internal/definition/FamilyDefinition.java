package relc.internal.definition;

import java.util.function.IntFunction;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.expr.Evaluator;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/** A quantity over the members of a family: their weighted mean, or the worst of them. */
final class FamilyDefinition extends Definition {
  private final Definition rows;
  private final boolean worst;

  FamilyDefinition(Measure measure, Definition rows) {
    super(
        rows.keyword,
        rows.arguments,
        rows.unit,
        new Traits(
            rows.form(),
            rows.form() == Form.CLOSED ? rows.basis() : Basis.NONE,
            rows.experiment(),
            rows.passes()));
    this.rows = rows;
    worst = measure.isWorst();
  }

  @Override
  public boolean higherIsBetter() {
    return rows.higherIsBetter();
  }

  /** Rows without a finite value do not count, and a better component can give a poor row one. */
  @Override
  public boolean isMonotone() {
    return rows.isMonotone() && unit == Unit.PROBABILITY;
  }

  @Override
  public boolean isExpectation() {
    return rows.isExpectation() && !worst;
  }

  @Override
  public Regime regime(Measure measure) {
    return rows.regime(measure);
  }

  @Override
  public String withoutRepair() {
    return rows.withoutRepair();
  }

  @Override
  public CompiledMeasure over(Formula formula, Evaluator evaluator, LawReader reader, Job job) {
    return rows.over(formula, evaluator, reader, job);
  }

  /** The rows of a mean time may be compiled apart, and then choose their own. */
  @Override
  public AccuracyTarget firstAccuracy(AccuracyTarget own, Network network) {
    return unit == Unit.RATE ? rows.firstAccuracy(own, network) : own;
  }

  @Override
  public void check(Network network, Measure measure, IntFunction<Role> roles) {
    rows.check(network, measure.row(0), roles);
  }
}
