package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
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
  void importanceSaysWhichMeasuresItLeavesOut() {
    Run all = Run.of("importance", model(), "--json");
    assertThat(all.err()).contains("'T' is left out");
    assertThat(all.number("/measures/R/b/without")).isCloseTo(0.9999 * 0.9, within(1e-15));
    assertThat(all.json("/most_vulnerable/R").toString()).isEqualTo("[\"a\"]");
    assertThat(Run.of("importance", model(), "--measure", "T").exit())
        .isEqualTo(ExitCode.BAD_INPUT);
  }
}
