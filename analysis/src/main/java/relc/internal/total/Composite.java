package relc.internal.total;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Derivation;
import relc.internal.backend.Formula;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledFormula;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.LawReader;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Request;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/**
 * A total that is not one expression, so that each row or operand is compiled on its own. Its
 * gradient follows by the chain rule.
 */
public record Composite(LawReader reader, List<CompiledMeasure> parts, Derivation derivation)
    implements CompiledMeasure {
  /** Compiles any measure once. A family that is no closed form has one formula where it can. */
  public static CompiledMeasure compile(MeasureSolver solver, Request request) {
    Definition definition = Definition.of(request.measure());
    return request.measure().isTotal() && definition.form() != Definition.Form.CLOSED
        ? shared(solver, request).orElseGet(() -> inParts(solver, request))
        : definition.compile(solver, request);
  }

  /**
   * Returns a family as a function of one formula for all its rows' events, if its quantity follows
   * from those. Over a whole life that must be exact, since each row bounds its own tail, and so
   * must it for a mean of mtbf, which rests on the rows that a target for the mean probability
   * neglects.
   */
  public static Optional<CompiledMeasure> shared(MeasureSolver solver, Request request) {
    Measure family = request.measure();
    Definition rows = Definition.of(family.row(0));
    if (rows.basis() != Definition.Basis.PROBABILITY) {
      return Optional.empty();
    }
    Network network = request.network();
    AccuracyTarget accuracy = request.accuracy();
    boolean exact = rows.spansLife() || (family.unit() == Unit.TIME && !family.isWorst());
    if (exact && accuracy != null) {
      accuracy = rows.firstAccuracy(accuracy, network).preferringExact();
    }
    Formula formula = solver.formula(new Request(network, family, request.roles(), accuracy));
    return exact && !formula.isExact()
        ? Optional.empty()
        : Optional.of(CompiledFormula.of(formula).as(network, family, solver.job()));
  }

  private static Composite inParts(MeasureSolver solver, Request request) {
    Network network = request.network();
    Measure measure = request.measure();
    List<Measure> parts = measure.isDerived() ? measure.operands() : measure.rows().toList();
    // The target is a long-run point or suits no part but the first. Other parts find their own.
    boolean oneTarget =
        measure.isDerived() && parts.stream().allMatch(Composite::suitsLongRunTarget);
    MeasureSolver within =
        solver.within(request.accuracy() == null ? 0 : request.accuracy().tolerance());
    CompiledMeasure[] compiled = new CompiledMeasure[parts.size()];
    within.each(
        compiled.length,
        (own, index) ->
            compiled[index] =
                oneTarget
                    ? compile(own, request.of(parts.get(index)))
                    : own.compile(network, parts.get(index), request.roles()));
    return new Composite(
        new LawReader(network, measure, id -> false), List.of(compiled), Derivation.of(measure));
  }

  private static boolean suitsLongRunTarget(Measure part) {
    Definition definition = Definition.of(part);
    return definition.regime(part) == Regime.LONG_RUN
        && definition.form() != Definition.Form.PIECEWISE;
  }

  private Value total(List<Value> values) {
    return measure().isDerived() ? derivation.value(values) : new Rows(measure(), values).total();
  }

  private double[] slopes(List<Value> values) {
    return measure().isDerived()
        ? IntStream.range(0, values.size())
            .mapToDouble(i -> derivation.slope(i, values).value())
            .toArray()
        : new Rows(measure(), values).shares();
  }

  @Override
  public Formula formula() {
    return parts.get(0).formula();
  }

  @Override
  public List<Formula> formulas() {
    return parts.stream().flatMap(part -> part.formulas().stream()).toList();
  }

  @Override
  public Value evaluate(Probabilities point) {
    return total(parts.stream().map(part -> part.evaluate(point)).toList());
  }

  @Override
  public Value evaluate(Failure[] laws) {
    return total(parts.stream().map(part -> part.evaluate(laws)).toList());
  }

  @Override
  public Value differentiate(Probabilities point, double[] gradient) {
    return chain(gradient, (part, own) -> part.differentiate(point, own));
  }

  @Override
  public Value differentiate(Failure[] laws, double[] gradient) {
    return chain(gradient, (part, own) -> part.differentiate(laws, own));
  }

  private Value chain(
      double[] gradient, BiFunction<CompiledMeasure, double[], Value> differentiate) {
    double[][] own = new double[parts.size()][gradient.length];
    List<Value> values =
        IntStream.range(0, own.length)
            .mapToObj(i -> differentiate.apply(parts.get(i), own[i]))
            .toList();
    double[] factors = slopes(values);
    Arrays.fill(gradient, 0);
    for (int i = 0; i < own.length; i++) {
      boolean counts = factors[i] != 0 && Double.isFinite(factors[i]);
      for (int id = 0; counts && id < gradient.length; id++) {
        gradient[id] += factors[i] * own[i][id];
      }
    }
    return total(values);
  }
}
