package relc.internal.uncertainty;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import relc.internal.backend.Value;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.resolve.DrawnModel;

/**
 * How a measure is spread over the draws.
 *
 * @param own its value with the model's own numbers
 * @param ofComplement whether the figures are those of 1 - value, which has more digits
 * @param sorted its finite and infinite numbers at the draws
 * @param shares of the variance that each input explains alone, the largest first: all params, and
 *     the components that matter most
 * @param gap the least tolerance that all draws meet
 */
public record Spread(
    Measure measure,
    Value own,
    boolean ofComplement,
    List<Double> sorted,
    Figure mean,
    Figure sd,
    SortedMap<Integer, Figure> percentiles,
    Map<DrawnModel.Input, Figure> shares,
    double gap,
    Optional<TooLargeException> stopped) {
  /** A sampled number, and half the width of its 95% interval. */
  public record Figure(double value, double error) {}

  /** Returns the name of what the figures are of. */
  public String label() {
    return (ofComplement ? "1 - " : "") + measure.name();
  }

  public double ownNumber() {
    return ofComplement ? own.complement().orElse(Double.NaN) : own.value();
  }

  /** Returns the ten largest shares, without the components that the draws cannot tell from 0. */
  public List<Map.Entry<DrawnModel.Input, Figure>> drivers() {
    return shares.entrySet().stream()
        .filter(
            share -> share.getKey().isParam() || share.getValue().value > share.getValue().error)
        .limit(10)
        .toList();
  }

  /** Returns the mean of the value, or of its complement. */
  public Figure mean(boolean complement) {
    return turned(mean, complement);
  }

  /** Returns the 5th, 50th or 95th percentile of the value, or of its complement. */
  public Figure percentile(int percent, boolean complement) {
    return turned(
        Objects.requireNonNull(
            percentiles.get(complement == ofComplement ? percent : 100 - percent)),
        complement);
  }

  /** Returns the value or the error of each share, for the params or else for the components. */
  public Map<String, Double> shares(boolean ofParams, ToDoubleFunction<Figure> part) {
    Map<String, Double> named = new LinkedHashMap<>();
    shares.forEach(
        (input, share) -> {
          if (input.isParam() == ofParams) {
            named.put(input.name(), part.applyAsDouble(share));
          }
        });
    return Collections.unmodifiableMap(named);
  }

  private Figure turned(Figure figure, boolean complement) {
    return complement == ofComplement ? figure : new Figure(1 - figure.value, figure.error);
  }
}
