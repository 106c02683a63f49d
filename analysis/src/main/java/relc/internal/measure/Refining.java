package relc.internal.measure;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.TooLargeException;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * A measure whose formula leaves out states. It checks the gap of each value, and compiles again if
 * it must.
 */
final class Refining implements CompiledMeasure {
  private static final int MOST_ROUNDS = 40;

  private final Measures measures;
  private final Network network;
  private final IntFunction<Role> roles;
  private CompiledMeasure current;

  Refining(Measures measures, Network network, IntFunction<Role> roles, CompiledMeasure first) {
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

  private static Failure[] laws(Probabilities point) {
    return IntStream.range(0, point.size())
        .mapToObj(id -> new Failure.Fixed(point.p(id), point.q(id)))
        .toArray(Failure[]::new);
  }

  private Value within(Failure[] laws, Supplier<Value> work) {
    Measure measure = measure();
    AccuracyTarget accuracy = null;
    Value best = null;
    for (int round = 0; ; round++) {
      Value value = work.get();
      double reached = Tolerance.reached(value, measure.unit());
      if (reached <= measures.tolerance().amount()) {
        return value;
      }
      best = best == null || reached < Tolerance.reached(best, measure.unit()) ? value : best;
      try {
        if (round == MOST_ROUNDS) {
          throw new TooLargeException("the bounds do not close", null);
        }
        accuracy =
            Definition.of(measure)
                .nextAccuracy(
                    measures.accuracy(network, measure, laws),
                    accuracy,
                    reached / Math.max(Value.NEGLIGIBLE, measures.tolerance().amount()),
                    current,
                    laws);
        current = Definition.of(measure).compile(measures, network, measure, roles, accuracy);
      } catch (TooLargeException e) {
        boolean closer =
            e instanceof ToleranceMissed missed
                && measure.isProbability()
                && Tolerance.reached(missed.best(), measure.unit()) < reached;
        throw Advice.advised(measure, closer ? e : new ToleranceMissed(e, best));
      }
    }
  }
}
