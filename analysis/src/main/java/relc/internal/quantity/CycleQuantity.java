package relc.internal.quantity;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Role;
import relc.internal.backend.Rows;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Request;
import relc.internal.definition.Tuning;
import relc.internal.lifetime.MeanCycle;
import relc.internal.lifetime.RowCycles;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.total.TotalCompiler;

/** A quantity that follows from how often the event fails in the long run. */
abstract class CycleQuantity extends RateQuantity {
  CycleQuantity(String keyword, Unit unit) {
    super(keyword, unit, Basis.PROBABILITY, Experiment.FAILURES_AND_REPAIRS, 4, "hops");
  }

  /** Returns the value, given the mean time between failures. */
  abstract Value fromCycle(Value mtbf);

  /** A network that is down for longer fails less often, so a worse component can do either. */
  @Override
  public final boolean isMonotone() {
    return false;
  }

  @Override
  public final String withoutRepair() {
    return ", or measure mttf(...)";
  }

  static Value cycle(Compiled from, Failure[] laws, double @Nullable [] gradient) {
    LawReader reader = from.reader();
    return new MeanCycle(from.formula(), from.evaluator(), from.job())
        .of(reader.point(laws), reader.rates(laws), reader.slopes(laws), gradient);
  }

  @Override
  public final AccuracyTarget firstAccuracy(AccuracyTarget own, Network network) {
    return own.narrowed(Tuning.FREQUENCY_MARGIN);
  }

  /**
   * The rows share one formula. Those for which it misses the tolerance are worked out alone,
   * unless the mean is good enough.
   */
  @Override
  public final Optional<List<Value>> evaluateRows(
      MeasureSolver solver, Model model, Measure family) {
    Network network = model.network();
    Failure[] laws = Laws.of(network);
    AccuracyTarget accuracy =
        firstAccuracy(solver.accuracy(network, family), network)
            .narrowed(Tuning.ROW_FREQUENCY_MARGIN);
    Total total =
        TotalCompiler.compile(
            solver, new Request(network, family, Role.asBuilt(network), accuracy));
    LawReader reader = new LawReader(network, family, total.expression().support()::get);
    @Nullable Value[] rows =
        RowCycles.of(total, reader.point(laws), reader.rates(laws), solver.job()).stream()
            .map(row -> row.map(this::fromCycle).orElse(null))
            .toArray(Value[]::new);
    redo(solver, model, family, rows, Objects::isNull);
    Tolerance tolerance = solver.tolerance();
    if (!tolerance.isMet(new Rows(family, list(rows)).total(), unit)) {
      redo(solver, model, family, rows, row -> row == null || !tolerance.isMet(row, unit));
    }
    return Optional.of(list(rows));
  }

  private static List<Value> list(@Nullable Value[] rows) {
    return Stream.of(rows).map(Objects::requireNonNull).toList();
  }

  private void redo(
      MeasureSolver solver,
      Model model,
      Measure family,
      @Nullable Value[] rows,
      Predicate<@Nullable Value> missed) {
    int[] again = IntStream.range(0, rows.length).filter(row -> missed.test(rows[row])).toArray();
    solver.each(
        again.length,
        (own, index) -> rows[again[index]] = own.fromBackend(model, family.row(again[index])));
  }
}
