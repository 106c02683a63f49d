package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sweep} and {@code rank} on models that are sampled. */
class SampledStudiesTest {
  private static final String RADIO =
      "radio shadowing [power = power, sensitivity = -90, exponent = 3, sigma = 8, decorrelation = 2]";

  @TempDir Path folder;

  @Test
  void aSweepSharesItsRandomNumbersWithSimulateAndAmongItsRows() {
    Path model =
        Run.file(
            folder,
            "pair.rel",
            "param power = -20",
            "node a [x = 0, y = 0]",
            "node b [x = 10, y = 0]",
            RADIO,
            "measure R = reliability(all)");
    Run sweep = Run.of("sweep", model, "--vary", "power=-20:-19:0.05", "--samples", 500, "--json");
    assertThat(sweep.number("/rows/0/R"))
        .isEqualTo(
            Run.of("simulate", model, "--samples", 500, "--json").number("/measures/R/value"));
    assertThat(0.5).isBetween(sweep.number("/rows/0/R_low"), sweep.number("/rows/0/R_high"));
    // Each step adds a ninth of the standard error, so independent rows would not be in order.
    assertThat(
            IntStream.rangeClosed(0, 20)
                .mapToObj(row -> sweep.number("/rows/" + row + "/R"))
                .toList())
        .isSorted();
    assertThat(sweep.number("/rows/20/R")).isGreaterThan(sweep.number("/rows/0/R"));
  }

  @Test
  void aSweepSamplesOnlyWhereItMustOrIsAskedTo() {
    Path model =
        Run.file(
            folder,
            "relays.rel",
            "param n = 0",
            "node a [x = 0, y = 0]",
            "node b [x = 1, y = 0]",
            "scatter r [count = n, width = 1, height = 0]",
            "radio disk [range = 1]",
            "default link [p = 0.5]",
            "measure R = reliability(a, b)");
    Run mixed = Run.of("sweep", model, "--vary", "n=0,1", "--complement");
    assertThat(mixed.out())
        .startsWith("n,1 - R,1 - R_low,1 - R_high,R_grade\n0,0.5,0.5,0.5,exact\n1,0.37");
    assertThat(Run.of("sweep", model, "--vary", "n=0").out()).isEqualTo("n,R\n0,0.5\n");
    assertThat(
            Run.of("sweep", model, "--vary", "n=0", "--samples", 100, "--json")
                .number("/rows/0/R_low"))
        .isLessThan(0.5);
  }

  @Test
  void rankWeighsCandidatesThatOnlyTheRadioLinks() {
    Path model =
        Run.file(
            folder,
            "sites.rel",
            "param power = -15",
            "node a [x = 0, y = 0]",
            "node b [x = 20, y = 0]",
            "node middle [x = 10, y = 0]",
            "node far [x = 500, y = 0]",
            "link a -- far",
            "candidate middle, far",
            RADIO,
            "measure R = reliability(a, b)");
    Run run = Run.of("rank", model, "--samples", 2000, "--json");
    assertThat(run.json("/stages/0/build/0").asText()).isEqualTo("middle");
    assertThat(run.number("/stages/0/low")).isGreaterThan(run.number("/before/high"));
    assertThat(run.number("/stages/1/value")).isEqualTo(run.number("/stages/0/value"));
  }

  @Test
  void rankTellsRareFailuresApartOrSaysThatItCannot() {
    Path model =
        Run.file(
            folder,
            "rare.rel",
            "link s -- t [q = 1e-6]",
            "link good: s -- t [q = 1e-3]",
            "link poor: s -- t [q = 0.1]",
            "candidate good, poor",
            "measure R = reliability(s, t)");
    Run rare = Run.of("rank", model, "--samples", 2000, "--json");
    assertThat(rare.json("/stages/0/build").toString()).isEqualTo("[\"good\"]");
    assertThat(rare.json("/stages/0/runner_up/build/0").asText()).isEqualTo("poor");
    Run plain = Run.of("rank", model, "--samples", 2000, "--method", "plain", "--json");
    assertThat(plain.json("/stages")).isEmpty();
    assertThat(plain.json("/unranked")).hasSize(2);
    assertThat(plain.err()).contains("cannot tell", "--method auto");
  }

  @Test
  void withoutTheSparkModuleTheErrorSaysHowToGetIt() {
    Run run =
        Run.of(
            "simulate",
            Run.file(folder, "one.rel", "link a -- b [p = 0.5]", "measure R = reliability(all)"),
            "--spark",
            "local[2]");
    assertThat(run.exit()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains("-Pspark");
  }
}
