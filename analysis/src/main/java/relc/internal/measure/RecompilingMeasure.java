package relc.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Refinement;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.definition.Request;
import relc.internal.definition.TooLargeHints;
import relc.internal.definition.Tuning;
import relc.internal.expr.Probabilities;
import relc.internal.job.TooLargeException;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/**
 * A measure whose formula leaves out states. It checks the gap of each value, and compiles again if
 * it must.
 */
final class RecompilingMeasure implements CompiledMeasure {

  private final Measures measures;
  private final Network network;
  private final IntFunction<Role> roles;
  private CompiledMeasure current;

  RecompilingMeasure(
      Measures measures, Network network, IntFunction<Role> roles, CompiledMeasure first) {
    this.measures = measures;
    this.network = network;
    this.roles = roles;
    this.current = first;
  }

  @Override
  public LawReader reader() {
    return current.reader();
  }

  @Override
  public List<Formula> formulas() {
    return current.formulas();
  }

  @Override
  public Formula formula() {
    return current.formula();
  }

  @Override
  public Value evaluate(Probabilities point) {
    return within(laws(point), () -> current.evaluate(point));
  }

  @Override
  public Value differentiate(Probabilities point, double[] gradient) {
    return within(laws(point), () -> current.differentiate(point, gradient));
  }

  @Override
  public Value evaluate(Failure[] laws) {
    return within(laws, () -> current.evaluate(laws));
  }

  @Override
  public Value differentiate(Failure[] laws, double[] gradient) {
    return within(laws, () -> current.differentiate(laws, gradient));
  }

  /** Returns laws that give the point, and the components' own shares of the faulted stage. */
  private Failure[] laws(Probabilities point) {
    Failure[] laws = Laws.of(network);
    boolean longRun = Definition.of(measure()).regime(measure()) == Regime.LONG_RUN;
    Arrays.setAll(
        laws,
        id ->
            longRun && laws[id].switching() > 0 && point.p(id) > 0
                ? new Failure.Repairable(
                    laws[id].mu() * point.q(id) / point.p(id), laws[id].mu(), laws[id].switching())
                : new Failure.Fixed(point.p(id), point.q(id)));
    return laws;
  }

  private Value within(Failure[] laws, Supplier<Value> work) {
    Measure measure = measure();
    Unit unit = measure.unit();
    boolean limited = Double.isFinite(measures.workLimit());
    int retries = limited ? Tuning.LIMITED_FORMULAS - 1 : Refinement.FORMULA.retries();
    Value value = work.get();
    Value best = value;
    AccuracyTarget target = null;
    for (; retries > 0 && measures.tolerance().excess(value, unit) > 1; retries--) {
      try {
        AccuracyTarget own = measures.accuracy(network, measure, laws);
        double excess = measures.tolerance().excess(value, unit);
        target = Definition.of(measure).nextAccuracy(own, target, excess, current, laws);
        current = measures.compile(new Request(network, measure, roles, target));
        value = work.get();
      } catch (TooLargeException e) {
        throw TooLargeHints.added(measure, e, Optional.of(best));
      }
      best = Tolerance.reached(value, unit) < Tolerance.reached(best, unit) ? value : best;
    }
    if (!limited && !measures.tolerance().isMet(value, unit)) {
      throw TooLargeHints.added(
          measure, new TooLargeException("the bounds do not close", null), Optional.of(best));
    }
    return limited ? best : value;
  }
}
