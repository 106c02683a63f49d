package relc.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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

  /** A value, the closest one so far, and the target of its formula if that is a new one. */
  private record Attempt(Value value, Value best, @Nullable AccuracyTarget accuracy) {}

  private Value within(Failure[] laws, Supplier<Value> work) {
    Value first = work.get();
    boolean limited = Double.isFinite(measures.workLimit());
    Attempt last =
        Refinement.repeat(
            limited ? Tuning.LIMITED_FORMULAS - 1 : Refinement.FORMULA.retries(),
            new Attempt(first, first, null),
            attempt -> measures.tolerance().excess(attempt.value, measure().unit()),
            (missed, excess, isLast) -> {
              try {
                AccuracyTarget accuracy = recompile(missed, excess, laws);
                Value value = work.get();
                return Optional.of(
                    new Attempt(
                        value, isCloser(value, missed.best) ? value : missed.best, accuracy));
              } catch (TooLargeException e) {
                throw failure(e, missed);
              }
            });
    if (limited) {
      return last.best;
    }
    if (!measures.tolerance().isMet(last.value, measure().unit())) {
      throw failure(new TooLargeException("the bounds do not close", null), last);
    }
    return last.value;
  }

  private AccuracyTarget recompile(Attempt missed, double excess, Failure[] laws) {
    Measure measure = measure();

    AccuracyTarget own = measures.accuracy(network, measure, laws);
    AccuracyTarget next =
        Definition.of(measure).nextAccuracy(own, missed.accuracy, excess, current, laws);
    current = measures.compile(new Request(network, measure, roles, next));
    return next;
  }

  private TooLargeException failure(TooLargeException cause, Attempt last) {
    return TooLargeHints.added(measure(), cause, Optional.of(last.best));
  }

  private boolean isCloser(Value one, Value other) {
    return Tolerance.reached(one, measure().unit()) < Tolerance.reached(other, measure().unit());
  }
}
