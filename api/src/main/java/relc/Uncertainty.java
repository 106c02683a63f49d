package relc;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import relc.internal.uncertainty.Spread;

/** How a measure varies with a model's uncertain numbers, from random draws. It is immutable. */
public final class Uncertainty extends Result {
  private final Spread spread;

  Uncertainty(Spread spread) {
    this.spread = spread;
  }

  /** Returns the mean of the value. */
  public double mean() {
    return spread.mean(false).value();
  }

  /** Returns half the width of the mean's 95% interval, which more draws would narrow. */
  public double meanError() {
    return spread.mean().error();
  }

  /** Returns, for a probability, the mean of 1 - value with all its digits. */
  public OptionalDouble complementMean() {
    return spread.measure().isProbability()
        ? OptionalDouble.of(spread.mean(true).value())
        : OptionalDouble.empty();
  }

  /** Returns the standard deviation of the value. */
  public double sd() {
    return spread.sd().value();
  }

  /** Returns the 5th, 50th and 95th percentile of the value, by those numbers. */
  public SortedMap<Integer, Double> percentiles() {
    SortedMap<Integer, Double> all = new TreeMap<>();
    spread.percentiles().keySet().forEach(at -> all.put(at, spread.percentile(at, false).value()));
    return Collections.unmodifiableSortedMap(all);
  }

  /** Returns the share of the variance that each uncertain param explains alone, largest first. */
  public Map<String, Double> params() {
    return spread.shares(true, Spread.Figure::value);
  }

  /** Returns the same for the error factors of the ten components that matter most. */
  public Map<String, Double> components() {
    return spread.shares(false, Spread.Figure::value);
  }

  /** Returns the number of draws that gave a value. */
  public long samples() {
    return spread.sorted().size();
  }

  @Override
  List<?> content() {
    return List.of(
        mean(),
        meanError(),
        complementMean(),
        sd(),
        percentiles(),
        params(),
        components(),
        samples());
  }

  @Override
  public String toString() {
    return "mean " + mean() + ", percentiles " + percentiles();
  }
}
