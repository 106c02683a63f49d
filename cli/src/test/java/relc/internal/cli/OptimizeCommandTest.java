package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimizeCommandTest {
  private static final Path EXAMPLES = Path.of("..", "examples");

  @Test
  void theShoppingListSaysWhatChangesAndWhatItBrings() {
    Run run = Run.of("optimize", EXAMPLES.resolve("upgrade.rel"), "--plan", "safer");
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .containsPattern("upgrade +t +0.5 +0.7 +0.2")
        .containsPattern("after +0.240625 +0.11\\R")
        .contains("best-found", "H = ehc(s, t)");
  }

  /** The built node must not join 'all', and the upgraded link must keep its rates. */
  @Test
  void theWrittenModelGivesThePromisedNumbers(@TempDir Path folder) {
    Path model =
        Run.file(
            folder,
            "in.rel",
            "default link [mttf = 100, mttr = 3]",
            "node spare [mttf = 50, mttr = 2]",
            "link a -- b -- c -- spare -- a",
            "candidate spare [cost = 1]",
            "measure A = availability(all)",
            "measure B = mtbf(a, c)",
            "plan P {",
            "maximize A",
            "upgrade links [per = nine]",
            "option a -- b [mttf = 900, mttr = 1, cost = 0.3]",
            "budget 1.7",
            "}");
    Path written = folder.resolve("out.rel");
    Run planned = Run.of("optimize", model, "--json", "-o", written);
    Run evaluated = Run.of("eval", written, "--json");
    assertThat(planned.json("/plans/P/changes").has("spare")).isTrue();
    for (String number : List.of("/A/complement", "/B/value")) {
      assertThat(evaluated.number("/measures" + number))
          .isCloseTo(planned.number("/plans/P/after" + number), withinPercentage(1e-10));
    }
  }

  @Test
  void anInfeasiblePlanPrintsItsJsonAndWritesNothing(@TempDir Path folder) {
    Path model =
        Run.file(
            folder,
            "in.rel",
            "link s -- t [p = 0.9]",
            "measure R = reliability(s, t)",
            "plan P {",
            "minimize cost",
            "upgrade links [max = 0.95]",
            "require R >= 0.99",
            "}");
    Run run = Run.of("optimize", model, "--json", "-o", folder.resolve("out.rel"));
    assertThat(run.exit()).isEqualTo(ExitCode.INFEASIBLE);
    assertThat(run.json("/plans/P/status").asText()).isEqualTo("infeasible");
    assertThat(folder.resolve("out.rel")).doesNotExist();
    assertThat(Run.of("optimize", model).out())
        .contains("proved: no plan", "misses R >= 0.99: it gives 0.95");
  }

  @Test
  void theFrontierIsInTheJson() {
    Run run =
        Run.of(
            "optimize",
            EXAMPLES.resolve("spare-nodes-a.rel"),
            "--plan",
            "three",
            "--frontier",
            "--json");
    assertThat(run.number("/plans/three/frontier/1/after/R/value"))
        .isCloseTo(0.62710038, within(1e-12));
    assertThat(run.number("/plans/three/frontier/6/after/R/value"))
        .isCloseTo(0.9424698554275, within(1e-12));
  }

  @Test
  void whatCannotBeDoneIsSaid(@TempDir Path folder) {
    Path plans = EXAMPLES.resolve("upgrade.rel");
    Map<String, Run> runs =
        Map.of(
            "has no plan", Run.of("optimize", EXAMPLES.resolve("bridge.rel")),
            "safer", Run.of("optimize", plans, "--plan", "safe"),
            "--plan faster", Run.of("optimize", plans, "-o", folder.resolve("out.rel")),
            "--steps", Run.of("optimize", plans, "--frontier", "--steps", 0));
    runs.forEach(
        (words, run) -> {
          assertThat(run.exit()).isEqualTo(ExitCode.BAD_INPUT);
          assertThat(run.err()).contains(words);
        });
  }
}
