package relc.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Circuit;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.importer.GraphFiles;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.resolve.Dialect;
import relc.internal.resolve.ModelSource;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.RelReader;

class SweepTest {
  private static final ModelSource SOURCE =
      ModelSource.parse(
          new Source(
              "test.rel",
              """
      param up = 0.9
      param rate = 1
      param limit = 3
      default link [lambda = rate, mu = 5]
      link s -- a -- t
      link s -- b -- t
      link a -- b [p = up]
      measure R = reliability(s, t) [hops = limit]
      measure H = ehc(s, t)
      """),
          Path.of(""),
          new Dialect(Quantities.ALL, new GraphFiles()));

  private final Job job = Job.unlimited();
  private final Backend backend = Backends.BDD.create();
  private int compilations;

  private Sweep sweep(List<String> names, String... vary) {
    Backend counting =
        new Backend() {
          @Override
          public Formula compile(
              Circuit circuit, boolean length, int inputs, AccuracyTarget accuracy, Job job) {
            throw new AssertionError("the model has only connections");
          }

          @Override
          public Formula.Probability reliability(Problem problem, Job job) {
            compilations++;
            return backend.reliability(problem, job);
          }

          @Override
          public Formula.HopCount hopCount(Problem problem, Job job) {
            return backend.hopCount(problem, job);
          }
        };
    return Sweep.run(
        SOURCE,
        Map.of(),
        Stream.of(vary).map(Variation::parse).toList(),
        names,
        (answers, varied) -> answers.of(varied, varied.measures()),
        new Measures(counting, job));
  }

  @Test
  void everyRowIsWhatEvalGives() {
    Sweep sweep = sweep(List.of("R", "H"), "up=0:1:0.25", "limit=1,2,3");
    assertThat(sweep.rows()).hasSize(15);
    for (Sweep.Row row : sweep.rows()) {
      Model model =
          SOURCE.resolve(
              Map.of("up", number(row.settings().get(0)), "limit", number(row.settings().get(1))));
      for (int i = 0; i < 2; i++) {
        assertThat(row.values().get(i).value())
            .isCloseTo(
                new Measures(backend, job).evaluate(model, model.measures().get(i)).value(),
                within(1e-14));
      }
    }
  }

  private static Arithmetic number(double value) {
    return RelReader.arithmetic(new Source("value", Double.toString(value)));
  }

  @Test
  void onlyANewHopLimitCompilesAgain() {
    sweep(List.of("R"), "rate=0.1:10:x10", "time=0:2:0.5", "up=0.2,0.4", "limit=2,3");
    assertThat(compilations).isEqualTo(2);
  }

  @Test
  void timeReachesTheMeasures() {
    double path = Math.exp(-2 * 0.5);
    assertThat(sweep(List.of("R"), "limit=2", "time=0.5").rows().get(0).values().get(0).value())
        .isCloseTo(path * (2 - path), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x=0.1:0.3:0.1      | 0.1 0.2 0.3
      x=1:0:-0.4         | 1 0.6 0.2
      x=0:1:0.50000000001 | 0 0.50000000001 1
      x=1e-3:1:x10       | 0.001 0.01 0.1 1
      x=99%,5            | 0.99 5
      x=2:2:1            | 2
      """)
  void rangesAreDecimal(String text, String values) {
    assertThat(
            Variation.parse(text).values().stream()
                .map(value -> value.stripTrailingZeros().toPlainString()))
        .containsExactly(values.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "up",
        "=1",
        "up=1:2",
        "up=0:1:0",
        "up=1:0:1",
        "up=a:1:1",
        "up=0:1:x2",
        "up=1:2:x1",
        "up=1:2:x0",
        "up=1,,2",
        "pu=1",
        "R=1",
        "time=-1",
        "up=2"
      })
  void badRangesAreInputErrors(String text) {
    assertThatThrownBy(() -> sweep(List.of("R"), text)).isInstanceOf(InputException.class);
  }

  @Test
  void anEndlessRangeIsTooLarge() {
    assertThatThrownBy(() -> Variation.parse("up=0:1:1e-30")).isInstanceOf(TooLargeException.class);
  }
}
