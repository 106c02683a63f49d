package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.testkit.Models;

/** Large plans whose optimum is known by other means. */
class ClosedFormPlansTest {
  private static final int LINKS = 300;
  private static final double Q = 1e-3;

  /** Prices rise over so many powers of ten, and lie along the chain in no order. */
  private static double price(int rank, int spread) {
    return Math.pow(10, (double) spread * rank / LINKS);
  }

  private static String chain(String name, int spread) {
    return IntStream.range(0, LINKS)
            .mapToObj(
                i ->
                    "link %s%d -- %s%d [q = %s, length = %s]\n"
                        .formatted(name, i, name, i + 1, Q, price(i * 7 % LINKS, spread)))
            .collect(Collectors.joining())
        + "measure "
        + name
        + " = reliability("
        + name
        + "0, "
        + name
        + LINKS
        + ")\n";
  }

  /** By the unit, the cheapest links are made perfect, and the next takes what is left. */
  @ParameterizedTest
  @CsvSource({"2, 10", "6, 10", "6, 250", "9, 100"})
  void theLeastCostByTheUnit(int spread, int perfect) {
    double cost =
        IntStream.range(0, perfect).mapToDouble(rank -> Q * price(rank, spread)).sum()
            + Q / 2 * price(perfect, spread);
    double level = Math.pow(1 - Q, LINKS - perfect - 1) * (1 - Q / 2);
    PlanResult result =
        Plans.solve(
            chain("a", spread),
            "minimize cost",
            "upgrade links [cost = length]",
            "require a >= " + level);
    assertThat(result.cost()).isCloseTo(cost, withinPercentage(1e-4));
    assertThat(result.gap().orElseThrow().bound()).isLessThanOrEqualTo(cost * (1 + 1e-6));
  }

  /**
   * By the nine, the best q is m c / (1 + m c) for the price c and one multiplier m. Two chains
   * have a requirement each.
   */
  @ParameterizedTest
  @CsvSource({"2, 1e-5, 1e-7", "6, 1e-5, 1e-8"})
  void theLeastCostByTheNine(int spread, double first, double second) {
    double cost = 0;
    List<String> lines =
        new ArrayList<>(List.of("minimize cost", "upgrade links [cost = length, per = nine]"));
    for (String name : List.of("a", "b")) {
      double logUp = 0;
      for (int rank = 0; rank < LINKS; rank++) {
        double odds = (name.equals("a") ? first : second) * price(rank, spread);
        double q = Math.min(Q, odds / (1 + odds));
        cost += price(rank, spread) * Math.log10(Q / q);
        logUp += Math.log1p(-q);
      }
      lines.add("require " + name + " >= " + Math.exp(logUp));
    }
    PlanResult result =
        Plans.solve(chain("a", spread) + chain("b", spread), lines.toArray(String[]::new));
    assertThat(result.cost()).isCloseTo(cost, withinPercentage(1e-3));
    assertThat(result.gap().orElseThrow().bound()).isBetween(0.5 * cost, cost);
  }

  /**
   * Certainty takes a perfect spanning tree, or between two nodes a perfect path; and that money
   * buys certainty.
   */
  @Property(tries = 6, seed = "1")
  void certaintyCostsTheLightestTreeOrPath(@ForAll long seed, @ForAll boolean all) {
    SplittableRandom random = new SplittableRandom(seed);
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    StringBuilder text =
        new StringBuilder(
            "default link [q = 1e-4]\nmeasure R = reliability(" + (all ? "all" : "0, 11") + ")\n");
    for (int a = 0; a < 12; a++) {
      for (int b = 0; b < a; b++) {
        if (b == a - 1 || random.nextInt(4) == 0) {
          int length = random.nextInt(1, 10 + 3 * (a - b));
          Graphs.addEdgeWithVertices(graph, a, b, length);
          text.append("link %d -- %d [length = %d]\n".formatted(a, b, length));
        }
      }
    }
    double lightest =
        all
            ? new KruskalMinimumSpanningTree<>(graph).getSpanningTree().getWeight()
            : DijkstraShortestPath.findPathBetween(graph, 0, 11).getWeight();
    String upgrade = "upgrade links [cost = length / 1e-4]";
    assertThat(Plans.solve(text.toString(), "minimize cost", upgrade, "require R >= 1").cost())
        .isCloseTo(lightest, within(1e-9));
    assertThat(
            Plans.after(
                    Plans.solve(text.toString(), "maximize R", upgrade, "budget " + lightest), "R")
                .complement())
        .hasValue(0);
  }

  @Test
  void theBoundOnAHopCountIsNeverBelowTheShortestPath() {
    PlanResult result =
        Plans.solve(
            Models.grid(4, 4) + "default link [p = 0.9]\nmeasure H = ehc(1, 4)",
            "minimize H",
            "upgrade links [per = nine]",
            "budget 6");
    assertThat(result.gap().orElseThrow().bound()).isBetween(3.0, Plans.after(result, "H").value());
  }

  @Test
  void theBoundOnAFrequencyDoesNotFallWithTheSizeOfTheNetwork() {
    // A spanning tree of this ladder is up only nine tenths of the time.
    PlanResult result =
        Plans.solve(
            Models.grid(2, 50) + "default link [mttf = 1000, mttr = 1]\nmeasure F = frequency(all)",
            "minimize F",
            "upgrade links [per = nine]",
            "budget 3");
    assertThat(result.gap().orElseThrow().share()).isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "option links [p = 0.999]; option links [p = 0.9999, cost = 2.5]",
        "upgrade links [per = nine]"
      })
  void oneThreadGivesWhatSeveralDo(String offers) {
    Model model =
        Plans.model(
            Models.grid(4, 5) + "default link [p = 0.99]\nmeasure R = reliability(all)",
            "maximize R",
            offers.replace(';', '\n'),
            "budget 6");
    List<PlanResult> results =
        Stream.of(1, 2, 5)
            .map(
                threads ->
                    new Planner(
                            model,
                            new Measures(new BddBackend(), new Job(threads, null, null)),
                            model.measures(),
                            1)
                        .solve(model.plan("P")))
            .toList();
    assertThat(results).extracting(PlanResult::changes).containsOnly(results.get(0).changes());
    assertThat(results).extracting(PlanResult::gap).containsOnly(results.get(0).gap());
    assertThat(results.get(0).gap().orElseThrow().share()).isLessThan(0.02);
  }
}
