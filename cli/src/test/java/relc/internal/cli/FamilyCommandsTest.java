package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every command on a feeder, whose values are products: plant -- mill -- farm, with 10 and 30
 * customers.
 */
class FamilyCommandsTest {
  private static final String FEEDER =
      """
    param up = 0.9
    attribute customers
    node mill [customers = 10]
    node farm [customers = 30]
    link plant -- mill [p = up]
    link mill -- farm [p = 0.8]
    candidate plant -- farm [p = 0.5, cost = 2]
    candidate shed [cost = 1]
    node shed
    link shed -- plant
    terminals homes = nodes where customers > 0
    measure Fed = served(n, plant) for n in homes [weight = customers]
    measure Dark = weight(Fed) * (1 - Fed)
    measure Worst = worst(Fed)
    measure Far = ehc(a, b) for a, b in pairs
    plan less {
      minimize Dark
      option links [p = 0.99, cost = 2]
      budget 2
    }
    """;

  @TempDir Path folder;

  private Path model() {
    return Run.file(folder, "feeder.rel", FEEDER);
  }

  private static void assertClose(double got, double wanted) {
    assertThat(got).isCloseTo(wanted, within(1e-12));
  }

  @Test
  void evalListsTheWorstRowsFirst() throws IOException {
    Run run = Run.of("eval", model(), "--json");
    assertThat(run.json("/measures/Fed/rows").fieldNames())
        .toIterable()
        .containsExactly("farm", "mill");
    assertClose(run.number("/measures/Fed/value"), (10 * 0.9 + 30 * 0.72) / 40);
    assertClose(run.number("/measures/Dark/value"), 9.4);
    assertClose(run.number("/measures/Worst/complement"), 0.28);
    assertClose(run.number("/measures/Far/rows/farm->plant/value"), 2);
    assertThat(Run.of("eval", model(), "--measure", "Fed", "--top", 1).out())
        .contains("\nfarm ", "Not shown: 1 row")
        .doesNotContain("\nmill ");
    Run.of("eval", model(), "--measure", "Fed", "-o", folder.resolve("rows.csv"));
    assertThat(Files.readAllLines(folder.resolve("rows.csv")))
        .hasSize(3)
        .last()
        .asString()
        .startsWith("Fed,mill,10,0.9,0.1,1,52560,");
  }

  @Test
  void importanceGivesWhatEachLinkCosts() {
    Run run = Run.of("importance", model(), "--json");
    assertClose(run.number("/measures/Dark/mill--farm/contribution"), 30 * 0.9 * 0.2);
    assertClose(run.number("/measures/Fed/mill--farm/contribution") / 8760, 30 * 0.9 * 0.2);
    assertClose(run.number("/measures/Dark/plant--mill/without"), 40);
  }

  @Test
  void plansRankingsAndSweepsTakeArithmetic() {
    Run plan = Run.of("optimize", model(), "--json");
    assertThat(plan.json("/plans/less/status").asText()).isEqualTo("optimal");
    assertClose(plan.number("/plans/less/after/Dark/value"), 10 * 0.1 + 30 * (1 - 0.9 * 0.99));
    assertThat(
            Run.of("rank", model(), "--measure", "Dark", "--json")
                .json("/stages/0/build/0")
                .asText())
        .isEqualTo("plant--farm");
    Run sweep = Run.of("sweep", model(), "--vary", "up=0.5,1", "--json");
    assertClose(sweep.number("/rows/0/Dark"), 23);
    assertClose(sweep.number("/rows/1/Worst"), 0.8);
  }

  @Test
  void simulatedIntervalsHoldTheTruth() {
    int[] held = new int[3];
    for (int seed = 0; seed < 40; seed++) {
      Run run = Run.of("simulate", model(), "--json", "--samples", 400, "--seed", seed);
      List<String> keys = List.of("Dark", "Worst", "Fed/rows/mill");
      double[] truth = {9.4, 0.72, 0.9};
      for (int i = 0; i < held.length; i++) {
        held[i] +=
            run.number("/measures/" + keys.get(i) + "/low") <= truth[i]
                    && truth[i] <= run.number("/measures/" + keys.get(i) + "/high")
                ? 1
                : 0;
      }
    }
    assertThat(Arrays.stream(held).min().orElseThrow()).isGreaterThanOrEqualTo(35);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rel", "graphml", "dot"})
  void aConvertedModelHasTheSameRows(String format) {
    Path converted = folder.resolve("converted." + format);
    assertThat(Run.of("convert", model(), "-o", converted).exit()).isZero();
    assertThat(Run.of("eval", converted, "--json").json("/measures"))
        .isEqualTo(Run.of("eval", model(), "--json").json("/measures"));
    assertThat(Run.of("convert", model(), "--measure", "Dark").out())
        .contains("measure Fed")
        .doesNotContain("Worst");
  }

  @Test
  void flagsMakeFamiliesOfAGraphFile() {
    Path file = Run.file(folder, "chain.edges", "a b", "b c");
    assertClose(
        Run.of("eval", file, "--link-p", 0.5, "--gateways", "a", "--json")
            .number("/measures/R/value"),
        1.75 / 3);
    assertClose(
        Run.of(
                "eval",
                file,
                "--link-p",
                0.5,
                "--gateways",
                "a,c",
                "--terminals",
                "b",
                "--ehc",
                "--json")
            .number("/measures/H/value"),
        1);
    assertClose(
        Run.of("eval", file, "--link-p", 0.5, "--pairs", "--json")
            .number("/measures/R/rows/a->c/value"),
        0.25);
    assertThat(Run.of("eval", file, "--link-p", 0.5, "--demands").err()).contains("has no rows");
    assertThat(Run.of("eval", file, "--pairs", "--demands").exit()).isEqualTo(ExitCode.BAD_INPUT);
  }

  @Test
  void aFamilyHasCutsButNoPolynomial() {
    assertThat(Run.of("cuts", model()).out()).contains("probability  weight  components");
    assertThat(Run.of("polynomial", model()).err()).contains("has no tie sets");
  }

  @Test
  void theReportPutsThePlanBeforeTheRows() throws IOException {
    Run.of("report", model(), "-o", folder.resolve("r.html"));
    assertThat(Files.readString(folder.resolve("r.html")))
        .containsSubsequence(
            "class=\"node v4\"",
            "<summary>Figures for engineers",
            "Who is worst off",
            "<td>farm</td>",
            "<h2>Plan less")
        .doesNotContain("Left out");
  }
}
