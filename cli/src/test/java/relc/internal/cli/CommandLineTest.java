package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all commands have in common. */
class CommandLineTest {
  @TempDir Path folder;

  private Path triangle() {
    return Run.file(folder, "triangle.edges", "a b", "b c", "c a");
  }

  private Path model(String... lines) {
    return Run.file(folder, "m.rel", lines);
  }

  @Test
  void helpIsACommandToo() {
    assertThat(Run.of("help")).isEqualTo(Run.of("--help"));
    assertThat(Run.of("help", "cuts").out()).contains("--order");
    assertThat(Run.of("frobnicate").err()).contains("check, eval", "convert, report");
  }

  @Test
  void choicesAreListedAsTheyAreTyped() {
    assertThat(Run.of("eval", triangle(), "--backend", "zdd").err())
        .contains("--backend must be one of auto, bdd, sdp, but is 'zdd'");
  }

  @Test
  void anImportIsNeverOverwritten() throws IOException {
    Path imported = triangle();
    Path model = model("import \"triangle.edges\"", "measure R = reliability(all)");
    assertThat(Run.of("convert", model, "--as", "dot", "-o", imported).exit()).isEqualTo(2);
    assertThat(Files.readAllLines(imported)).containsExactly("a b", "b c", "c a");
  }

  @Test
  void aMissingFolderIsFoundBeforeAnyResult() {
    Path model =
        model("link a -- b [p = 0.5]", "measure R = reliability(all)", "plan P { maximize R }");
    Run run = Run.of("optimize", model, "-o", folder.resolve("missing/out.rel"));
    assertThat(run.err()).contains("its folder does not exist");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "convert", "survive", "route --sink a"})
  void anUnknownMeasureIsNeverIgnored(String command) {
    Stream<Object> rest = Stream.of(triangle(), "--measure", "Z");
    Run run = Run.of(Stream.concat(Stream.of(command.split(" ")), rest).toArray());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("has no measure 'Z'");
  }

  @Test
  void convertKeepsTheChosenMeasuresAndTheirPlans() {
    Path model =
        model(
            "link a -- b [p = 0.5]",
            "measure R = reliability(a, b)",
            "measure H = ehc(a, b)",
            "plan safer { maximize R }",
            "plan faster { minimize H }");
    assertThat(Run.of("convert", model, "--measure", "H").out())
        .contains("measure H", "faster")
        .doesNotContain("measure R", "safer");
  }

  @Test
  void setGivesAGraphFileTheParamsThatItsFlagsUse() {
    assertThat(
            Run.of("eval", triangle(), "--link-p", "1 - down", "--set", "down=0.1", "--json")
                .number("/measures/R/value"))
        .isCloseTo(0.972, within(1e-15));
    assertThat(Run.of("eval", triangle(), "--link-p", "0.9", "--set", "up=0.1").err())
        .contains("no param 'up'", "--link-p up");
  }

  @Test
  void theHeadingCountsCandidates() {
    Path model =
        model(
            "link a -- b -- c -- d -- a [p = 0.5]",
            "candidate d, a -- c, b -- d",
            "measure R = reliability(a, b, d)");
    assertThat(Run.of("eval", model).out())
        .contains("4 nodes (1 candidate), 6 links (2 candidates)", "R = reliability(a, b, d)");
  }

  @Test
  void aHintDoesNotSuggestTheFaultyWord() {
    assertThat(Run.of("eval", triangle(), "--node-p", "x").err())
        .contains("node 'a' has no 'x'")
        .doesNotContain("did you mean");
    assertThat(Run.of("check", model("# Nothing yet.")).err()).contains("has no nodes");
  }

  @Test
  void wideLettersKeepTheColumnsInLine() {
    Consumer<Output> result =
        out -> {
          Output.Table table = out.table();
          table.add().cell("node", "東京").cell("p", "1");
          table.add().cell("node", "Ulm").cell("p", "2");
        };
    assertThat(Output.of(Output.Format.TEXT, result)).endsWith("東京  1\nUlm   2\n");
  }

  @Test
  void aPlanUnderCorrelatedShadowingIsFoundOnSamplesAndNeverOptimal() {
    Path model =
        model(
            "node s [x = 0, y = 0]",
            "node t [x = 100, y = 0]",
            "node between [x = 50, y = 0]",
            "node aside [x = 50, y = 300]",
            "candidate aside, between",
            "radio shadowing [power = 0, sensitivity = -90, loss = 36, exponent = 3, sigma = 6, decorrelation = 20]",
            "measure R = reliability(s, t)",
            "plan P {",
            "maximize R",
            "limit 1",
            "}");
    Run run = Run.of("optimize", model, "--json", "--tolerance", "0.02");
    assertThat(run.json("/plans/P/status").asText()).isEqualTo("best-found");
    assertThat(run.json("/plans/P/sampled").asBoolean()).isTrue();
    assertThat(run.json("/plans/P/purchases/0/component").asText()).isEqualTo("between");
    assertThat(run.json("/plans/P/after/R/grade").asText()).isEqualTo("estimate");
    assertThat(run.number("/plans/P/after/R/low"))
        .isGreaterThan(run.number("/plans/P/before/R/high"));
  }

  @Test
  void aPlanStandsIfItsPartLacksARateThatAnotherMeasureNeeds() {
    Path model =
        model(
            "link a -- b [mttf = 10, mttr = 1]",
            "measure F = availability(a, b)",
            "measure B = mtbf(a, b)",
            "plan P {",
            "maximize F",
            "option links [p = 0.99]",
            "}");
    Run run = Run.of("optimize", model, "--json");
    assertThat(run.number("/plans/P/after/F/value")).isCloseTo(0.99, within(1e-15));
    assertThat(run.json("/plans/P/after/B/reason").asText())
        .startsWith("as bought, link 'a--b' has a probability but no failure rate");
  }

  @ParameterizedTest
  @CsvSource({"'lambda = 1e308, mu = 1e308', 0.5", "lambda = 0, 1"})
  void extremeRatesHaveOneLongRunProbabilityInEveryCommand(String rates, double p) {
    Path model = model("link a -> b [" + rates + "]", "measure U = urf(a, b)");
    assertThat(Run.of("eval", model, "--json").number("/measures/U/value")).isEqualTo(p);
    assertThat(Run.of("route", model, "--sink", "b", "--json").number("/mean")).isEqualTo(p);
  }

  @Test
  void sweepVariesTheDefaultsOfAGraphFile() {
    assertThat(Run.of("sweep", triangle(), "--link-p", "p", "--vary", "p=0:1:0.5").out().lines())
        .containsExactly("p,R", "0,0", "0.5,0.5", "1,1");
    assertThat(Run.of("sweep", triangle(), "--link-p", "0.9", "--vary", "p=0:1:0.5").err())
        .contains("no param 'p'", "--link-p p");
  }
}
