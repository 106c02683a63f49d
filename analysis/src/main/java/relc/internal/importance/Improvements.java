package relc.internal.importance;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
import relc.internal.lifetime.MeanCycle;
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
 * probability is, and at fixed repair rates a frequency. A mean life takes one integral, and a mean
 * of {@code mtbf} one gradient for each row. A worst row, and that mean where very many rows share
 * one formula, are evaluated again for each component that they depend on.
 */
record Improvements(Value now, IntFunction<Change> changes) {
  /** Rows whose harm is at least this share of the worst one's are evaluated first. */
  private static final double WORST_ROWS = 0.98;

  /** The most probability that a formula may leave out, for {@link #slack} to hold. */
  private static final double WIDEST_GAP = 0.1;

  /**
   * The measure with one component perfect.
   *
   * @param drop by how much its {@link #level} falls, with digits that the difference would lose
   */
  record Change(Value up, double drop) {}

  static Improvements of(Model model, Measure measure, Measures measures) {
    Failure[] laws = Laws.of(model.network());
    Definition definition = Definition.of(measure);
    boolean cycles = definition.experiment() == Definition.Experiment.FAILURES_AND_REPAIRS;
    boolean meanMtbf =
        cycles && measure.unit() == Unit.TIME && measure.isTotal() && !measure.isWorst();
    if (meanMtbf && measure.scope().size() * Tuning.PASSES_TO_COMPILE < laws.length) {
      return byRows(model, measure, measures);
    }
    CompiledMeasure compiled = measures.compile(model, measure);
    if (meanMtbf && compiled.formulas().size() > 1) {
      return byRows(model, measure, measures);
    }
    boolean linear =
        cycles
            ? !meanMtbf && !measure.isWorst()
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

  private static Improvements byRows(Model model, Measure family, Measures measures) {
    Measures each = measures.limited(measures.workLimit() / family.scope().size());
    List<Improvements> rows = family.rows().map(row -> of(model, row, each)).toList();
    Value now = new Rows(family, rows.stream().map(Improvements::now).toList()).total();
    return new Improvements(
        now,
        id -> {
          Value up =
              new Rows(family, rows.stream().map(row -> row.changes.apply(id).up).toList()).total();
          return new Change(up, drop(now, up));
        });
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
    double slack = now.isExact() ? 0 : slack(compiled, now, point, laws);
    return id -> {
      double found = factor * gradient[id] * point.q(id) / slopes[id];
      double drop = Math.abs(found) < Value.NEGLIGIBLE * point.q(id) * level ? 0 : found;
      double rest = level - drop;
      if (point.p(id) == 0
          || Double.isInfinite(slack)
          || !(rest >= Tuning.CANCELLED * level)
          || (unit == Unit.TIME && rest == 0)) {
        return Optional.empty();
      }
      double low = Math.max(0, rest - slack / point.p(id));
      double high = rest + slack / point.p(id);
      Value up = Value.of(rest, now.effort()).within(new Value.Bounds(low, high));
      if (unit == Unit.TIME) {
        up = Value.of(1 / rest, now.effort()).within(up.range().inverse());
      } else if (unit == Unit.PROBABILITY) {
        Value.Bounds range =
            new Value.Bounds(Math.max(0, 1 - high), 1 - low, low, Math.min(1, high), true);
        up = Value.probability(now.value() + drop, rest, now.effort()).within(range);
      }
      return Optional.of(
          new Change(
              now.isExact() ? up.within(null) : up,
              unit == Unit.TIME ? -drop / level / rest : drop));
    };
  }

  /**
   * Returns p times the most by which {@link #fromGradient} can be off where a formula leaves out
   * states, or infinity if it leaves out too many to tell.
   *
   * <p>Let W be the width of the level's bounds, and E what the states that are left out can add to
   * it or take from it: their probability, or the frequency of the failures into and out of them.
   * The error has three parts.
   *
   * <ul>
   *   <li>The tangent of those states' share. Each of its terms is linear in q, so at q = 0 it is
   *       at most 1 / p times as large, or 2 / p with a faulted stage: in all 2 E / p.
   *   <li>The level is at most W + E from the share of the states that are kept.
   *   <li>The gradient supposes that the states left out are like the rest. For a gap G up to 0.1,
   *       that moves the drop by at most 2 (G (level + E) + E / 2) / (1 - G) / p, where G level is
   *       below W / 2 for a frequency and below E for a probability.
   * </ul>
   *
   * <p>Together they are below 5 (W + E) / p.
   */
  private static double slack(
      CompiledMeasure compiled, Value now, Probabilities point, Failure[] laws) {
    Unit unit = compiled.measure().unit();
    double gap = compiled.formula().evaluate(point).range().width();
    double width = (unit == Unit.TIME ? now.range().inverse() : now.range()).width();
    double leftOut =
        unit == Unit.PROBABILITY
            ? gap
            : MeanCycle.leftOutFrequency(compiled.formula(), point, Laws.rates(laws));
    return gap > WIDEST_GAP ? Double.POSITIVE_INFINITY : 5 * (width + leftOut);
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
