package relc.internal.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

class RankingTest {
  private static final String TOPOLOGY_A =
      """
      default link [q = 0.1]
      link d5 -- d3 -- d1 -- r -- d2 -- d4 -- d6
      link d1 -- d7 -- d2
      link d4 -- d8 -- d7 -- d9 -- d3
      link d6 -- d10 -- d8 -- d12 -- d9 -- d11 -- d5
      candidate d7, d8, d9, d10, d11, d12 [cost = 1]
      measure R = reliability(r, d5, d6)
      """;

  private static Ranking rank(String... lines) {
    Model model = Models.parse(Quantities.ALL, lines);
    return Ranking.exact(
        model,
        model.measures().get(0),
        new Measures(new BddBackend(), Job.unlimited()),
        Ranking.Extent.WHOLE);
  }

  private static List<String> order(Ranking ranking) {
    return ranking.stages().stream().map(stage -> String.join(" ", stage.build())).toList();
  }

  @Test
  void topologyAOfTheAvailabilityPaper() {
    Ranking ranking = rank(TOPOLOGY_A);
    assertThat(order(ranking)).containsExactly("d7", "d8 d9", "d10 d11", "d12");
    assertThat(ranking.before().value()).isCloseTo(0.531441, within(1e-12));
    assertThat(ranking.stages().stream().mapToDouble(stage -> stage.value().value()).toArray())
        .containsExactly(
            new double[] {0.62710038, 0.765505153953, 0.9240686729129, 0.9424698554275},
            within(1e-12));
  }

  /**
   * The sixth row of the paper's Table I, which builds one node at a time and cuts its digits off.
   */
  @Test
  void theRunnersUpOfTopologyA() {
    Model model = Models.parse(Quantities.ALL, TOPOLOGY_A);
    Ranking ranking =
        Ranking.exact(
            model,
            model.measures().get(0),
            new Measures(new BddBackend(), Job.unlimited()),
            new Ranking.Extent(5, true));
    assertThat(ranking.stages())
        .extracting(stage -> (int) (1000 * stage.runnerUp().orElseThrow().distance()))
        .containsExactly(95, 65, 5, 62, 67);
    assertThat(ranking.stages().get(2).runnerUp().orElseThrow().names()).containsExactly("d10");
  }

  @Test
  void aCrowdOfCandidatesIsTriedOneByOne() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [p = 0.9]",
            IntStream.range(1, 30)
                .mapToObj(i -> "link " + i + " -- " + (i + 1))
                .collect(Collectors.joining("\n")),
            "candidate nodes -- nodes",
            "measure R = reliability(all)");
    Ranking ranking =
        Ranking.exact(
            model,
            model.measures().get(0),
            new Measures(new BddBackend(), Job.unlimited()),
            new Ranking.Extent(1, false));
    assertThat(order(ranking)).containsExactly("1--30");
    assertThat(ranking.stages().get(0).value().value())
        .isCloseTo(Math.pow(0.9, 30) + 3 * Math.pow(0.9, 29), within(1e-14));
  }

  @Test
  void aStoppedRankingKeepsItsStages() {
    Model model = Models.parse(Quantities.ALL, TOPOLOGY_A);
    Job job = Job.unlimited();
    Ranking ranking =
        Ranking.exact(
            model,
            model.measures().get(0),
            new Measures(new BddBackend(), job),
            new Ranking.Extent(9, false, stage -> job.stop()));
    assertThat(order(ranking)).containsExactly("d7");
    assertThat(ranking.stopped()).isPresent();
    assertThat(ranking.unranked()).containsExactly("d10", "d11", "d12", "d8", "d9");
  }

  @Test
  void tinyComplementsAreNoTie() {
    assertThat(
            order(
                rank(
                    "link s -- t [q = 1e-20]",
                    "link a: s -- t [q = 2e-9]",
                    "link b: s -- t [q = 1e-9]",
                    "candidate a, b [cost = 1]",
                    "measure R = reliability(s, t)")))
        .containsExactly("b", "a");
  }

  @Test
  void fewerHopsAreBetter() {
    assertThat(
            order(
                rank(
                    "default link [p = 0.9]",
                    "link s -- a -- b -- t",
                    "link far: s -- b",
                    "link near: s -- t",
                    "candidate far, near [cost = 1]",
                    "measure H = ehc(s, t)")))
        .containsExactly("near", "far");
  }

  @Test
  void aCandidateWaitsForItsNeighbours() {
    assertThat(
            order(
                rank(
                    "default link [p = 0.9]",
                    "link s -- a",
                    "link last: a -- t",
                    "node island",
                    "candidate a, t, last, island [cost = 1]",
                    "measure R = reliability(s, t)")))
        .containsExactly("a", "t", "last", "island");
  }
}
