package relc.internal.survive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.job.Job;
import relc.internal.model.Demand;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Runner;
import relc.internal.source.InputException;
import relc.internal.testkit.Models;

class SurvivabilityTest {
  private static Survival survive(int threads, OptionalDouble radius, String... lines) {
    return Survivability.of(
        Models.parse(Quantities.ALL, lines),
        new Regions(20_000, 10, radius, 1),
        Runner.local(),
        new Job(threads, null, null));
  }

  /**
   * With the epicentre at x of a line of length 1, and a radius r of at most 1/2, an end fails with
   * chance 1 - x / r.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x = 0, y = 5        | x = 8, y = 5        | 8
      lat = 0, lon = 10   | lat = 0, lon = 20   | 1111.949266
      lat = 0, lon = 175  | lat = 0, lon = -175 | 1111.949266
      """)
  void oneLinkSurvivesAsTheIntegralSays(String from, String to, double length) {
    Survival survival =
        survive(
            2,
            OptionalDouble.empty(),
            "node a [" + from + "]",
            "node b [" + to + "]",
            "link a -- b",
            "demand a -> b");
    assertThat(survival.largestRadius()).isCloseTo(length / 2, within(1e-5));
    assertThat(survival.mean().value()).isCloseTo(75, within(1.0));
    assertThat(survival.rfs().get(0)).isEqualTo(1);
    assertThat(survival.rfs().subList(1, 101))
        .allMatch(chance -> Math.abs(100 * chance - survival.mean().value()) < 1e-9);
    assertThat(List.of(survival.pfrs().get(20), survival.pfrs().get(30), survival.pfrs().get(100)))
        .containsExactly(0, 100, 100);
    for (Survival.AtRadius at : survival.epfd()) {
      assertThat(at.mean().value()).isCloseTo(100 * (1 - at.radius() / length), within(5.0));
    }
  }

  @Test
  void aRadiusHoldsForEveryRegion() {
    // Both ends are up with chance x (1 - x), whose mean is 1/6.
    Survival survival =
        survive(
            1,
            OptionalDouble.of(1),
            "node a [x = 0, y = 0]",
            "node b [x = 1, y = 0]",
            "link a -- b");
    assertThat(survival.mean().value()).isCloseTo(100 / 6.0, within(1.0));
    assertThat(survival.epfd()).containsExactly(new Survival.AtRadius(1, survival.mean()));
    assertThat(survival.notes()).singleElement().asString().contains("no demand");
  }

  @Test
  void threadsChangeNoDigit() {
    String model =
        IntStream.range(0, 9)
                .mapToObj(i -> "node n" + i + " [x = " + i % 3 + ", y = " + i / 3 + "]\n")
                .collect(Collectors.joining())
            + "radio disk [range = 1]\ndefault link [capacity = 3.3]\ndemand all [share = 0.25, volume = 0.7]";
    Survival survival = survive(1, OptionalDouble.empty(), model);
    assertThat(survive(3, OptionalDouble.empty(), model)).isEqualTo(survival);
    assertThat(survival.sets()).isEqualTo(10);
    assertThat(survival.demands()).isEqualTo(18);
  }

  @Test
  void everyPairIsDrawnEquallyOften() {
    Traffic traffic = new Traffic(List.of(new Demand.All(0.25, 1)), new int[] {0, 1, 2, 3});
    int[] counts = new int[16];
    for (int set = 0; set < 4000; set++) {
      traffic.draw(1, set, new Draws(), (from, to, volume) -> counts[4 * from + to]++);
    }
    assertThat(Arrays.stream(counts).sum()).isEqualTo(3 * 4000);
    IntStream.range(0, 16)
        .forEach(pair -> assertThat(counts[pair]).isCloseTo(pair % 5 == 0 ? 0 : 1000, within(100)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      link a -- b                                                          | none for b
      node b [lat = 1, lon = 1]                                            | no distance
      node b [x = 1, y = 1]                                                | carries none
      scatter r [count = 1, width = 1, height = 1]; radio disk [range = 1] | stay the same
      """)
  void whatCannotBeSampledIsRefused(String lines, String message) {
    assertThatThrownBy(
            () ->
                survive(
                    1, OptionalDouble.empty(), "node a [x = 0, y = 0]", lines.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
