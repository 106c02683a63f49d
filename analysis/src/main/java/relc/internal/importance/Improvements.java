package relc.internal.importance;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Formula;
import relc.internal.backend.Rows;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.definition.Tuning;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.lifetime.MeanLife;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;
import relc.internal.total.Mixture;

/**
 * A measure that is no arithmetic, and what it would be if each component never failed.
 *
 * <p>One gradient gives that for all components where the measure is linear in each q, as a
 * probability is, and at fixed repair rates a frequency. A mean life takes one integral. A worst
 * row and a mean of {@code mtbf} are evaluated again for each component that they depend on.
 */
record Improvements(Value now, IntFunction<Change> changes) {
  /** Rows whose harm is at least this share of the worst one's are evaluated first. */
  private static final double WORST_ROWS = 0.98;

  /**
   * The measure with one component perfect.
   *
   * @param drop by how much its {@link #level} falls, with digits that the difference would lose
   */
  record Change(Value up, double drop) {}

  static Improvements of(Model model, Measure measure, Measures measures) {
    Failure[] laws = Laws.of(model.network());
    CompiledMeasure compiled = measures.compile(model, measure);
    Definition definition = Definition.of(measure);
    boolean cycles = definition.experiment() == Definition.Experiment.FAILURES_AND_REPAIRS;
    boolean linear =
        cycles
            ? !measure.isTotal() || (measure.unit() == Unit.RATE && !measure.isWorst())
            : definition.isExpectation() && definition.basis() == Definition.Basis.PROBABILITY;
    double[] gradient = new double[laws.length];
    Value now = linear ? compiled.differentiate(laws, gradient) : compiled.evaluate(laws);
    IntFunction<Optional<Change>> known =
        linear
            ? fromGradient(compiled, now, laws, gradient)
            : measure.isWorst() && !now.rows().isEmpty()
                ? fromWorstRows(model, measure, now, measures)
                : fromIntegral(compiled, now, laws, measures.job());
    IntPredicate matters = support(compiled);
    return new Improvements(
        now,
        id ->
            !matters.test(id) || now.value() == Double.POSITIVE_INFINITY
                ? new Change(now, 0)
                : known.apply(id).orElseGet(() -> anew(now, compiled::evaluate, laws, id)));
  }

  /** Returns what failures add to: the complement of a probability, and any other value itself. */
  static double level(Value value) {
    return value.complement().orElse(value.value());
  }

  static double drop(Value now, Value up) {
    return level(now) == level(up) ? 0 : level(now) - level(up);
  }

  static Change anew(Value now, Function<Failure[], Value> measure, Failure[] laws, int id) {
    Failure[] changed = laws.clone();
    changed[id] = new Failure.Perfect();
    Value up = measure.apply(changed);
    return new Change(up, drop(now, up));
  }

  private static IntPredicate support(CompiledMeasure compiled) {
    BitSet support = new BitSet();
    compiled.formulas().forEach(formula -> support.or(formula.expression().support()));
    return new LawReader(compiled.reader().network(), compiled.measure(), support::get).matters();
  }

