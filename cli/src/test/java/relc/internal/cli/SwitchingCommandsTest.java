package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands on a feeder s -- a -- b with a switch before its tail, whose values are products. */
class SwitchingCommandsTest {
  private static final String FEEDER =
      """
      param wait = 1
      default link [lambda = 0.01, mttr = 5, switching = wait]
      link head: s -- a
      link tail: a -- b
      breaker head at s
      switch tail at a
      candidate fuse tail at a [cost = 3]
      terminals loads = a, b
      measure Fed = served(n, s) for n in loads
      measure Outages = frequency(served(n, s)) for n in loads
      """;

  /** Each line is up for 100 hours of 105, and a has no supply while the tail is faulted. */
  private static final double UP = 100 / 105.0;

  private static final double A = UP * 104 / 105;

  @TempDir Path folder;

  private Path model() {
    return Run.file(folder, "feeder.rel", FEEDER);
  }

  @Test
  void familiesOverTheSameRowsShareATableAndTheLinesOfACsv() throws IOException {
    assertThat(Run.of("eval", model()).out())
        .containsOnlyOnce("worst first")
        .containsPattern("Fed +Outages +interruptions a year +hours a year +hours each")
        .containsPattern("\nb +0\\.907\\d+ +0\\.0181\\d+ +158\\.9 +814\\.4 +5\\.125\n");
    Run.of("eval", model(), "-o", folder.resolve("rows.csv"));
    List<String> lines = Files.readAllLines(folder.resolve("rows.csv"));
    assertThat(lines.get(0))
        .endsWith(",value_Fed,value_Outages,interruptions_a_year,hours_a_year,hours_each");
    assertThat(Double.parseDouble(lines.get(1).replaceAll(".*,", "")))
        .isCloseTo(5.125, within(1e-12));
  }

  @Test
  void checkListsTheZones() {
    Run run = Run.of("check", model(), "--json");
    assertThat(run.json("/devices").toString())
        .isEqualTo("[\"breaker head at s\",\"switch tail at a\"]");
    assertThat(run.json("/zones/2").toString())
        .isEqualTo(
            "{\"protection_zone\":2,\"isolation_zone\":3,\"nodes\":[\"b\"],\"links\":[\"tail\"]}");
    assertThat(Run.of("check", model()).out()).contains("1 breaker, 1 switch");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rel", "graphml", "dot"})
  void aConvertedModelKeepsItsDevices(String ending) {
    Path converted = folder.resolve("converted." + ending);
    Run.of("convert", model(), "-o", converted);
    Run run = Run.of("eval", converted, "--json");
    assertThat(run.number("/measures/Fed/rows/a/value")).isCloseTo(A, within(1e-14));
    assertThat(Run.of("check", converted, "--json").number("/network/candidates")).isEqualTo(1);
  }

  @Test
  void aSweepCrossesFromNoFaultedStageToOne() {
    List<String> lines =
        Run.of("sweep", model(), "--vary", "wait=0,1", "--measure", "Fed").out().lines().toList();
    assertThat(Double.parseDouble(lines.get(1).substring(2)))
        .isCloseTo((UP + UP * UP) / 2, within(1e-14));
    assertThat(Double.parseDouble(lines.get(2).substring(2)))
        .isCloseTo((A + UP * UP) / 2, within(1e-14));
  }

  @Test
  void weakPointsAreRealComponents() {
    Run run = Run.of("importance", model(), "--measure", "Fed");
    assertThat(run.out())
        .contains("\nhead ", "\ntail ")
        .doesNotContain("breaker", "switch", "zone");
  }

  @Test
  void theReportDrawsTheDevices() throws IOException {
    Run.of("report", model(), "-o", folder.resolve("page.html"));
    assertThat(Files.readString(folder.resolve("page.html")))
        .contains(
            "<path class=\"device breaker\"", "<path class=\"device switch\"", "<option>Zones")
        .doesNotContain("<path class=\"device fuse");
  }
}
