package relc.internal.quantity;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Chain;
import relc.internal.backend.Circuit;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.LawReader;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Request;
import relc.internal.definition.TooLargeHints;
import relc.internal.definition.Tuning;
import relc.internal.expr.Probabilities;
import relc.internal.lifetime.RepairChain;
import relc.internal.model.Failure;
import relc.internal.model.Unit;

/**
 * The first failure of the event while components are repaired: its mean time, or the chance that
 * it has not come by a time.
 */
final class FirstOutage extends RateQuantity {
  static final FirstOutage MEAN = new FirstOutage("mttf", Unit.TIME, "hops", "repair");
  static final FirstOutage BY_A_TIME =
      new FirstOutage("reliability", Unit.PROBABILITY, "hops", "time", "repair");

  /** The relative step of a central difference, whose error is about its square. */
  private static final double STEP = 1e-4;

  private FirstOutage(String keyword, Unit unit, String... options) {
    super(keyword, unit, Basis.NONE, Experiment.HISTORY, 10_000, options);
  }

  @Override
  public boolean repairs() {
    return true;
  }

  /** One part can fail less often and another be repaired sooner, so parts have no order. */
  @Override
  public boolean isMonotone() {
    return false;
  }

  @Override
  public CompiledMeasure compile(MeasureSolver solver, Request request) {
    Circuit circuit = request.circuit();
    if (circuit.variables().distinct().count()
            - (circuit instanceof Circuit.Reach reach && !reach.problem().isImpossible()
                ? Chain.of(reach.problem()).required().cardinality()
                : 0)
        > Tuning.MOST_CHAIN_VARIABLES) {
      throw RepairChain.tooMany();
    }
    return super.compile(
        solver, new Request(request.network(), request.measure(), request.roles(), null));
  }

  @Override
  Value derive(Compiled from, Failure[] laws, double @Nullable [] gradient) {
    Value value = solve(from, laws);
    for (int id = 0; gradient != null && id < laws.length; id++) {
      gradient[id] = 0;
      if (from.reader().matters().test(id)
          && laws[id].lambda() > 0
          && Double.isFinite(value.value())) {
        Value more = solve(from, scaled(laws, id, 1 + STEP));
        Value less = solve(from, scaled(laws, id, 1 - STEP));
        gradient[id] =
            (value.complement().orElse(1) < 0.5
                    ? less.complement().orElseThrow() - more.complement().orElseThrow()
                    : more.value() - less.value())
                / (2 * STEP * laws[id].lambda());
      }
    }
    return value;
  }

  private static Failure[] scaled(Failure[] laws, int id, double factor) {
    Failure[] changed = laws.clone();
    changed[id] =
        laws[id].mu() > 0
            ? new Failure.Repairable(factor * laws[id].lambda(), laws[id].mu())
            : new Failure.Unrepaired(factor * laws[id].lambda());
    return changed;
  }

  private static Value solve(Compiled from, Failure[] laws) {
    LawReader reader = from.reader();
    Probabilities start = reader.point(laws);
    int[] varying =
        IntStream.range(0, laws.length)
            .filter(id -> reader.matters().test(id) && laws[id].lambda() > 0)
            .toArray();
    for (int id : varying) {
      if (laws[id].shape() != 1) {
        throw LawReader.needsSimulation(reader.network().component(id), from.measure());
      }
      start.set(id, 1, 0);
    }
    return TooLargeHints.adding(
        from.measure(),
        () -> {
          RepairChain chain =
              new RepairChain(
                  varying,
                  laws,
                  start,
                  point -> {
                    from.evaluator().run(point);
                    return from.evaluator().output(Formula.Probability.VALUE) > 0.5;
                  },
                  from.job());
          return from.measure().time().isPresent()
              ? chain.lasts(from.measure().time().getAsDouble(), from.formula().effort())
              : chain.meanTime(from.formula().effort());
        });
  }
}
