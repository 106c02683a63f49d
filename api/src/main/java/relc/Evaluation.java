package relc;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;

/** The value of a measure, exact or within proved bounds. It is immutable. */
public final class Evaluation {
  private final Value value;
  private final String text;
  private final double weight;
  private final Map<String, Evaluation> rows = new LinkedHashMap<>();

  Evaluation(Network network, Engine.Evaluated result) {
    this(result.measure(), result.value());
    if (result.measure().scope() instanceof Family family) {
      for (int row : new Rows(result.measure(), value.rows()).worstFirst()) {
        rows.put(
            family.key(network, row),
            new Evaluation(result.measure(), value.rows().get(row), family.weight(row)));
      }
    }
  }

  Evaluation(Measure measure, Value value) {
    this(measure, value, measure.scope() instanceof Family family ? family.totalWeight() : 1);
  }

  private Evaluation(Measure measure, Value value, double weight) {
    this.weight = weight;
    this.value = value;
    this.text = measure.name() + " = " + Descriptions.value(measure, value);
  }

  /** Returns the value, which is NaN where it is undefined, and may be infinite. */
  public double value() {
    return value.value();
  }

  /** Returns, for a probability, 1 - value with all its digits however small it is. */
  public OptionalDouble complement() {
    return value.complement();
  }

  /** Returns why the value is undefined or infinite. */
  public Optional<String> reason() {
    return Optional.ofNullable(value.reason());
  }

  /** Returns, for a hop count, the probability that the shortest working path has each length. */
  public SortedMap<Integer, Double> distribution() {
    return Collections.unmodifiableSortedMap(value.distribution());
  }

  /**
   * Returns the rows of a family that {@code evaluate} gave, by "n" or "a->b" and the worst first;
   * else none.
   */
  public Map<String, Evaluation> rows() {
    return Collections.unmodifiableMap(rows);
  }

  /** Returns the weight of a row, or the sum of a family's; else 1. */
  public double weight() {
    return weight;
  }

  /** Returns whether nothing was left out, beyond rounding. */
  public boolean isExact() {
    return value.isExact();
  }

  /** Returns a proved lower bound, which is the value if that is exact. */
  public double low() {
    return value.range().low();
  }

  /** Returns a proved upper bound, which is the value if that is exact. */
  public double high() {
    return value.range().high();
  }

  /** Returns a proved lower bound on the complement, or NaN if there is no complement. */
  public double complementLow() {
    return value.range().complementLow();
  }

  /** Returns a proved upper bound on the complement, or NaN if there is no complement. */
  public double complementHigh() {
    return value.range().complementHigh();
  }

  @Override
  public String toString() {
    return text;
  }
}
