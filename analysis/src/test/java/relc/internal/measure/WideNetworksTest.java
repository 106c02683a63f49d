package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.race.Truncation;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.importance.Importance;
import relc.internal.importer.GraphFiles;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;
import relc.internal.quantity.Quantities;
import relc.internal.resolve.Dialect;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Setting;
import relc.internal.source.Source;
import relc.internal.sweep.Sweep;
import relc.internal.sweep.Variation;
import relc.internal.testkit.Models;

/** Holds every analysis over formulas that leave out states against the same over exact ones. */
class WideNetworksTest {
  private static final double TOLERANCE = 1e-4;
  private static final Measures EXACT =
      new Measures(new BddBackend(), Tolerance.EXACT, Job.unlimited());
  private static final Measures BOUNDED =
      new Measures(
          BddBackend.favouring(Truncation.class), Tolerance.of(TOLERANCE), Job.unlimited());

  private static final Model GRID =
      Models.parse(
          Quantities.ALL,
          "default link [mttf = 1000, mttr = 2]",
          Models.grid(4, 5),
          "link 20 -- end",
          "node 8 [mttf = 5000, mttr = 1]",
          "measure R = availability(2, end)",
          "measure All = reliability(all) [time = 3]",
          "measure H = ehc(2, 19)",
          "measure Near = availability(2, 19) [hops = 7]",
          "measure Life = mttf(2, 19)",
          "measure Cycle = mtbf(2, 19)");

  private static void assertWithin(double truth, Value.Bounds bounds) {
    assertThat(
            Double.isNaN(truth)
                || (truth >= bounds.low() - 1e-12 * Math.abs(truth) - 1e-15
                    && truth <= bounds.high() + 1e-12 * Math.abs(truth) + 1e-15))
        .as("%s in %s", truth, bounds)
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "All", "H", "Near", "Life", "Cycle"})
  void aCompiledMeasureMeetsTheToleranceWhereverItIsAsked(String name) {
    Measure measure = GRID.measure(name);
    CompiledMeasure bounded = BOUNDED.compile(GRID, measure);
    CompiledMeasure exact = EXACT.compile(GRID, measure);
    assertThat(bounded.formula().isExact()).isFalse();
    for (double worse : new double[] {1, 30, 0.01}) {
      Failure[] laws = Laws.of(GRID.network());
      Arrays.setAll(
          laws,
          id ->
              laws[id] instanceof Failure.Repairable rates
                  ? new Failure.Repairable(worse * rates.lambda(), rates.mu())
                  : laws[id]);
      Value value = bounded.evaluate(laws);
      assertWithin(exact.evaluate(laws).value(), value.range());
      assertThat(Tolerance.reached(value, measure.unit())).isLessThanOrEqualTo(TOLERANCE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "All", "H", "Near"})
  void everyRatingIsWithinItsMargins(String name) {
    Map<Integer, Importance.Entry> truth =
        Importance.of(GRID, GRID.measure(name), EXACT).entries().stream()
            .collect(Collectors.toMap(Importance.Entry::id, entry -> entry));
    List<Importance.Entry> entries = Importance.of(GRID, GRID.measure(name), BOUNDED).entries();
    assertThat(entries)
        .hasSize(truth.size())
        .allSatisfy(
            entry -> {
              Importance.Entry exact = truth.get(entry.id());
              assertWithin(exact.birnbaum(), entry.ranges().birnbaum());
              assertWithin(exact.criticality(), entry.ranges().criticality());
              assertWithin(exact.raw(), entry.ranges().raw());
              assertWithin(exact.rrw(), entry.ranges().rrw());
              assertWithin(exact.without(), entry.ranges().without());
            });
    Importance.Entry first = entries.get(0);
    assertThat(first.birnbaum()).isCloseTo(truth.get(first.id()).birnbaum(), within(TOLERANCE));
  }

  @Test
  void aSweepChecksTheGapOfEachRow() {
    ModelSource source =
        ModelSource.parse(
            new Source(
                "m",
                "param up = 0.999\ndefault link [p = up]\n"
                    + Models.grid(4, 4)
                    + "measure R = reliability(1, 16)"),
            Path.of(""),
            new Dialect(Quantities.ALL, new GraphFiles()));
    Function<Measures, List<Sweep.Row>> rows =
        measures ->
            Sweep.run(
                    source,
                    Map.of(),
                    List.of(Variation.parse("up=0.999,0.9,0.5")),
                    List.of("R"),
                    (answers, varied) -> answers.of(varied, varied.measures()),
                    measures)
                .rows();
    List<Sweep.Row> exact = rows.apply(EXACT);
    List<Sweep.Row> bounded = rows.apply(BOUNDED);
    for (int i = 0; i < exact.size(); i++) {
      assertWithin(exact.get(i).values().get(0).value(), bounded.get(i).values().get(0).range());
      assertThat(Tolerance.reached(bounded.get(i).values().get(0), Unit.PROBABILITY))
          .isLessThanOrEqualTo(TOLERANCE);
    }
  }

  @Test
  void whatIsOutOfReachGivesItsBoundsAndAToleranceThatDoes() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [p = 0.96]",
            Models.grid(24, 24),
            "measure R = reliability(1, 576)");
    TooLargeException failure =
        catchThrowableOfType(
            TooLargeException.class,
            () ->
                new Measures(new BddBackend(), Tolerance.EXACT, Job.unlimited())
                    .evaluate(model, model.measure("R")));
    Matcher advice =
        Pattern.compile("best bounds reached are 0\\.99.*'tolerance = (\\S+)' would do")
            .matcher(Setting.spell(failure.hint(), Setting.PLAIN));
    assertThat(advice.find()).as(failure.hint()).isTrue();
    Value value =
        new Measures(
                new BddBackend(),
                Tolerance.of(Double.parseDouble(advice.group(1))),
                Job.unlimited())
            .evaluate(model, model.measure("R"));
    // The two corners alone fail with 2 q^2 + 4 q^3 and a little more.
    assertThat(3.456e-3)
        .isBetween(0.99 * value.range().complementLow(), 1.01 * value.range().complementHigh());
  }
}
