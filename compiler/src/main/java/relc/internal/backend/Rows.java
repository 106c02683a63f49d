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
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.job.TooLargeException;
import relc.internal.model.Family;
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
    return measure.scope() instanceof Family family
        ? worstFirst().stream().map(row -> row(network, family, row))
        : Stream.empty();
  }

  private Row row(Network network, Family family, int row) {
    return new Row(
        row, family.key(network, row), measure.row(row), family.weight(row), values.get(row));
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
    double value = mean(shares, Value::value);
    double complement = mean(shares, row -> row.complement().orElse(Double.NaN));
    Value total =
        measure.isProbability()
            ? Value.probability(value, complement, effort)
            : Value.of(value, effort);
    // Any row may be the worst, but to a mean only those with a share matter.
    if (IntStream.range(0, shares.length)
        .allMatch(row -> values.get(row).isExact() || (shares[row] == 0 && !measure.isWorst()))) {
      return total;
    }
    return total.within(
        measure.isWorst() ? worstBounds() : meanBounds(shares, value <= complement));
  }

  private double mean(double[] shares, ToDoubleFunction<Value> number) {
    double sum = 0;
    for (int row = 0; row < shares.length; row++) {
      sum += shares[row] > 0 ? shares[row] * number.applyAsDouble(values.get(row)) : 0;
    }
    return sum;
  }

  /**
   * The larger of a probability and its complement follows from the smaller, whose sums round less.
   */
  private Value.Bounds meanBounds(double[] shares, boolean valueIsSmaller) {
    boolean turned = measure.isProbability() && !valueIsSmaller;
    double low = mean(shares, row -> turned ? row.range().complementLow() : row.range().low());
    double high = mean(shares, row -> turned ? row.range().complementHigh() : row.range().high());
    if (!measure.isProbability()) {
      return new Value.Bounds(low, high, Double.NaN, Double.NaN, isProved());
    }
    double least = Math.max(0, Math.nextDown(1 - high));
    double most = Math.min(1, Math.nextUp(1 - low));
    Value.Bounds smaller = new Value.Bounds(low, Math.min(1, high), least, most, isProved());
    return turned ? smaller.complement() : smaller;
  }

  private boolean isProved() {
    return values.stream().noneMatch(Value::isSampled);
  }

  private Value.Bounds worstBounds() {
    List<Value.Bounds> all =
        values.stream().filter(row -> Double.isFinite(row.value())).map(Value::range).toList();
    boolean least = measure.quantity().higherIsBetter();
    return new Value.Bounds(
        extreme(all, Value.Bounds::low, least),
        extreme(all, Value.Bounds::high, least),
        extreme(all, Value.Bounds::complementLow, !least),
        extreme(all, Value.Bounds::complementHigh, !least),
        isProved());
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
          .min(Comparator.comparingDouble(row -> merit(values.get(row))))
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
    double[] keys = values.stream().mapToDouble(row -> withoutLastBits(merit(row))).toArray();
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> keys[row]))
        .toList();
  }

  private static double withoutLastBits(double number) {
    return Double.longBitsToDouble((Double.doubleToLongBits(number) + (1 << 11)) & -(1L << 12));
  }

  /** A probability goes by its odds, which keep the digits of both it and its complement. */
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
    BinaryOperator<Long> both = values.get(0).isSampled() ? Math::max : Long::sum;
    for (Value row : values) {
      if (seen.add(row.effort())) {
        row.effort().counts().forEach((key, count) -> counts.merge(key, count, both));
      }
    }
    return new Effort(values.get(0).effort().backend(), counts);
  }
}
