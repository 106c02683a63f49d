package relc.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Scope;
import relc.internal.quantity.Quantities;
import relc.internal.quantity.RoutingValues;
import relc.internal.source.InputException;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class RoutingTest {
  private static final Measures MEASURES = new Measures(Backends.BDD.create(), Job.unlimited());

  /**
   * A DAG on n0, n1 and so on, with parallel links, dead ends and perhaps failing nodes and risks.
   */
  private static Model random(long seed, boolean onlyLinksFail) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(3, 7);
    int links = random.nextInt(nodes, 9);
    List<String> lines = new ArrayList<>();
    for (int v = 0; v < nodes; v++) {
      lines.add("node n" + v + (!onlyLinksFail && random.nextInt(4) == 0 ? " [p = 0.8]" : ""));
    }
    for (int e = 0; e < links; e++) {
      int from = e < nodes - 1 && random.nextInt(4) > 0 ? e : random.nextInt(nodes - 1);
      lines.add(
          "link l"
              + e
              + ": n"
              + from
              + " -> n"
              + random.nextInt(from + 1, nodes)
              + (random.nextInt(9) == 0 ? "" : " [p = 0." + random.nextInt(100) + "]"));
    }
    if (!onlyLinksFail && random.nextBoolean()) {
      lines.add(
          "risk duct [p = 0.7] = l"
              + random.nextInt(links)
              + (random.nextBoolean()
                  ? ", l" + random.nextInt(links)
                  : ", n" + random.nextInt(nodes)));
    }
    int sink = nodes - 1 - random.nextInt(4) / 3;
    Stream.of("fpp", "urf", "rrurf")
        .forEach(kind -> lines.add("measure " + kind + " = " + kind + "(n0, n" + sink + ")"));
    return Models.parse(Quantities.ALL, lines.toArray(String[]::new));
  }

  private static double value(Model model, String name) {
    return MEASURES.evaluate(model, model.measure(name)).value();
  }

  private static Measure between(Measure measure, int source, int sink) {
    return new Measure(
        measure.name(),
        new Event.Connected(Stream.of(source, sink).distinct().toList(), OptionalInt.empty()),
        measure.quantity(),
        measure.time(),
        Scope.ONE,
        measure.origin());
  }

  private static int sink(Model model) {
    return model.measure("urf").ends().sink();
  }

  /**
   * Follows a packet in every state of the components, with each node trying its links in each of
   * some orders.
   */
  private static double byAllStates(
      Model model, int source, IntFunction<List<List<Integer>>> orders) {
    Network network = model.network();
    Probabilities point = Laws.probabilities(network, model.measure("urf"));
    int[] ids = IntStream.range(0, network.size()).filter(id -> point.q(id) > 0).toArray();
    List<List<List<Integer>>> byNode =
        IntStream.range(0, network.nodes().size()).mapToObj(orders).toList();
    double sum = 0;
    for (int state = 0; state < 1 << ids.length; state++) {
      BitSet down = new BitSet();
      double weight = 1;
      for (int i = 0; i < ids.length; i++) {
        down.set(ids[i], (state >> i & 1) == 0);
        weight *= down.get(ids[i]) ? point.q(ids[i]) : point.p(ids[i]);
      }
      if (!network.risks().isEmpty() && down.get(network.riskId(0))) {
        network.risks().get(0).members().forEach(down::set);
      }
      sum += down.get(source) ? 0 : weight * arrives(model, source, down, byNode);
    }
    return sum;
  }

  private static double arrives(
      Model model, int node, BitSet down, List<List<List<Integer>>> orders) {
    if (node == sink(model)) {
      return 1;
    }
    Map<Integer, Long> taken =
        orders.get(node).stream()
            .flatMap(
                order ->
                    order.stream()
                        .filter(link -> !down.get(link) && !down.get(head(model, link)))
                        .limit(1))
            .collect(Collectors.groupingBy(link -> head(model, link), Collectors.counting()));
    return taken.entrySet().stream()
            .mapToDouble(next -> next.getValue() * arrives(model, next.getKey(), down, orders))
            .sum()
        / orders.get(node).size();
  }

  private static int head(Model model, int link) {
    return ((Component.Link) model.network().component(link)).to();
  }

  private static List<Integer> out(Model model, int node) {
    Network network = model.network();
    return IntStream.range(0, network.links().size())
        .filter(i -> network.links().get(i).from() == node)
        .mapToObj(network::linkId)
        .toList();
  }

  private static List<List<Integer>> permutations(List<Integer> links) {
    return links.size() < 2
        ? List.of(links)
        : links.stream()
            .flatMap(
                first ->
                    permutations(links.stream().filter(link -> !link.equals(first)).toList())
                        .stream()
                        .map(rest -> Stream.concat(Stream.of(first), rest.stream()).toList()))
            .toList();
  }

  @Property(tries = 150, seed = "1")
  void urfIsTheMeanOverAllLinkOrdersOrIsRefused(@ForAll long seed, @ForAll boolean onlyLinksFail) {
    Model model = random(seed, onlyLinksFail);
    if (IntStream.range(0, 6).anyMatch(node -> out(model, node).size() > 5)) {
      return;
    }
    try {
      Value value = MEASURES.evaluate(model, model.measure("urf"));
      double truth = byAllStates(model, 0, node -> permutations(out(model, node)));
      assertThat(value.value()).isCloseTo(truth, within(1e-13));
      assertThat(
              MEASURES
                  .compile(model, model.measure("urf"))
                  .evaluate(Laws.of(model.network()))
                  .complement()
                  .orElseThrow())
          .isCloseTo(1 - truth, within(1e-13));
    } catch (InputException e) {
      assertThat(onlyLinksFail).isFalse();
      assertThat(e).hasMessageContaining("can meet it twice");
    }
  }

  @Property(tries = 60, seed = "2")
  void rrurfTriesTheBestNeighbourFirstAndLiesBetweenTheOthers(@ForAll long seed) {
    Model model = random(seed, true);
    List<Delivery> values =
        RoutingValues.of(MEASURES, model, model.measure("rrurf"), true, null)
            .orElseThrow()
            .values();
    for (int node = 0; node < values.size(); node++) {
      double truth =
          byAllStates(
              model,
              node,
              at ->
                  List.of(
                      out(model, at).stream()
                          .sorted(
                              Comparator.comparingDouble(
                                  link -> -values.get(head(model, link)).value()))
                          .toList()));
      assertThat(values.get(node).value()).isCloseTo(truth, within(1e-13));
    }
    assertThat(value(model, "rrurf"))
        .isEqualTo(values.get(0).value())
        .isBetween(value(model, "urf") - 1e-15, value(model, "fpp") + 1e-15);
  }

  @Property(tries = 100, seed = "3")
  void floodingGivesEveryNodesReliability(@ForAll long seed) {
    Model model = random(seed, false);
    List<Delivery> values =
        RoutingValues.of(MEASURES, model, model.measure("fpp"), true, null).orElseThrow().values();
    for (int node = 0; node < values.size(); node++) {
      Enumeration truth = Enumeration.of(model.network(), between(model.measure("fpp"), 0, node));
      assertThat(values.get(node).value()).isCloseTo(truth.connected(), within(1e-13));
      assertThat(values.get(node).complement()).isCloseTo(truth.apart(), within(1e-13));
    }
    assertThat(value(model, "fpp")).isCloseTo(values.get(sink(model)).value(), within(1e-13));
  }

  /** Returns the model with each link's p moved at random, by the whole uncertainty or by less. */
  private static Model moved(Model model, double uncertainty, SplittableRandom random) {
    List<Component.Link> links = new ArrayList<>();
    for (Component.Link link : model.network().links()) {
      double p =
          Math.max(
              0,
              Math.min(
                  1,
                  link.failure().steadyState().orElseThrow().p()
                      + uncertainty * Math.max(-1, Math.min(1, random.nextDouble(-3, 3)))));
      links.add(link.canFail() ? link.with(new Failure.Fixed(p, 1 - p), link.buildCost()) : link);
    }
    return model.withNetwork(new Network(model.network().nodes(), links, model.network().risks()));
  }

  @Property(tries = 40, seed = "4")
  void boundsHoldForAllLinksWithinTheUncertainty(@ForAll long seed) {
    Model model = random(seed, true);
    SplittableRandom random = new SplittableRandom(seed);
    for (Measure measure : model.measures()) {
      RoutingValues routing = RoutingValues.of(MEASURES, model, measure, true, 0.1).orElseThrow();
      Value.Bounds bounds = routing.range().orElseThrow();
      List<Value.Bounds> each = routing.ranges();
      Value.Bounds narrow =
          RoutingValues.of(MEASURES, model, measure, false, 1e-9)
              .flatMap(RoutingValues::range)
              .orElseThrow();
      assertThat(narrow.high() - narrow.low()).isLessThan(1e-7);
      for (int trial = 0; trial < 8; trial++) {
        Model other = moved(model, 0.1, random);
        assertThat(value(other, measure.name()))
            .isBetween(bounds.low() - 1e-14, bounds.high() + 1e-14);
        List<Delivery> values =
            RoutingValues.of(MEASURES, other, measure, true, null).orElseThrow().values();
        for (int node = 0; node < values.size(); node++) {
          assertThat(values.get(node).value())
              .isBetween(each.get(node).low() - 1e-14, each.get(node).high() + 1e-14);
        }
      }
    }
  }

  @Property(tries = 40, seed = "5")
  void aCompiledMetricFollowsThePointAndHasItsGradient(@ForAll long seed) {
    Model model = random(seed, true);
    Model other = moved(model, 0.3, new SplittableRandom(seed));
    for (Measure measure : model.measures()) {
      CompiledMeasure compiled = MEASURES.compile(model, measure);
      Probabilities point = compiled.point(other.network());
      double[] gradient = new double[point.size()];
      double value = compiled.differentiate(point, gradient).value();
      assertThat(value).isCloseTo(value(other, measure.name()), within(1e-13));
      Formula here = MEASURES.compile(other, measure).formula();
      for (int id = 0; id < gradient.length; id++) {
        // With the order of attempts held, each metric is linear in each p.
        Probabilities up = point.copy();
        up.set(id, 1, 0);
        assertThat(gradient[id] * point.q(id))
            .isCloseTo(here.evaluate(up).value() - value, within(1e-13));
      }
    }
  }

  @Test
  void manyLinksLoseNoDigits() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [p = 0.9]",
            "link a -> u\n".repeat(120),
            "link u -> b\n".repeat(120),
            "measure U = urf(a, b)");
    Measure urf = model.measure("U");
    assertThat(MEASURES.evaluate(model, urf).complement().orElseThrow())
        .isCloseTo(2e-120, withinPercentage(1e-10));
    assertThat(
            MEASURES
                .compile(model, urf)
                .evaluate(Laws.of(model.network()))
                .complement()
                .orElseThrow())
        .isCloseTo(2e-120, withinPercentage(1e-10));
  }

  @Test
  void aLongNarrowDagIsSweptToTheValueOfItsFormula() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [q = 1e-7]",
            "default node [q = 1e-16]",
            Models.grid(120, 3).replace("--", "->"),
            "measure F = fpp(1, 359)");
    Value swept = MEASURES.evaluate(model, model.measure("F"));
    Value compiled = MEASURES.compile(model, model.measure("F")).evaluate(Laws.of(model.network()));
    assertThat(swept.effort().backend()).isEqualTo("dag");
    assertThat(swept.complement().orElseThrow())
        .isCloseTo(compiled.complement().orElseThrow(), withinPercentage(1e-10));
  }

  @Test
  void aFanOfRelaysNeedsNoWideCut() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [p = 0.5]",
            IntStream.range(0, 200)
                .mapToObj(i -> "link a -> r" + i + " -> b\n")
                .collect(Collectors.joining()),
            "measure F = fpp(a, b)");
    int sink = model.measure("F").ends().sink();
    assertThat(
            RoutingValues.of(MEASURES, model, model.measure("F"), true, null)
                .orElseThrow()
                .values()
                .get(sink)
                .complement())
        .isCloseTo(Math.pow(0.75, 200), withinPercentage(1e-10));
  }

  @Test
  void aFailingRelayCountsUnlessAPacketCanTryItTwice() {
    String diamond =
        "node v [p = 0.5]\nlink a -> u -> v -> b\nlink a -> w -> v\nmeasure U = urf(a, b)";
    assertThat(value(Models.parse(Quantities.ALL, diamond), "U")).isEqualTo(0.5);
    assertThatThrownBy(() -> value(Models.parse(Quantities.ALL, diamond, "link u -> w"), "U"))
        .hasMessageContaining("node 'v' can fail");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fpp", "urf", "rrurf"})
  void cyclesAndTwoWayLinksAreNamed(String kind) {
    String rest = "link a -> u -> v -> b [p = 0.9]\nmeasure M = " + kind + "(a, b)";
    assertThatThrownBy(() -> value(Models.parse(Quantities.ALL, rest, "link v -> w -> u"), "M"))
        .hasMessageContaining("cycle u -> v -> w -> u");
    assertThatThrownBy(() -> value(Models.parse(Quantities.ALL, rest, "link a -- v"), "M"))
        .hasMessageContaining("link 'a--v' is two-way");
  }
}
