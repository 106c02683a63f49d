package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import relc.internal.backend.Backend;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.race.Truncation;
import relc.internal.expr.Probabilities;
import relc.internal.importance.Cuts;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.sdp.SdpBackend;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.EventTruth;
import relc.internal.testkit.Models;

/**
 * Holds both back ends against enumeration on random events, and fixed routes against all pairs of
 * paths.
 */
class EventsTest {
  private static Measures measures(Backend backend, double tolerance) {
    return new Measures(backend, Tolerance.of(tolerance), Job.unlimited());
  }

  private static Model random(long seed) {
    String network = Models.random(seed);
    Network plain = Models.parse(network).network();
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder more = new StringBuilder();
    plain
        .links()
        .forEach(
            link ->
                more.append(
                    "set "
                        + link.name()
                        + " [length = 0."
                        + random.nextInt(9)
                        + (random.nextInt(6) == 0 ? "" : ", capacity = 0." + random.nextInt(1, 4))
                        + "]\n"));
    return Models.parse(
        Quantities.ALL,
        network,
        more.toString(),
        "event inner = " + event(plain, random, 1),
        "measure E = reliability(" + event(plain, random, 0) + ")",
        "measure F = reliability(atleast(2, inner, "
            + event(plain, random, 0)
            + ", "
            + event(plain, random, 0)
            + ") or (inner and n1))",
        "measure D = ehc(n0, " + (random.nextBoolean() ? "n1" : "nodes") + ") [by = length]",
        "measure G = ehc(n1, gateways) [by = length]",
        "measure P = reliability(protected(a, b)) for a, b in pairs",
        "measure L = reliability(protected(a, b)) [disjoint = links] for a, b in pairs");
  }

  private static String event(Network network, SplittableRandom random, int depth) {
    int a = random.nextInt(network.nodes().size());
    String ends =
        "(n" + a + ", n" + (a + random.nextInt(1, network.nodes().size())) % network.nodes().size();
    Component.Link link = network.links().get(random.nextInt(network.links().size()));
    return switch (depth > 0 ? 10 : random.nextInt(10)) {
      case 0 -> network.component(random.nextInt(network.size())).name();
      case 1 -> "connected" + ends + ")";
      case 2 -> "served(clients, gateways) [hops = 2]";
      case 3 -> "connected" + ends + ", n0) [within = 0." + random.nextInt(10) + "]";
      case 4 -> "served(clients, gateways) [within = 0.6]";
      case 5 -> "path(n" + link.from() + ", n" + link.to() + ")";
      case 6 -> (random.nextBoolean() ? "shortest" : "protected") + ends + ")";
      case 7, 8, 9 -> "flow" + ends + ", 0." + random.nextInt(1, 6) + ")";
      default ->
          event(network, random, 0)
              + (random.nextBoolean() ? " and " : " or ")
              + event(network, random, 0);
    };
  }

  private static void assertHolds(String what, double truth, double low, double high) {
    assertThat(
            Double.isNaN(truth)
                ? Double.isNaN(low)
                : low <= truth * (1 + 1e-11) && truth * (1 - 1e-11) <= high)
        .as("%s: %s from %s to %s", what, truth, low, high)
        .isTrue();
  }

  @Property(tries = 30, seed = "15")
  void bothBackEndsAgreeWithEnumeration(@ForAll long seed) {
    Model model = random(seed);
    Probabilities point = Enumeration.steadyState(model.network());
    for (String name : List.of("E", "F", "D", "G")) {
      Measure measure = model.measure(name);
      double works =
          EventTruth.mean(model.network(), point, state -> state.holds(measure.event()) ? 1 : 0);
      double other =
          EventTruth.mean(
              model.network(),
              point,
              state ->
                  measure.isProbability()
                      ? (state.holds(measure.event()) ? 0 : 1)
                      : state.holds(measure.event()) ? state.length(measure.event()) : 0);
      for (Measures measures :
          List.of(
              measures(new BddBackend(), 0),
              measures(new SdpBackend(), 0),
              measures(BddBackend.favouring(Truncation.class), 0.05))) {
        for (Value value :
            List.of(
                measures.evaluate(model, measure),
                measures.compile(model, measure).evaluate(point))) {
          assertHolds(
              name,
              measure.isProbability() ? works : other / works,
              value.range().low(),
              value.range().high());
          assertHolds(
              "1 - " + name,
              measure.isProbability() ? other : Double.NaN,
              value.range().complementLow(),
              value.range().complementHigh());
          assertThat(Tolerance.reached(value, measure.unit()))
              .isLessThanOrEqualTo(measures.tolerance().amount());
        }
      }
    }
  }