  /** The drop is q times the derivative by q. An mtbf goes by way of its frequency. */
  private static IntFunction<Optional<Change>> fromGradient(
      CompiledMeasure compiled, Value now, Failure[] laws, double[] gradient) {
    Unit unit = compiled.measure().unit();
    Probabilities point = compiled.reader().point(laws);
    double[] slopes = compiled.reader().slopes(laws);
    double level = unit == Unit.TIME ? 1 / now.value() : level(now);
    double factor = unit == Unit.RATE ? 1 : unit == Unit.TIME ? -level * level : -1;
    // The states that were left out weigh at most 1 / p times as much with a component up. Each
    // adds to a frequency by its repairs, as the bounds do, and takes from it by its failures.
    double error =
        (unit == Unit.TIME ? now.range().inverse() : now.range()).width()
            + (unit == Unit.PROBABILITY || now.isExact()
                ? 0
                : Stream.of(laws).mapToDouble(Failure::lambda).sum()
                    * compiled.formula().evaluate(point).range().width());
    return id -> {
      double found = factor * gradient[id] * point.q(id) / slopes[id];
      double drop = Math.abs(found) < Value.NEGLIGIBLE * point.q(id) * level ? 0 : found;
      double rest = level - drop;
      if (point.p(id) == 0
          || !(rest >= Tuning.CANCELLED * level)
          || (unit == Unit.TIME && rest == 0)) {
        return Optional.empty();
      }
      double low = Math.max(0, rest - 4 * error / point.p(id));
      double high = rest + 4 * error / point.p(id);
      Value up =
          unit == Unit.PROBABILITY
              ? Value.probability(now.value() + drop, rest, now.effort())
                  .within(
                      new Value.Bounds(
                          Math.max(0, 1 - high), 1 - low, low, Math.min(1, high), true))
              : unit == Unit.TIME
                  ? Value.of(1 / rest, now.effort()).within(new Value.Bounds(low, high).inverse())
                  : Value.of(rest, now.effort()).within(new Value.Bounds(low, high));
      return Optional.of(
          new Change(
              now.isExact() ? up.within(null) : up,
              unit == Unit.TIME ? -drop / level / rest : drop));
    };
  }

  /** A family's mean life is that of a mixture of its rows, until one of them lasts for ever. */
  private static IntFunction<Optional<Change>> fromIntegral(
      CompiledMeasure compiled, Value now, Failure[] laws, Job job) {
    Measure measure = compiled.measure();
    Formula formula = compiled.formula();
    if (Definition.of(measure).experiment() != Definition.Experiment.FIRST_FAILURE
        || !formula.isExact()
        || !Double.isFinite(now.value())
        || measure.isTotal() != formula instanceof Total) {
      return id -> Optional.empty();
    }
    Formula.Probability life =
        formula instanceof Total total
            ? Mixture.of(total, new Rows(measure, now.rows()).shares(), job)
            : (Formula.Probability) formula;
    double[] gains =
        new MeanLife(life, new Evaluator(life.expression()), laws, job)
            .gains(compiled.reader().point(laws), compiled.reader().rates(laws));
    return id ->
        Optional.of(gains[id])
            .filter(Double::isFinite)
            .map(gain -> gain < Value.NEGLIGIBLE * now.value() ? 0 : gain)
            .map(gain -> new Change(Value.of(now.value() + gain, now.effort()), -gain));
  }

  /**
   * Most components leave the worst rows the worst, and those alone are quick to evaluate. No other
   * row's mean life falls with a component perfect, nor its frequency rises by more than 1 / p.
   */
  private static IntFunction<Optional<Change>> fromWorstRows(
      Model model, Measure measure, Value now, Measures measures) {
    Failure[] laws = Laws.of(model.network());
    Probabilities point = Laws.point(model.network(), measure);
    Function<Value, Value.Bounds> harm =
        row -> measure.unit() == Unit.TIME ? row.range().inverse() : Sensitivity.base(row);
    double edge = WORST_ROWS * harm.apply(now).low();
    List<Integer> near =
        IntStream.range(0, now.rows().size())
            .boxed()
            .filter(row -> !(harm.apply(now.rows().get(row)).high() < edge))
            .toList();
    Family rows = measure.members().orElseThrow().only(near);
    CompiledMeasure few =
        measures.compile(
            model,
            new Measure(
                measure.name(),
                measure.event(),
                measure.quantity(),
                measure.time(),
                rows,
                measure.origin()));
    Value same = few.evaluate(laws);
    IntPredicate matters = support(few);
    return id ->
        Optional.of(matters.test(id) ? anew(same, few::evaluate, laws, id) : new Change(same, 0))
            .filter(
                change ->
                    Double.isFinite(change.up.value())
                        && harm.apply(change.up).low() * point.p(id) >= edge);
  }
}
