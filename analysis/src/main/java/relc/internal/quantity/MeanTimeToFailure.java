package relc.internal.quantity;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Request;
import relc.internal.definition.Tuning;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.lifetime.MeanLife;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Regime;
import relc.internal.model.Unit;
import relc.internal.total.Composite;

/** The mean time until the event first fails, with nothing repaired. */
final class MeanTimeToFailure extends RateQuantity {

  MeanTimeToFailure() {
    super("mttf", Unit.TIME, Basis.PROBABILITY, Experiment.FIRST_FAILURE, 100, "hops", "repair");
  }

  @Override
  public Quantity withRepair() {
    return FirstOutage.MEAN;
  }

  @Override
  public boolean isMonotone() {
    return true;
  }

  @Override
  Value derive(Compiled from, Failure[] laws, double @Nullable [] gradient) {
    return new MeanLife(from.formula(), from.evaluator(), laws, from.job())
        .of(from.reader().point(laws), from.reader().rates(laws), gradient);
  }

  @Override
  List<Optional<Value>> rows(Total family, LawReader reader, Failure[] laws, Job job) {
    Formula.Probability all = new Formula.Probability(family.expression(), family.effort());
    return new MeanLife(all, new Evaluator(all.expression()), laws, job)
        .ofRows(family.parts().get(0), reader.point(laws), reader.rates(laws)).stream()
            .map(Optional::of)
            .toList();
  }

  @Override
  public Optional<List<Value>> evaluateRows(MeasureSolver solver, Model model, Measure family) {
    Network network = model.network();
    Request request =
        new Request(network, family, Role.asBuilt(network), solver.accuracy(network, family));
    return Composite.shared(solver, request).map(rows -> rows.evaluate(Laws.of(network)).rows());
  }

  /**
   * Over a life each q runs from 0 to 1, so an exact formula is preferred. Else the first is made
   * for an early time.
   */
  @Override
  public AccuracyTarget firstAccuracy(AccuracyTarget own, Network network) {
    double[] rates = Laws.rates(Laws.of(network));
    double mean = Arrays.stream(rates).filter(rate -> rate > 0).average().orElse(1);
    AccuracyTarget early =
        new AccuracyTarget(
            at(own.point(), Laws.of(network), Tuning.FIRST_EXPOSURE / mean),
            own.tolerance() == 0 ? 0 : 1e-3);
    return own.tolerance() < 1e-6 ? early.preferringExact() : early;
  }

  /**
   * Targets a time a little past that by which the integral of the gap has used half the tolerance.
   */
  @Override
  public AccuracyTarget nextAccuracy(
      AccuracyTarget own,
      @Nullable AccuracyTarget last,
      double excess,
      CompiledMeasure missed,
      Failure[] laws) {
    Compiled from = (Compiled) missed;
    double[] rates = from.reader().rates(laws);
    MeanLife life = new MeanLife(from.formula(), from.evaluator(), laws, from.job());
    double allowed =
        Math.max(Value.NEGLIGIBLE, own.tolerance())
            * life.of(own.point(), rates, null).range().low();
    double sum = 0;
    double time = 0;
    for (Map.Entry<Double, Double> gap : life.gaps(own.point(), rates).entrySet()) {
      time = sum < allowed / 2 ? gap.getKey() : time;
      sum += gap.getValue();
    }
    time *= Tuning.EXPOSURE_GROWTH;
    double enough = Math.min(0.01, allowed / time / 4);
    return new AccuracyTarget(
        at(own.point(), laws, time),
        own.tolerance(),
        last == null ? enough : Math.min(enough, 0.7 * last.absoluteGap()),
        false);
  }

  private static Probabilities at(Probabilities start, Failure[] laws, double time) {
    Probabilities point = start.copy();
    for (int id = 0; id < laws.length; id++) {
      if (laws[id].hasRate()) {
        Failure.Fixed chance = laws[id].at(Regime.WITHOUT_REPAIR, time).orElseThrow();
        point.set(id, chance.p(), chance.q());
      }
    }
    return point;
  }
}