  @Property(tries = 40, seed = "16")
  void everyCutBreaksTheEventAndNoneCanBeSpared(@ForAll long seed) {
    Model model = random(seed);
    Measure measure = model.measure("F");
    Network network = model.network();
    Predicate<List<Component>> holdsWithout =
        down -> {
          BitSet up = new BitSet();
          IntStream.range(0, network.size())
              .forEach(id -> up.set(id, !down.contains(network.component(id))));
          return EventTruth.of(network, up).holds(measure.event());
        };
    for (Cuts.Cut cut :
        Cuts.of(
                model,
                measure,
                seed % 2 == 0 ? OptionalInt.empty() : OptionalInt.of(3),
                50,
                Job.unlimited())
            .likeliest()) {
      assertThat(holdsWithout.test(cut.members())).isFalse();
      assertThat(cut.members())
          .allMatch(
              spared ->
                  holdsWithout.test(
                      cut.members().stream().filter(member -> !member.equals(spared)).toList()));
    }
  }

  /** Lists every simple path, as its inner nodes and its links. */
  private static void paths(
      Network network, int at, int to, List<Integer> seen, List<List<Integer>> found) {
    for (int next = 0; next < network.nodes().size(); next++) {
      for (int link : seen.contains(next) ? List.<Integer>of() : network.linksFrom(at, next)) {
        List<Integer> longer = Stream.concat(seen.stream(), Stream.of(link, next)).toList();
        if (next == to) {
          found.add(longer.subList(1, longer.size() - 1));
        } else {
          paths(network, next, to, longer, found);
        }
      }
    }
  }

  @Property(tries = 100, seed = "17")
  void protectedRoutesShareLeastAndAreThenShortest(@ForAll long seed) {
    Model model = random(seed);
    Network network = model.network();
    for (String name : List.of("P", "L")) {
      Measure family = model.measure(name);
      Event.Routed event =
          (Event.Routed) family.row((int) Math.abs(seed % family.scope().size())).event();
      ToDoubleBiFunction<List<Integer>, List<Integer>> price =
          (a, b) ->
              1000.0
                      * (double)
                          a.stream()
                              .filter(
                                  id ->
                                      b.contains(id)
                                          && (name.equals("P") || id >= network.linkId(0)))
                              .count()
                  + Stream.concat(a.stream(), b.stream())
                      .filter(id -> id >= network.linkId(0))
                      .mapToDouble(event.map().lengths::of)
                      .sum();
      List<List<Integer>> all = new ArrayList<>();
      paths(network, event.from().get(0), event.to().get(0), event.from(), all);
      List<List<Integer>> chosen =
          event.routes().stream()
              .map(
                  route ->
                      Stream.concat(
                              route.nodes().subList(1, route.nodes().size() - 1).stream(),
                              route.links().stream())
                          .toList())
              .toList();
      assertThat(chosen)
          .allMatch(
              route -> all.stream().anyMatch(path -> Set.copyOf(path).equals(Set.copyOf(route))));
      assertThat(
              chosen.isEmpty()
                  ? -1
                  : price.applyAsDouble(chosen.get(0), chosen.get(chosen.size() - 1)))
          .isCloseTo(
              all.stream()
                  .flatMapToDouble(a -> all.stream().mapToDouble(b -> price.applyAsDouble(a, b)))
                  .min()
                  .orElse(-1),
              within(1e-8));
    }
  }

  @Test
  void routesInParallelAreCountedAndNotListed() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [p = 0.9, capacity = 1]",
            "terminals spines = "
                + IntStream.range(0, 64).mapToObj(i -> "s" + i).collect(Collectors.joining(", ")),
            "link a -- spines -- b",
            "measure A = availability(flow(a, b, 40))");
    Value value = measures(new BddBackend(), 1e-9).evaluate(model, model.measure("A"));
    assertThat(value.isExact()).isTrue();
    assertThat(value.complement().orElseThrow())
        .isCloseTo(
            new BinomialDistribution(64, 0.81).cumulativeProbability(39), withinPercentage(1e-8));
  }
}
