package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir Path folder;

  private Path bridge() {
    return Run.file(
        folder,
        "bridge.rel",
        "param down = 0.1",
        "default link [q = down]",
        "link s -- a -- t",
        "link s -- b -- t",
        "link a -- b",
        "measure R = reliability(s, t)",
        "measure H = ehc(s, t)");
  }

  @Test
  void printsEstimatesWithTheirIntervalsAndMethods() {
    Run run = Run.of("simulate", bridge(), "--samples", "2e4", "--seed", 5, "--json");
    assertThat(run.number("/samples")).isEqualTo(20_000);
    assertThat(run.number("/seed")).isEqualTo(5);
    assertThat(0.97848).isBetween(run.number("/measures/R/low"), run.number("/measures/R/high"));
    assertThat(run.number("/measures/H/distribution/2")).isCloseTo(0.9639, within(0.005));
    assertThat(
            Run.of("simulate", bridge(), "--set", "down=1e-9", "--samples", 5000, "--measure", "R")
                .out())
        .contains("splitting")
        .containsPattern("1 - [12]\\.?\\d*e-18");
  }

  @Test
  void warnsWhenTheRelativeErrorIsNotReached() {
    Run run =
        Run.of(
            "simulate", bridge(), "--relative-error", "0.1%", "--samples", 1000, "--measure", "R");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("did not reach the relative error");
  }

  @ParameterizedTest
  @CsvSource({
    "--samples, 0",
    "--samples, 1.5",
    "--relative-error, 0",
    "--relative-error, many",
    "--method, splitting"
  })
  void refusesBadOptions(String option, String value) {
    assertThat(Run.of("simulate", bridge(), option, value).exit()).isEqualTo(ExitCode.BAD_INPUT);
  }

  @Test
  void surviveWritesItsCurves() throws IOException {
    Path model =
        Run.file(
            folder,
            "line.rel",
            "node a [x = 0, y = 0]",
            "node b [x = 1, y = 0]",
            "link a -- b",
            "demand all");
    Run run =
        Run.of("survive", model, "--samples", 1000, "--json", "-o", folder.resolve("curves.csv"));
    assertThat(run.err()).doesNotContain("warning");
    assertThat(run.json("/rfs").size()).isEqualTo(101);
    assertThat(Files.readAllLines(folder.resolve("curves.csv")))
        .hasSize(1 + 101 + 101 + 11)
        .contains("rfs,100," + run.number("/rfs/100"), "epfd,0,100");
    Run.of("survive", model, "--samples", 1000, "-o", folder.resolve("curves.svg"));
    assertThat(Files.readString(folder.resolve("curves.svg"))).contains("RFS", "PFRS", "EPFD");
    assertThat(Run.of("survive", model, "--radius", -1).exit()).isEqualTo(ExitCode.BAD_INPUT);
  }
}
