package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmitCommandTest {
  @TempDir Path folder;

  private Path model() {
    return Run.file(
        folder,
        "two-links.rel",
        "link a: s -- m [p = 0.9]",
        "link b: m -- t [p = 0.9]",
        "measure R = reliability(s, t)",
        "plan x {",
        "maximize R",
        "upgrade links",
        "}");
  }

  @Test
  void theFileNamesTheLanguageAndTheClass() throws IOException {
    Path target = folder.resolve("Backbone.java");
    assertThat(Run.of("emit", model(), "-o", target, "--package", "org.example").exit()).isZero();
    assertThat(Files.readString(target))
        .startsWith("package org.example;")
        .contains("public final class Backbone {");
    assertThat(Run.of("emit", model(), "--lang", "java").out()).contains("class TwoLinks {");
    assertThat(Run.of("emit", model()).out()).containsPattern("R = (pa\\*pb|pb\\*pa)\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--class, int, name of the class",
    "--package, a..b, name of a package",
    "--plan, x, --lang matlab",
    "--plan, y, no plan 'y'"
  })
  void refusesWhatCannotWork(String option, String value, String message) {
    Run run = Run.of("emit", model(), option, value);
    assertThat(run.exit()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains(message);
  }
}
