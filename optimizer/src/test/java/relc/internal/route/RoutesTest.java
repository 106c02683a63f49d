package relc.internal.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import relc.internal.bdd.BddBackend;
import relc.internal.export.RelWriter;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.route.RouteOptions.Algorithm;
import relc.internal.routing.Forwarding;
import relc.internal.testkit.Models;

class RoutesTest {
  private static final Job JOB = Job.unlimited();

  private static Routes build(Algorithm algorithm, String... lines) {
    return Routes.build(
        Models.parse(Quantities.ALL, lines), "b", RouteOptions.of(algorithm, Forwarding.URF), JOB);
  }

  private static Routes.Route route(Routes routes, String node) {
    return routes.routes().stream()
        .filter(route -> route.node().equals(node))
        .findFirst()
        .orElseThrow();
  }

  @Property(tries = 100, seed = "1")
  void routesAreLoopFreeReachAllTheyCanAndReadBack(
      @ForAll long seed, @ForAll Algorithm algorithm, @ForAll Forwarding metric) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("node 0, 1, 2, 3, 4, 5, 6, 7, 8\n");
    for (int links = random.nextInt(5, 25); links > 0; links--) {
      int from = random.nextInt(9);
      text.append(
          "link "
              + from
              + (random.nextInt(6) == 0 ? " -> " : " -- ")
              + (from + random.nextInt(1, 9)) % 9
              + (random.nextInt(5) == 0 ? "\n" : " [p = 0." + random.nextInt(7, 10) + "]\n"));
    }
    Model mesh = Models.parse(Quantities.ALL, text.toString());
    Routes routes = Routes.build(mesh, "0", RouteOptions.of(algorithm, metric), JOB);
    int[] hops = Graph.of(mesh.network()).hopsTo(0);
    assertThat(routes.unreachable())
        .isEqualTo(
            IntStream.range(0, 9)
                .filter(node -> hops[node] == Graph.UNREACHED)
                .mapToObj(Integer::toString)
                .toList());
    Model dag = Models.parse(Quantities.ALL, RelWriter.write(routes.model()));
    for (Routes.Route route : routes.senders()) {
      assertThat(route.parents())
          .isNotEmpty()
          .allMatch(parent -> route(routes, parent).hops() < route.hops());
      assertThat(
              new Measures(new BddBackend(), JOB).evaluate(dag, dag.measure(route.node())).value())
          .isEqualTo(route.value(metric).value());
      assertThat(route.urf().value()).isLessThanOrEqualTo(route.rrurf().value() + 1e-15);
      assertThat(route.minHops())
          .isBetween(
              hops[Integer.parseInt(route.node())],
              algorithm == Algorithm.MINHOP ? hops[Integer.parseInt(route.node())] : route.hops());
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aSecondParentLiftsAWeakNode(Algorithm algorithm) {
    Routes routes = build(algorithm, "link u -- b [p = 0.5]", "link u -- v -- b [p = 0.99]");
    assertThat(route(routes, "u").urf().value())
        .isCloseTo(0.5 * (1 - 0.99 / 2) + 0.99 * (1 - 0.5 / 2) * 0.99, within(1e-15));
    assertThat(route(routes, "v").parents()).containsExactly("b");
  }

  @Test
  void onlyMinHopKeepsAParentThatTrapsPackets() {
    String mesh =
        "link u -- good -- b [p = 0.99]\nlink u -- trap [p = 0.6]\nlink trap -- b [p = 0.1]";
    assertThat(route(build(Algorithm.MINHOP, mesh), "u").parents()).containsExactly("good", "trap");
    assertThat(route(build(Algorithm.URF_DT, mesh), "u").parents()).containsExactly("good");
    assertThat(route(build(Algorithm.URF_GG, mesh), "u").parents()).containsExactly("good");
  }

  @Test
  void nodesThatJoinTogetherGetACrossLink() {
    Routes routes =
        build(
            Algorithm.URF_DT,
            "link u -- b [p = 0.902]",
            "link v -- b [p = 0.905]",
            "link u -- v [p = 0.5]");
    assertThat(route(routes, "u").parents()).containsExactly("b", "v");
    assertThat(route(routes, "v").parents()).containsExactly("b");
  }

  @Test
  void aNodeJoinsInTheRoundWhoseThresholdItMeets() {
    Model chain = Models.parse(Quantities.ALL, "link u -- b [p = 0.93]", "link w -- u");
    IntFunction<Routes> after =
        rounds ->
            Routes.build(
                chain, "b", new RouteOptions(Algorithm.URF_DT, Forwarding.URF, rounds, 0.01), JOB);
    assertThat(after.apply(7).late()).isEqualTo(2);
    assertThat(after.apply(8).unreachable()).containsExactly("w");
    assertThat(after.apply(9).unreachable()).isEmpty();
  }

  @Test
  void whatIsAbsentCarriesNothingAndFailingNodesAreRefused() {
    Routes routes =
        build(
            Algorithm.URF_GG,
            "link u -- spare -- b",
            "candidate spare [cost = 1]",
            "link v -- b [p = 0]",
            "link w -- b [p = 0.5]");
    assertThat(routes.unreachable()).containsExactly("u", "v");
    assertThat(routes.mean()).isEqualTo(0.5);
    assertThatThrownBy(() -> build(Algorithm.MINHOP, "link u -- v -- b", "node v [p = 0.9]"))
        .hasMessageContaining("node 'v' can fail");
  }
}
