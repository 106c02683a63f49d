package relc.internal.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import relc.internal.backend.Value;
import relc.internal.chart.Csv;
import relc.internal.job.Job;
import relc.internal.measure.CachedMeasures;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.resolve.ModelSource;
import relc.internal.syntax.Arithmetic;

/**
 * The values of measures for every combination of the values of some params. The last param changes
 * fastest.
 *
 * @param measures as they are in the first row
 */
public record Sweep(List<Variation> variations, List<Measure> measures, List<Row> rows) {
  /**
   * Unless the model has a param of this name, it is the time of every reliability and
   * availability.
   */
  public static final String TIME = "time";

  /** About what a value takes, with its bounds and its effort. */
  private static final int BYTES_A_VALUE = 400;

  /** Gives the values of measures for one resolved model. */
  public interface Evaluation {
    List<Value> of(Model model, List<Measure> measures);

    /** Returns exact values, from one compilation for each structure that the network takes. */
    static Evaluation exact(Measures measures) {
      CachedMeasures cache = new CachedMeasures(measures);
      return (model, chosen) ->
          chosen.stream().map(measure -> cache.evaluate(model, measure)).toList();
    }
  }

  /** One value for each variation, and what the measures come to with them. */
  public record Row(List<Double> settings, List<Value> values) {}

  /**
   * Runs a sweep.
   *
   * @param overrides values for params that are not varied
   * @param names the measures to evaluate
   */
  public static Sweep run(
      ModelSource source,
      Map<String, Arithmetic> overrides,
      List<Variation> variations,
      List<String> names,
      Evaluation evaluation,
      Job job) {
    SweepModels models = new SweepModels(source, overrides, variations, names);
    double count =
        variations.stream()
            .mapToDouble(variation -> variation.values().size())
            .reduce(1, (a, b) -> a * b);
    Variation.requireRows(count);
    job.reserve((long) (count * names.size() * BYTES_A_VALUE));
    List<Measure> first = List.of();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      job.progress("sweeping", row / count);
      List<BigDecimal> settings = settings(variations, row);
      Model model = models.at(settings);
      first = row == 0 ? model.measures() : first;
      rows.add(
          new Row(
              settings.stream().map(BigDecimal::doubleValue).toList(),
              evaluation.of(model, model.measures())));
    }
    return new Sweep(List.copyOf(variations), first, Collections.unmodifiableList(rows));
  }

  private static List<BigDecimal> settings(List<Variation> variations, int row) {
    BigDecimal[] settings = new BigDecimal[variations.size()];
    int rest = row;
    for (int i = settings.length - 1; i >= 0; i--) {
      List<BigDecimal> values = variations.get(i).values();
      settings[i] = values.get(rest % values.size());
      rest /= values.size();
    }
    return List.of(settings);
  }

  /** Returns the names of the params, and then those of the measures. */
  public List<String> header() {
    return Stream.concat(
            variations.stream().map(Variation::name), measures.stream().map(Measure::name))
        .toList();
  }

  /**
   * Returns the numbers under {@link #header}; with {@code complement}, 1 - value for each
   * probability.
   */
  public List<List<Double>> numbers(boolean complement) {
    return rows.stream()
        .map(
            row ->
                Stream.concat(
                        row.settings.stream(),
                        row.values.stream().map(value -> number(value, complement)))
                    .toList())
        .toList();
  }

  static double number(Value value, boolean complement) {
    return complement ? value.complement().orElse(value.value()) : value.value();
  }

  /** Returns the name of a measure's column. */
  public static String label(Measure measure, boolean complement) {
    return (complement && measure.isProbability() ? "1 - " : "") + measure.name();
  }

  public String csv(boolean complement) {
    List<List<?>> table = new ArrayList<>();
    table.add(
        Stream.concat(
                variations.stream().map(Variation::name),
                measures.stream().map(measure -> label(measure, complement)))
            .toList());
    table.addAll(numbers(complement));
    return Csv.write(table);
  }
}
