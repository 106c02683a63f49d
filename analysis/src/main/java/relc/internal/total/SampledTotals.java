package relc.internal.total;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.distribution.continuous.NormalDistribution;
import relc.internal.backend.Derivation;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.model.Measure;

/**
 * Totals of estimates. Where several intervals must hold at once, each is first widened by
 * Bonferroni's rule.
 */
public final class SampledTotals {
  private static final double TAIL = 0.025;

  private SampledTotals() {}

  /**
   * The mean of the rows' intervals is as wide as the mean's own if all rows fail together, and
   * else wider.
   */
  public static Value total(Measure family, List<Value> rows) {
    Value total = new Rows(family, family.isWorst() ? widened(rows) : rows).total();
    if (rows.stream().noneMatch(SampledTotals::isUnseen)) {
      return total.withRows(rows);
    }
    // A row that no sample gave a value may have one, and then it counts.
    List<Value> all = rows.stream().map(row -> isUnseen(row) ? atItsLeast(row) : row).toList();
    Value with = new Rows(family, family.isWorst() ? widened(all) : all).total();
    Value.Bounds range = with.range();
    Value.Bounds without = Double.isFinite(total.value()) ? total.range() : range;
    double low = Math.min(range.low(), without.low());
    double high = Math.max(range.high(), without.high());
    return (Double.isFinite(total.value()) ? with : total)
        .within(new Value.Bounds(low, high, Double.NaN, Double.NaN, false))
        .withRows(rows);
  }

  private static boolean isUnseen(Value row) {
    return row.isSampled() && !Double.isFinite(row.value()) && Double.isFinite(row.range().low());
  }

  private static Value atItsLeast(Value row) {
    return Value.of(row.range().low(), row.effort()).within(row.range());
  }

  public static Value derive(Measure derived, List<Value> operands) {
    return Derivation.of(derived).value(widened(operands));
  }

  private static List<Value> widened(List<Value> values) {
    if (values.size() < 2 || values.stream().noneMatch(Value::isSampled)) {
      return values;
    }
    NormalDistribution normal = new NormalDistribution();
    double factor =
        normal.inverseCumulativeProbability(TAIL / values.size())
            / normal.inverseCumulativeProbability(TAIL);
    // With no failure seen, the bound grows as the logarithm of the tail, and not as its root.
    double fromZero = Math.log(TAIL / values.size()) / Math.log(TAIL);
    return values.stream()
        .map(
            value ->
                value.isSampled() && Double.isFinite(value.value())
                    ? widened(value, factor, fromZero)
                    : value)
        .toList();
  }

  private static Value widened(Value value, double factor, double fromZero) {
    Value.Bounds range = value.range();
    double most = value.complement().isPresent() ? 1 : Double.POSITIVE_INFINITY;
    DoubleBinaryOperator further =
        (centre, end) -> {
          double times = centre == 0 || centre == most ? fromZero : factor;
          return Math.max(0, Math.min(most, centre + times * (end - centre)));
        };
    double q = value.complement().orElse(Double.NaN);
    return value.within(
        new Value.Bounds(
            further.applyAsDouble(value.value(), range.low()),
            further.applyAsDouble(value.value(), range.high()),
            further.applyAsDouble(q, range.complementLow()),
            further.applyAsDouble(q, range.complementHigh()),
            false));
  }
}
