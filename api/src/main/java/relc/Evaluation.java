package relc;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;

/** The value of a measure, with bounds whose meaning its {@link #grade} gives. It is immutable. */
public final class Evaluation extends Result {
  private final Value value;
  private final String text;
  private final double weight;
  private final Map<String, Evaluation> rows = new LinkedHashMap<>();

  Evaluation(Network network, Measure measure, Value value) {
    this(measure, value);
    new Rows(measure, value.rows())
        .listed(network)
        .forEach(row -> rows.put(row.key(), new Evaluation(measure, row.value(), row.weight())));
  }

  Evaluation(Measure measure, Value value) {
    this(measure, value, measure.scope().totalWeight());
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

  /** Returns whether the grade is {@link Grade#EXACT}. */
  public boolean isExact() {
    return value.isExact();
  }

  /**
   * Returns a proved lower bound, or for an {@link Grade#ESTIMATE} the lower end of its 95%
   * interval.
   */
  public double low() {
    return value.range().low();
  }

  /**
   * Returns a proved upper bound, or for an {@link Grade#ESTIMATE} the upper end of its 95%
   * interval.
   */
  public double high() {
    return value.range().high();
  }

  /** Returns the same as {@link #low} for the complement, or NaN if there is no complement. */
  public double complementLow() {
    return value.range().complementLow();
  }

  /** Returns the same as {@link #high} for the complement, or NaN if there is no complement. */
  public double complementHigh() {
    return value.range().complementHigh();
  }

  /** Returns how sure the value is, and so what {@link #low} and {@link #high} are. */
  public Grade grade() {
    return Grade.of(value);
  }

  @Override
  List<?> content() {
    return List.of(
        text, value(), complement(), value.range(), grade(), distribution(), weight, rows);
  }

  @Override
  public String toString() {
    return text;
  }
}
