package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeakPointCommandsTest {
  @TempDir Path folder;

  private Path model() {
    return Run.file(
        folder,
        "spur.rel",
        "link s -- a [mttf = 9999, mttr = 1]",
        "default link [mttf = 9, mttr = 1]",
        "link a -- t",
        "link a -- b -- t",
        "measure R = reliability(s, t)",
        "measure T = mttf(s, t)");
  }

  @Test
  void theTablePutsASinglePointOfFailureBeforeLikelierCuts() {
    Run table = Run.of("cuts", model(), "--measure", "R", "--top", 1);
    assertThat(table.out())
        .containsSubsequence("3 minimal cuts, 1 single point", "s--a\n", "a--t, ", "Listed: 2.");
    Run json = Run.of("cuts", model(), "--json");
    assertThat(json.number("/measures/R/probabilities/0")).isCloseTo(0.01, within(1e-15));
    assertThat(json.json("/measures/R/cuts/2").toString()).isEqualTo("[\"s--a\"]");
    assertThat(json.json("/measures/T/probabilities/0").isNull()).isTrue();
    assertThat(Run.of("cuts", model(), "--order", 0).exit()).isEqualTo(ExitCode.BAD_INPUT);
  }

  @Test
  void importanceRatesAMeanTimeByWhatItLoses() {
    Run all = Run.of("importance", model(), "--json");
    // Without s--a, R(t) = x + x^2 - x^3, where x = exp(-t / 9).
    double spared = 9 + 9 / 2.0 - 9 / 3.0;
    assertThat(all.number("/measures/T/s--a/contribution"))
        .isCloseTo(all.number("/values/T/value") - spared, within(1e-12));
    assertThat(all.number("/measures/R/b/without")).isCloseTo(0.9999 * 0.9, within(1e-15));
    assertThat(all.json("/most_vulnerable/R").toString()).isEqualTo("[\"a\"]");
    assertThat(all.json("/most_vulnerable/T")).isEmpty();
  }

  @Test
  void aMeasureThatWasNotNamedDoesNotStopTheOthers() {
    Path file =
        Run.file(
            folder,
            "mixed.rel",
            "link s -- a -- t [p = 0.9]",
            "measure R = reliability(s, t)",
            "measure F = frequency(served(n, s)) for n in nodes");
    for (String command : List.of("importance", "cuts")) {
      Run all = Run.of(command, file);
      assertThat(all.exit()).isEqualTo(ExitCode.DONE);
      assertThat(all.err()).contains("'F' is left out");
      assertThat(Run.of(command, file, "--measure", "F").err()).contains("no failure rate");
    }
  }
}
