package relc.internal.simulate;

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
final class SampledTotals {
  private static final double TAIL = 0.025;

  private SampledTotals() {}

  /**
   * The mean of the rows' intervals is as wide as the mean's own if all rows fail together, and
   * else wider.
   */
  static Value total(Measure family, List<Value> rows) {
    List<Value> counted = family.isWorst() ? widened(rows) : rows;
    return new Rows(family, counted).total().withRows(rows);
  }

  static Value derive(Measure derived, List<Value> operands) {
    return Derivation.of(derived).value(widened(operands));
  }

  private static List<Value> widened(List<Value> values) {
    if (values.size() < 2) {
      return values;
    }
    NormalDistribution normal = new NormalDistribution();
    double factor =
        normal.inverseCumulativeProbability(TAIL / values.size())
            / normal.inverseCumulativeProbability(TAIL);
    return values.stream()
        .map(value -> Double.isFinite(value.value()) ? widened(value, factor) : value)
        .toList();
  }

  private static Value widened(Value value, double factor) {
    Value.Bounds range = value.range();
    double most = value.complement().isPresent() ? 1 : Double.POSITIVE_INFINITY;
    DoubleBinaryOperator further =
        (centre, end) -> Math.max(0, Math.min(most, centre + factor * (end - centre)));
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
