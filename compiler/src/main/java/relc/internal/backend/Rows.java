package relc.internal.backend;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * The values of a measure's rows, and what they come to. A row without a finite value is left out
 * of that.
 */
public record Rows(Measure measure, List<Value> values) {
  /** A row of a family, under the key by which tables and JSON list it. */
  public record Row(int index, String key, Measure measure, double weight, Value value) {}

  /**
   * Returns the rows that are listed under a value, the worst first: none unless it is a family's.
   */
  public Stream<Row> listed(Network network) {
    return measure.members().stream()
        .flatMap(
            family ->
                worstFirst().stream()
                    .map(
                        row ->
                            new Row(
                                row,
                                family.key(network, row),
                                measure.row(row),
                                family.weight(row),
                                values.get(row))));
  }

  /**
   * Returns a cause with the bounds that a family has reached, given those of some of its rows. Any
   * other row is anywhere from 0 to 1, or if it is no probability leaves the family without bounds.
   */
  public static TooLargeException stopped(
      Measure family, List<Optional<Value>> rows, TooLargeException cause) {
    if (family.isProbability()
        ? rows.stream().allMatch(Optional::isEmpty)
        : rows.stream().anyMatch(Optional::isEmpty)) {
      return cause.bare();
    }
    Value any = Value.probability(0, 0, 1, Effort.nodes("bdd", 0));
    return new ToleranceMissed(
        cause, new Rows(family, rows.stream().map(row -> row.orElse(any)).toList()).whole());
  }

  /** Returns the {@link #total} with its rows. */
  public Value whole() {
    return total().withRows(values);
  }

  /** Returns the weighted mean, or the worst row if the family asks for that. */
  public Value total() {
    if (!measure.isTotal()) {
      return values.get(0);
    }
    double[] shares = shares();
    Effort effort = effort();
    if (Arrays.stream(shares).allMatch(share -> share == 0)) {
      return values.stream().allMatch(row -> row.value() == Double.POSITIVE_INFINITY)
          ? values.get(0)
          : Value.undefined("no row that counts has a value", effort);
    }
    boolean exact = true;
    double[] sums = new double[6];
    for (int row = 0; row < shares.length; row++) {
      if (shares[row] > 0) {
        Value value = values.get(row);
        Value.Bounds range = value.range();
        double[] parts = {
          value.value(),
          value.complement().orElse(Double.NaN),
          range.low(),
          range.high(),
          range.complementLow(),
          range.complementHigh()
        };

        for (int k = 0; k < sums.length; k++) {
          sums[k] += shares[row] * parts[k];
        }
        exact &= value.isExact();
      }
    }
    Value total =
        measure.isProbability()
            ? Value.probability(sums[0], sums[1], effort)
            : Value.of(sums[0], effort);
    boolean proved = values.stream().noneMatch(Value::isSampled);
    if (measure.isWorst()) {
      return values.stream().allMatch(Value::isExact) ? total : total.within(worstBounds(proved));
    }
    return exact ? total : total.within(outward(sums, proved));
  }

  /**
   * The larger of a probability and its complement follows from the smaller, whose sums round less.
   */
  private Value.Bounds outward(double[] sums, boolean proved) {
    if (!measure.isProbability()) {
      return new Value.Bounds(sums[2], sums[3], Double.NaN, Double.NaN, proved);
    }
    int small = sums[0] <= sums[1] ? 2 : 4;
    double least = Math.max(0, Math.nextDown(1 - sums[small + 1]));
    double most = Math.min(1, Math.nextUp(1 - sums[small]));
    return small == 2
        ? new Value.Bounds(sums[2], Math.min(1, sums[3]), least, most, proved)
        : new Value.Bounds(least, most, sums[4], Math.min(1, sums[5]), proved);
  }

  private Value.Bounds worstBounds(boolean proved) {
    List<Value.Bounds> all =
        values.stream().filter(row -> Double.isFinite(row.value())).map(Value::range).toList();
    boolean least = measure.quantity().higherIsBetter();
    return new Value.Bounds(
        extreme(all, Value.Bounds::low, least),
        extreme(all, Value.Bounds::high, least),
        extreme(all, Value.Bounds::complementLow, !least),
        extreme(all, Value.Bounds::complementHigh, !least),
        proved);
  }

  private static double extreme(
      List<Value.Bounds> all, ToDoubleFunction<Value.Bounds> end, boolean least) {
    return all.stream().mapToDouble(end).reduce(least ? Math::min : Math::max).orElseThrow();
  }

  /** Returns the derivative of the total by each row. */
  public double[] shares() {
    if (!measure.isTotal()) {
      return new double[] {1};
    }
    double[] shares = new double[values.size()];
    if (measure.isWorst()) {
      IntStream.range(0, shares.length)
          .filter(row -> Double.isFinite(values.get(row).value()))
          .boxed()
          .min(byHarm())
          .ifPresent(row -> shares[row] = 1);
      return shares;
    }
    Arrays.setAll(
        shares, row -> Double.isFinite(values.get(row).value()) ? measure.scope().weight(row) : 0);
    double sum = Arrays.stream(shares).sum();
    Arrays.setAll(shares, row -> sum > 0 ? shares[row] / sum : 0);
    return shares;
  }

  /**
   * Returns the rows, the worst first; an undefined one is worse than all. Those that differ by
   * rounding alone stay in order.
   */
  public List<Integer> worstFirst() {
    double[] keys =
        values.stream()
            .mapToDouble(
                row ->
                    Double.longBitsToDouble(
                        Double.doubleToLongBits(merit(row)) + (1 << 11) & -(1L << 12)))
            .toArray();
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> keys[row]))
        .toList();
  }

  private Comparator<Integer> byHarm() {
    return Comparator.comparingDouble(row -> merit(values.get(row)));
  }

  private double merit(Value row) {
    double merit =
        row.complement().isPresent() ? row.value() / row.complement().getAsDouble() : row.value();
    return Double.isNaN(merit)
        ? Double.NEGATIVE_INFINITY
        : measure.quantity().higherIsBetter() ? merit : -merit;
  }

  /** Rows that were worked out together have one effort. */
  private Effort effort() {
    Map<String, Long> counts = new HashMap<>();
    Set<Effort> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    values.stream()
        .map(Value::effort)
        .filter(seen::add)
        .forEach(
            own ->
                own.counts()
                    .forEach(
                        (key, count) ->
                            counts.merge(
                                key, count, values.get(0).isSampled() ? Math::max : Long::sum)));
    return new Effort(values.get(0).effort().backend(), counts);
  }
}
