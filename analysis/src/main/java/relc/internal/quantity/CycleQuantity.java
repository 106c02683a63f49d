package relc.internal.quantity;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Refinement;
import relc.internal.backend.Role;
import relc.internal.backend.Rows;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Request;
import relc.internal.definition.Tuning;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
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
        .of(reader.point(laws), rates(from.formula(), reader, laws), reader.slopes(laws), gradient);
  }

  /** A component that the formula lacks can still end the event in a state that is left out. */
  private static double[] rates(Formula formula, LawReader reader, Failure[] laws) {
    return formula.isExact() ? reader.rates(laws) : Laws.rates(laws);
  }

  /**
   * The error of a frequency is the gap times the rate at which anything fails or is repaired. Next
   * to the rate at which a cut is repaired, that is twice the expected number of parts down.
   */
  @Override
  public final AccuracyTarget firstAccuracy(AccuracyTarget own, Network network) {
    double down = 0;
    for (int id = 0; id < network.size(); id++) {
      down += own.point().p(id) * own.point().q(id);
    }
    return own.narrowed(Tuning.FREQUENCY_MARGIN + 2 * down);
  }

  @Override
  public final AccuracyTarget nextAccuracy(
      AccuracyTarget own,
      @Nullable AccuracyTarget last,
      double excess,
      CompiledMeasure missed,
      Failure[] laws) {
    return last == null
        ? firstAccuracy(own, missed.reader().network()).narrowed(Refinement.FORMULA.margin())
        : super.nextAccuracy(own, last, excess, missed, laws);
  }

  /**
   * The rows share one formula, which is refined until their mean is close enough. A row for which
   * it has no digits is worked out alone, and in the end so is each that misses the tolerance.
   */
  @Override
  public final Optional<List<Value>> evaluateRows(
      MeasureSolver solver, Model model, Measure family) {
    Tolerance tolerance = solver.tolerance();
    boolean limited = Double.isFinite(solver.workLimit());
    MeasureSolver each = solver.limited(solver.workLimit() / 2);
    AccuracyTarget first = firstAccuracy(solver.accuracy(model.network(), family), model.network());
    @Nullable Value[] rows = new Value[family.scope().size()];
    try {
      double times = 1;
      for (int left = limited ? 0 : Refinement.ROW_CYCLES.retries(); left >= 0; left--) {
        share(each, model.network(), family, first.narrowed(times), rows);
        redo(each, model, family, rows, Objects::isNull);
        double excess = tolerance.excess(new Rows(family, list(rows)).total(), unit);
        if (excess <= 1 || limited) {
          return Optional.of(list(rows));
        }
        times *= Refinement.ROW_CYCLES.step(excess);
      }
      redo(each, model, family, rows, row -> row == null || !tolerance.isMet(row, unit));
      return Optional.of(list(rows));
    } catch (TooLargeException e) {
      throw Rows.stopped(family, Stream.of(rows).map(Optional::ofNullable).toList(), e);
    }
  }

  /** Fills in the rows for which a shared formula has digits. */
  private void share(
      MeasureSolver solver,
      Network network,
      Measure family,
      AccuracyTarget accuracy,
      @Nullable Value[] rows) {
    Failure[] laws = Laws.of(network);
    Total total =
        TotalCompiler.compile(
            solver, new Request(network, family, Role.asBuilt(network), accuracy));
    LawReader reader = new LawReader(network, family, total.expression().support()::get);
    List<Optional<Value>> found = rows(total, reader, laws, solver.job());
    Arrays.setAll(rows, row -> found.get(row).orElse(rows[row]));
  }

  @Override
  final List<Optional<Value>> rows(Total family, LawReader reader, Failure[] laws, Job job) {
    return RowCycles.of(
            family, reader.point(laws), rates(family, reader, laws), unit == Unit.RATE, job)
        .stream()
        .map(cycle -> cycle.map(this::fromCycle))
        .toList();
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
    solver.requireWorkFor(again.length, model.network());
    solver.each(
        again.length,
        (own, index) -> rows[again[index]] = own.fromBackend(model, family.row(again[index])));
  }
}
