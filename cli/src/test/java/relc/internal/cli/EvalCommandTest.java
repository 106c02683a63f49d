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
  void theTableGivesNines() {
    assertThat(Run.of("eval", bridge()).out())
        .contains("4 nodes, 5 links")
        .containsPattern("R = reliability\\(s, t\\) +0.97848 +0.02152 +1.66\\R")
        .contains("2.014901 hops");
  }

  @Test
  void onlyAShareOfTheTimeHasADowntime() throws IOException {
    String once = "link s -- t [p = 0.9]\nmeasure R = reliability(s, t)\n";
    Path file = folder.resolve("once.rel");
    Path csv = folder.resolve("once.csv");
    Files.writeString(file, once);
    assertThat(Run.of("eval", file.toString()).out()).doesNotContain("downtime");
    Run.of("eval", file.toString(), "-o", csv.toString());
    assertThat(csv).content().contains(",52560");
    for (String share :
        List.of(
            once.replace("reliability", "availability"),
            once.replace("p = 0.9", "mttf = 9, mttr = 1"))) {
      Files.writeString(file, share);
      assertThat(Run.of("eval", file.toString()).out()).contains("downtime a year", "36.5 d");
    }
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
