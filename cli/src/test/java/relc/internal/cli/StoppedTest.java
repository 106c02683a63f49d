package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relc.internal.testkit.Models;

/** What the commands print when the tolerance is out of reach. */
class StoppedTest {
  /** The dense part is up but for 1e-8, so that Hard is the chance of its one link to t. */
  private static final double HARD = 0.75;

  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void write() {
    model =
        Run.file(
            folder,
            "dense.rel",
            "param up = 0.75",
            "default link [p = 0.5]",
            Models.complete(30),
            "link 2 -- t [p = up]",
            "measure Hard = reliability(1, t)",
            "measure Easy = reliability(2, t)",
            "measure Sum = Hard + Easy");
  }

  private static void assertNear(Run run, String pointer, double truth) {
    assertThat(truth)
        .isBetween(run.number(pointer + "low") - 0.03, run.number(pointer + "high") + 0.03);
    assertThat(run.number(pointer + "high") - run.number(pointer + "low")).isLessThan(0.2);
  }

  /** Runs with a short timeout, or on a busy machine with one in which the output gets a word. */
  private static Run hurried(String word, Object... args) {
    for (double seconds = 0.5; ; seconds *= 4) {
      Run run =
          Run.of(
              Stream.concat(Stream.of(args), Stream.of("--json", "--timeout", seconds)).toArray());
      if ((run.out().contains(word) && !run.out().contains("reason")) || seconds > 4) {
        return run;
      }
    }
  }

  @Test
  void aTimeoutPrintsEveryMeasure() {
    Run run = hurried("estimate", "eval", model, "--tolerance", 0);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).containsOnlyOnce("the measure 'Hard'").contains("--best");
    assertThat(run.json("/stopped")).isEqualTo(run.json("/measures/Sum/stopped"));
    assertNear(run, "/measures/Hard/", HARD);
    assertNear(run, "/measures/Sum/", 2 * HARD);
    assertThat(run.json("/measures/Easy/grade").asText()).isEqualTo("exact");
    assertThat(run.json("/measures/Easy").has("stopped")).isFalse();
  }

  @Test
  void theBestAnswerExitsWithZero() {
    Run run =
        Run.of("sweep", model, "--vary", "up=0.75,0.5", "--best", "--tolerance", 0.1, "--json");
    assertThat(run.exit()).isZero();
    assertNear(run, "/rows/1/Hard_", 0.5);
    assertThat(run.json("/rows/1/Hard_grade").asText()).isNotEqualTo("exact");
    assertThat(run.number("/rows/1/Easy")).isCloseTo(0.5, within(1e-15));
  }

  @Test
  void aTimeoutKeepsTheSamples() {
    Run run = hurried("estimate", "simulate", model, "--samples", "1e11");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.json("/stopped").asText()).isEqualTo("timeout");
    assertNear(run, "/measures/Hard/", HARD);
    assertNear(run, "/measures/Easy/", HARD);
  }

  @Test
  void aModelWithoutAClosedFormGetsAnEstimateThatSaysSo() {
    Path worn =
        Run.file(
            folder,
            "worn.rel",
            "link a -- b [weibull_scale = 100, weibull_shape = 2, mttr = 1]",
            "measure First = mttf(a, b) [repair = true]");
    assertThat(Run.of("eval", worn).err()).contains("--best");
    Run run = Run.of("eval", worn, "--best", "--tolerance", 0.05);
    assertThat(run.exit()).isZero();
    // The mean of this law is 88.6.
    assertThat(run.out())
        .containsPattern("(8[5-9]|9[0-2])[.0-9]* \\(estimate\\)")
        .contains("95% interval");
  }

  @Test
  void importanceFallsBackOnSamples() {
    Run run =
        Run.of("importance", model, "--measure", "Hard", "--best", "--tolerance", 0.2, "--json");
    assertThat(run.exit()).isZero();
    assertNear(run, "/values/Hard/", HARD);
    assertNear(run, "/measures/Hard/2--t/birnbaum_", 1);
  }

  @Test
  void cutsFallBackOnTheShortOnes() {
    Run run = hurried("order", "cuts", model, "--measure", "Hard", "--best");
    assertThat(run.exit()).isZero();
    assertThat(run.json("/measures/Hard/cuts")).hasToString("[[\"2--t\"]]");
    assertThat(run.number("/measures/Hard/order")).isGreaterThanOrEqualTo(1);
  }
}
