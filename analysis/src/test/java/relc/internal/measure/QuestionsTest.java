package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.backend.Backend;
import relc.internal.backend.Tolerance;
import relc.internal.bdd.BddBackend;
import relc.internal.export.RelWriter;
import relc.internal.job.Job;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.RouteMap;
import relc.internal.quantity.Quantities;
import relc.internal.sdp.SdpBackend;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.EventTruth;
import relc.internal.testkit.Models;

/** Holds the short ways to ask against the long ones, and events at a fault tree's size. */
class QuestionsTest {
  private static Model parse(String... lines) {
    return Models.parse(Quantities.ALL, lines);
  }

  private static double value(Backend backend, Model model, String name) {
    return new Measures(backend, Tolerance.of(0), Job.unlimited())
        .evaluate(model, model.measure(name))
        .value();
  }

  private static double value(Model model, String name) {
    return value(new BddBackend(), model, name);
  }

  private static double truth(String network, String event) {
    Model model = parse(network, "measure T = reliability(" + event + ")");
    return EventTruth.mean(
        model.network(),
        Enumeration.steadyState(model.network()),
        state -> state.holds(model.measure("T").event()) ? 1 : 0);
  }

  /** Each row is written out with plain numbers, and enumerated. */
  @Property(tries = 15, seed = "27")
  void rowsTakeTheirOwnNumbersAlsoInsideArithmeticAndOnceConverted(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] own = {random.nextInt(1, 4), random.nextInt(1, 4)};
    String network =
        Models.random(seed)
            + "attribute size\nparam k = 2\nset links [capacity = 2, length = 2]\nnode far\nlink far -- n1\n"
            + "set far -- n1 [length = 1]\nset n1 [size = %d]\nset far [size = %d]\n"
                .formatted(own[0], own[1])
            + "demand n0 -> n1 [volume = %d]\ndemand n0 -> far [volume = %d]\n"
                .formatted(own[0], own[1])
            + "demand n1 -> n0 [volume = 9]\nevent g = l0 or n1\nevent h = g and (n0 or g)";
    String form =
        List.of(
                "flow(n0, END, SIZE)",
                "connected(n0, END) [hops = SIZE]",
                "served(END, gateways) [within = k * SIZE - 1]",
                "atleast(SIZE, h, g, connected(n0, END))",
                "h and flow(n0, END, SIZE / k) or protected(END, gateways)")
            .get(random.nextInt(5));
    double first = truth(network, form.replace("END", "n1").replace("SIZE", "" + own[0]));
    double second = truth(network, form.replace("END", "far").replace("SIZE", "" + own[1]));
    String ofNode = "reliability(" + form.replace("END", "v").replace("SIZE", "size") + ")";
    Model model =
        parse(
            network,
            "measure A = " + ofNode + " for v in n1, far",
            "measure B = "
                + ofNode.replace("size", "volume")
                + " for u, v in demands where volume < 2 * k and u is n0 [weight = 1]",
            "measure C = 10 * (1 - worst(" + ofNode + " for v in n1, far))",
            "measure D = k - " + ofNode + " for v in n1, far [weight = size]");
    for (Model each : List.of(model, parse(RelWriter.write(model)))) {
      for (Backend backend : List.of(new BddBackend(), new SdpBackend())) {
        assertThat(
                Stream.of("A", "B", "C", "D")
                    .mapToDouble(name -> value(backend, each, name))
                    .toArray())
            .containsExactly(
                new double[] {
                  (first + second) / 2,
                  (first + second) / 2,
                  10 * (1 - Math.min(first, second)),
                  2 - (own[0] * first + own[1] * second) / (own[0] + own[1])
                },
                within(1e-11));
      }
    }
  }

  /** Routes to a set are those to a hub that each member joins twice. */
  @Property(tries = 40, seed = "28")
  void routesToASetAreAsShortAsThoseToAHubBehindIt(@ForAll long seed) {
    String network = Models.random(seed) + "set links [length = 1]\n";
    for (String event : List.of("shortest(n0, %s)", "protected(n0, %s) [disjoint = links]")) {
      Model set = parse(network, "measure M = " + event.formatted("gateways"));
      Model hub =
          parse(
              network,
              "link gateways -> hub\nlink gateways -> hub",
              "measure M = " + event.formatted("hub"));
      List<RouteMap.Route> routes = ((Event.Routed) set.measure("M").event()).routes();
      List<RouteMap.Route> longer = ((Event.Routed) hub.measure("M").event()).routes();
      assertThat(routes.isEmpty()).isEqualTo(longer.isEmpty());
      if (!routes.isEmpty()) {
        assertThat(routes.get(0).links().size() + routes.get(routes.size() - 1).links().size() + 2)
            .isEqualTo(longer.get(0).links().size() + longer.get(longer.size() - 1).links().size());
      }
    }
  }

  @Property(tries = 15, seed = "29")
  void sharedGatesAgreeWithEnumeration(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder(Models.random(seed) + "event g0 = l0\nevent g1 = connected(n0, n1)\n");
    for (int i = 2; i < 9; i++) {
      text.append(
          "event g%d = atleast(%d, g%d, g%d, %s)\n"
              .formatted(
                  i,
                  random.nextInt(1, 4),
                  i - 1,
                  random.nextInt(i),
                  random.nextBoolean() ? "l0" : "n" + random.nextInt(2)));
    }
    Model model = parse(text.toString(), "measure M = g8");
    double truth = truth(text.toString(), "g8");
    for (Backend backend : List.of(new BddBackend(), new SdpBackend())) {
      assertThat(value(backend, model, "M")).isCloseTo(truth, within(1e-12));
    }
  }

  @Test
  void gatesNestToAnyDepthInAnyOrder() {
    String[] lines = {
      "default node [q = 1e-4]",
      "node x5000",
      "event g5000 = x5000",
      "for i in 0 to 4999 {",
      "node x{i}",
      "event g{i} = g{i + 1} and (x{i} or (x{i} and g{i + 1}))",
      "}",
      "measure R = reliability(g0)",
      "measure S = " + "(x0 and ".repeat(200) + "x1" + ")".repeat(200)
    };
    Model model = parse(lines);
    assertThat(model.measure("R").event().equals(parse(lines).measure("R").event())).isTrue();
    assertThat(value(parse(RelWriter.write(model.withOnly(List.of(model.measure("R"))))), "R"))
        .isCloseTo(Math.pow(0.9999, 5001), within(1e-11));
    assertThat(value(model, "S")).isCloseTo(0.9999 * 0.9999, within(1e-15));
    assertThat(value(parse(RelWriter.write(model.withOnly(List.of(model.measure("S"))))), "S"))
        .isCloseTo(0.9999 * 0.9999, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "1e15, 2e15 + 1, 0",
    "1e15, 2e15, 0.25",
    "1e15, 1e15 + 1, 0.25",
    "5, 10.000000000001, 0",
    "0.1, 0.2, 0.25",
    "1 / 3, 2 / 3, 0.25",
    "2 / 3, 4 / 3, 0.25"
  })
  void flowsAddUpExactly(String capacity, String amount, double value) {
    Model model =
        parse(
            "default link [p = 0.5, capacity = " + capacity + "]",
            "link s -- t",
            "link s -- t",
            "measure F = flow(s, t, " + amount + ")");
    assertThat(value(model, "F")).isEqualTo(value);
    assertThat(value(new SdpBackend(), model, "F")).isEqualTo(value);
  }

  @Test
  void wholeLengthsHaveNoSlack() {
    assertThat(
            value(
                parse(
                    "link s -- t [p = 0.5, length = 1e13 + 1]",
                    "measure R = reliability(s, t) [within = 1e13]"),
                "R"))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      flow(s, t, 10) and flow(s, t, 10) | true
      flow(s, t, 4) and (flow(s, u, 4) and flow(s, t, 4)) | true
      flow(s, n, 6) for n in t, u | true
      flow(s, t, 10) or flow(s, u, 10) | false
      flow(s, t, 5) and flow(s, u, 5) | false
      flow(s, t, 10) and flow(t, u, 10) | false
      """)
  void flowsThatCouldOverloadALinkDrawANote(String question, boolean noted) {
    Model model = parse("link s -- t -- u [p = 0.9, capacity = 10]", "measure F = " + question);
    assertThat(model.remarks().toString().contains("do not share capacity")).isEqualTo(noted);
  }

  @Test
  void eachDemandKeepsItsHopLimitAndEachRowItsKey() {
    Model model =
        parse(
            "default link [p = 0.9]",
            "link s -- a -- t -- s",
            "demand s -> t [hops = 1]",
            "demand s -> t [volume = 3]",
            "measure F = reliability(x, y) for x, y in demands",
            "link \"a->b\" -- c -- a -- \"b->c\"",
            "measure P = reliability(x, y) for x, y in pairs",
            "link t -> c");
    assertThat(value(model, "F")).isCloseTo((0.9 + 3 * 0.981) / 4, within(1e-15));
    for (Measure measure : model.measures()) {
      Family family = measure.members().orElseThrow();
      assertThat(
              IntStream.range(0, family.size()).mapToObj(row -> family.key(model.network(), row)))
          .doesNotHaveDuplicates()
          .contains("s->t");
    }
  }

  @Test
  void whatHasLostAllItsMembersIsStillWritten() {
    Model model =
        parse(
            "link a -- b -- c [p = 0.9]",
            "remove c",
            "terminals gone = c",
            "risk r [p = 0.5] = gone",
            "measure R = reliability(r and (atleast(1, links where p < 0.1) or a -- b) and atleast(0, links where p < 0.1))");
    assertThat(value(parse(RelWriter.write(model)), "R")).isCloseTo(0.45, within(1e-15));
  }

  @Test
  void aPlanMayWriteOutItsMeasures() {
    Model model =
        parse(
            "link a -- b [p = 0.9]",
            "plan P {",
            "minimize cost + 10 * (1 - reliability(a, b))",
            "require 2 * reliability(a, b) >= 1.9",
            "upgrade links",
            "}");
    for (Model each : List.of(model, parse(RelWriter.write(model)))) {
      assertThat(each.plan("P").named().stream().map(measure -> value(each, measure.name())))
          .containsExactly(0.9, 1.8);
    }
  }
}
