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

class EvalCommandTest {
  @TempDir Path folder;

  private Path bridge() {
    return Run.file(
        folder,
        "bridge.rel",
        "param up = 0.9",
        "default link [p = up]",
        "link s -- a -- t",
        "link s -- b -- t",
        "link a -- b",
        "measure R = reliability(s, t)",
        "measure H = ehc(s, t)");
  }

  @Test
  void theTableGivesNinesAndDowntime() {
    assertThat(Run.of("eval", bridge()).out())
        .contains("4 nodes, 5 links")
        .containsPattern("R = reliability\\(s, t\\) +0.97848 +0.02152 +1.66 +7.85 d")
        .contains("2.014901 hops");
  }

  @Test
  void setOverridesAParam() {
    assertThat(Run.of("eval", bridge(), "--set", "up=50%", "--json").number("/measures/R/value"))
        .isCloseTo(0.5, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "--set,down=1,no param 'down'",
    "--set,'up=0,5',decimal comma",
    "--measure,r,did you mean 'R'",
    "--threads,0,--threads",
    "--backend,zdd,zdd",
    "--link-p,0.9,graph files",
    "--jsn,x,--json"
  })
  void badUsageIsNamed(String option, String value, String message) {
    Run run = Run.of("eval", bridge(), option, value);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message, "hint:");
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    Path model = bridge();
    assertThat(Run.of("eval", model, "-o", model).exit()).isEqualTo(2);
    assertThat(Files.readString(model)).startsWith("param up");
  }
}
