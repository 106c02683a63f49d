package relc.internal.total;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Definition;
import relc.internal.measure.LawReader;
import relc.internal.measure.Measures;
import relc.internal.measure.MissingRates;
import relc.internal.measure.Points;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/** A quantity over the members of a family: their weighted mean, or the worst of them. */
public final class FamilyDefinition extends Definition {
  private final Definition rows;
  private final Family family;

  public FamilyDefinition(Definition rows, Family family) {
    super(rows.keyword, rows.arguments, rows.unit);
    this.rows = rows;
    this.family = family;
  }

  @Override
  public boolean higherIsBetter() {
    return rows.higherIsBetter();
  }

  /** A mean time has rows without a value, and a better component can bring a poor one in. */
  @Override
  public boolean isMonotone() {
    return rows.isMonotone() && unit == Unit.PROBABILITY;
  }

  @Override
  public boolean isExpectation() {
    return rows.isExpectation() && !family.isWorst();
  }

  @Override
  public Experiment experiment() {
    return rows.experiment();
  }

  @Override
  public Standing standing() {
    return rows.standing();
  }

  @Override
  public Basis basis() {
    return standing() == Standing.EXACT ? rows.basis() : Basis.NONE;
  }

  @Override
  public Regime regime(Measure measure) {
    return rows.regime(measure);
  }

  @Override
  public boolean spansLife() {
    return rows.spansLife();
  }

  @Override
  public int passes() {
    return rows.passes();
  }

  @Override
  public String withoutRepair() {
    return rows.withoutRepair();
  }

  @Override
  public void check(Network network, Measure measure, IntFunction<Role> roles) {
    rows.check(network, measure.row(0), roles);
  }

  @Override
  public List<Value> evaluate(Measures measures, Model model, List<Measure> asked) {
    List<Value> totals = new ArrayList<>();
    for (Measure measure : asked) {
      check(model.network(), measure, Role.asBuilt(model.network()));
      List<Value> values = rows.evaluateRows(measures, model, measure);
      totals.add(new Rows(measure, values).total().withRows(values));
    }
    return totals;
  }

  /**
   * Returns the value of each row, from one pass for each group where a row is the probability of
   * its event.
   */
  public static List<Value> byRow(Measures measures, Model model, Measure measure) {
    Network network = model.network();
    Definition definition = Definition.of(measure.row(0));
    boolean shared =
        definition.standing() == Standing.EXACT
            && definition.basis() == Basis.PROBABILITY
            && !MissingRates.mayLackRate(network, measure);
    AccuracyTarget accuracy =
        new AccuracyTarget(
            new LawReader(network, measure, id -> false).point(Points.laws(network)),
            measures.tolerance().amount());
    return RowWork.run(
        measures,
        network,
        measure,
        Role.at(accuracy.point()),
        shared,
        new RowWork.Solver<>() {
          @Override
          public Optional<List<Value>> together(
              EachTarget way, Problem problem, double[] weights, Job job) {
            return way.at(problem, weights, accuracy, job);
          }

          @Override
          public Value alone(Measures own, Measure row) {
            return definition.evaluate(own, model, List.of(row)).get(0);
          }

          @Override
          public Value never() {
            return Value.probability(0, 1, Effort.nodes("bdd", 0));
          }
        });
  }

  @Override
  public CompiledMeasure compile(
      Measures measures,
      Network network,
      Measure measure,
      IntFunction<Role> roles,
      @Nullable AccuracyTarget accuracy) {
    if (standing() == Standing.EXACT) {
      return super.compile(measures, network, measure, roles, accuracy);
    }
    return Composite.of(
        measures,
        network,
        measure,
        measure.rows().toList(),
        roles,
        accuracy,
        values -> new Rows(measure, values).total(),
        values -> new Rows(measure, values).shares());
  }
}
