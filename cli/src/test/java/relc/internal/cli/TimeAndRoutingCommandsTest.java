package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeAndRoutingCommandsTest {
  private static final Path EXAMPLES = Path.of("..", "examples");

  @ParameterizedTest
  @CsvSource({
    "a, 0.1, 627 692 765 841 924 942, 6 32 177 940 5008 24000",
    "a, 0.5, 23 31 43 57 76 91, 6 32 177 940 5008 24000",
    "b, 0.1, 641 711 789 875 971, 15 188 2395 29889 373106",
    "b, 0.5, 29 45 73 114 177, 15 188 2395 29889 373106"
  })
  void stagesGiveThePapersTables(String table, String down, String thousandths, String tieSets) {
    Run run =
        Run.of(
            "polynomial",
            EXAMPLES.resolve("spare-nodes-" + table + ".rel"),
            "--stages",
            "--set",
            "down=" + down,
            "--json");
    List<String> stages =
        IntStream.range(1, run.json("/measures/R/stages").size())
            .mapToObj(i -> "/measures/R/stages/" + i)
            .toList();
    assertThat(
            stages.stream()
                .map(stage -> Integer.toString((int) (1000 * run.number(stage + "/value")))))
        .containsExactly(thousandths.split(" ", -1));
    assertThat(stages.stream().map(stage -> run.json(stage + "/total").asText()))
        .containsExactly(tieSets.split(" ", -1));
  }

  @Test
  void theMinimalTieSetsAreThoseThatEnumerationGives() {
    Run run =
        Run.of(
            "polynomial", EXAMPLES.resolve("spare-nodes-b.rel"), "--stages", "--minimal", "--json");
    // The unions of a path to each access point, without those that hold another.
    assertThat(run.number("/measures/R/stages/1/minimal")).isEqualTo(6);
    assertThat(run.number("/measures/R/stages/5/new_mean_size")).isCloseTo(9.71, within(0.005));
  }

  @Test
  void aGraphFileHasAPolynomialWithoutAnyProbability() {
    Path file = EXAMPLES.resolve("nsfnet.gml");
    assertThat(Run.of("polynomial", file).out())
        .contains("21 components can fail")
        .isEqualTo(Run.of("polynomial", file, "--link-p", "0.9").out());
  }

  @Test
  void evalGivesTheCycleOfFailureAndRepair(@TempDir Path folder) {
    Path model =
        Run.file(
            folder,
            "m.rel",
            "link s -- t [mttf = 90, mttr = 10]",
            "measure B = mtbf(s, t)",
            "measure Never = mttf(s, s)");
    Run run = Run.of("eval", model, "--json");
    assertThat(run.number("/measures/B/mean_up_time")).isCloseTo(90, within(1e-12));
    assertThat(run.number("/measures/B/mean_down_time")).isCloseTo(10, within(1e-12));
    assertThat(run.number("/measures/B/failure_frequency")).isCloseTo(0.01, within(1e-16));
    assertThat(run.json("/measures/Never/value").isNull()).isTrue();
    assertThat(Run.of("eval", model).out())
        .containsPattern("mean down time +10\n")
        .contains("infinite");
  }

  @Test
  void evalGivesEveryNodeAndItsRange() {
    Run run =
        Run.of(
            "eval",
            EXAMPLES.resolve("routing-dag.rel"),
            "--per-node",
            "--uncertainty",
            "0.1",
            "--json");
    assertThat(run.number("/measures/Flood/per_node/u/range/low")).isCloseTo(0.8, within(1e-15));
    assertThat(run.number("/measures/Random/per_node/a/value"))
        .isEqualTo(run.number("/measures/Random/value"))
        .isCloseTo(0.786833, within(1e-12));
    assertThat(run.number("/measures/Best/range/high"))
        .isGreaterThan(run.number("/measures/Best/value"));
  }

  @Test
  void sweepWritesCsvAndAChart(@TempDir Path folder) {
    Path chart = folder.resolve("r.svg");
    Run run =
        Run.of(
            "sweep",
            EXAMPLES.resolve("bridge.rel"),
            "--vary",
            "up=0:1:0.5",
            "--measure",
            "R",
            "-o",
            chart);
    assertThat(run.out()).isEqualTo("up,R\n0,0\n0.5,0.5\n1,1\n");
    assertThat(chart).content().startsWith("<svg").contains(">up</text>");
  }

  @Test
  void routeWritesAModelWithTheSameNumbers(@TempDir Path folder) {
    Path dag = folder.resolve("dag.rel");
    Path mesh =
        Run.file(
            folder,
            "m.rel",
            "default link [p = 0.9]",
            "link b -- \"far end\" -- u -- b",
            "link trunk: b -- u [mttf = 9, mttr = 3]",
            "node alone");
    Run route = Run.of("route", mesh, "--sink", "b", "--metric", "rrurf", "-o", dag, "--json");
    assertThat(route.json("/unreachable").toString()).isEqualTo("[\"alone\"]");
    for (String node : List.of("far end", "u", "alone")) {
      assertThat(Run.of("eval", dag, "--json").number("/measures/" + node + "/value"))
          .isEqualTo(route.number("/nodes/" + node + "/rrurf"));
    }
    assertThat(dag).content().contains("link trunk: u -> b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      route --sink tt                     | no node 'tt'
      route --sink t --algorithm urf      | unknown algorithm
      route --sink t --rounds 5           | are for urf-dt
      polynomial --measure H              | has no tie sets
      eval --per-node                     | for routing metrics
      sweep --vary up=0.5 --set up=0.2    | given values twice
      sweep --vary time=0:1:1             | no failure rate
      """)
  void misuseIsExplained(String line, String message) {
    Run run =
        Run.of(
            Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(EXAMPLES.resolve("bridge.rel")))
                .toArray());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message, "hint:");
  }
}
