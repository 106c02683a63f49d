package relc.internal.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Answer;
import relc.internal.measure.Answers;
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
 * @param stopped why some values fall short or the last rows are missing, if so
 */
public record Sweep(
    List<Variation> variations,
    List<Measure> measures,
    List<Row> rows,
    Optional<TooLargeException> stopped) {
  /**
   * Unless the model has a param of this name, it is the time of every reliability and
   * availability.
   */
  public static final String TIME = "time";

  /** About what a value takes, with its bounds and its effort. */
  private static final int BYTES_A_VALUE = 400;

  /** Gives the answers for one resolved model. */
  public interface Evaluation {
    List<Answer> of(Answers answers, Model model);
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
      Measures on) {
    Job job = on.job();
    SweepModels models = new SweepModels(source, overrides, variations, names);
    double count =
        variations.stream()
            .mapToDouble(variation -> variation.values().size())
            .reduce(1, (a, b) -> a * b);
    Variation.requireRows(count);
    job.reserve((long) (count * names.size() * BYTES_A_VALUE));
    List<Measure> first = List.of();
    List<Row> rows = new ArrayList<>();
    Answers answers = Answers.ofVariants(on, count);
    Optional<TooLargeException> stopped = Optional.empty();
    for (int row = 0; row < count; row++) {
      Job overtime = job.overtime(Job.OVERTIME_SECONDS);
      try {
        overtime.progress("sweeping", row / count);
      } catch (TooLargeException e) {
        if (rows.isEmpty()) {
          throw job.timedOut();
        }
        stopped = stopped.or(() -> Optional.of(job.timedOut()));
        break;
      }

      List<BigDecimal> settings = settings(variations, row);
      Model model = models.at(settings);
      first = row == 0 ? model.measures() : first;
      List<Answer> found = evaluation.of(answers, model);
      stopped = stopped.or(() -> found.stream().flatMap(one -> one.stopped().stream()).findFirst());
      rows.add(
          new Row(
              settings.stream().map(BigDecimal::doubleValue).toList(),
              found.stream().map(answer -> answer.value().withRows(List.of())).toList()));
    }
    return new Sweep(List.copyOf(variations), first, Collections.unmodifiableList(rows), stopped);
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

  static double number(Value value, boolean complement) {
    return complement ? value.complement().orElse(value.value()) : value.value();
  }

  /** Returns the name of a measure's column. */
  public static String label(Measure measure, boolean complement) {
    return (complement && measure.isProbability() ? "1 - " : "") + measure.name();
  }
}
