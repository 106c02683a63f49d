package relc.internal.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

class RankingTest {
  private static Ranking rank(String... lines) {
    Model model = Models.parse(Quantities.ALL, lines);
    return Ranking.exact(
        model, model.measures().get(0), new Measures(new BddBackend(), Job.unlimited()));
  }

  private static List<String> order(Ranking ranking) {
    return ranking.stages().stream().map(stage -> String.join(" ", stage.build())).toList();
  }

  @Test
  void topologyAOfTheAvailabilityPaper() {
    Ranking ranking =
        rank(
            "default link [q = 0.1]",
            "link d5 -- d3 -- d1 -- r -- d2 -- d4 -- d6",
            "link d1 -- d7 -- d2",
            "link d4 -- d8 -- d7 -- d9 -- d3",
            "link d6 -- d10 -- d8 -- d12 -- d9 -- d11 -- d5",
            "candidate d7, d8, d9, d10, d11, d12 [cost = 1]",
            "measure R = reliability(r, d5, d6)");
    assertThat(order(ranking)).containsExactly("d7", "d8 d9", "d10 d11", "d12");
    assertThat(ranking.before().value()).isCloseTo(0.531441, within(1e-12));
    assertThat(ranking.stages().stream().mapToDouble(stage -> stage.value().value()).toArray())
        .containsExactly(
            new double[] {0.62710038, 0.765505153953, 0.9240686729129, 0.9424698554275},
            within(1e-12));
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
