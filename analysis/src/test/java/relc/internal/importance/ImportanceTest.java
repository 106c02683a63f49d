package relc.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Circuit;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Grade;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class ImportanceTest {
  @Test
  void theOnlyGatewayIsNotTheMostVulnerableNode() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link g -- hub -- a [p = 0.9]",
            "link hub -- b [p = 0.9]",
            "link b -- other [p = 0.1]",
            "candidate spare [cost = 1]",
            "link spare -- a",
            "terminals gates = g, spare",
            "measure One = served(a, g)",
            "measure Unbuilt = served(a, gates)",
            "measure Both = reliability(served(a, g) and served(b, g))",
            "measure Hops = ehc(a, gates)",
            "measure Fed = served(n, g) for n in nodes",
            "measure Lost = 8760 * (1 - Fed)");
    for (Measure measure : model.measures()) {
      assertThat(
              Importance.of(model, measure, new Measures(Backends.BDD.create(), Job.unlimited()))
                  .mostVulnerable())
          .as(measure.name())
          .map(entry -> entry.component().name())
          .containsExactly("hub");
    }
  }

  private static Importance of(Model model, String measure, Backend backend) {
    return Importance.of(model, model.measure(measure), new Measures(backend, Job.unlimited()));
  }

  private static Importance.Entry entry(Importance importance, String name) {
    return importance.entries().stream()
        .filter(entry -> entry.component().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Property(tries = 15, seed = "1")
  void agreesWithEnumeration(@ForAll long seed) {
    Model model = Models.parse(Quantities.ALL, Models.random(seed));
    for (String name : List.of("Two", "ServedNear", "Hops")) {
      Measure measure = model.measure(name);
      Enumeration now = Enumeration.of(model.network(), measure);
      for (Importance.Entry entry :
          of(model, name, (seed % 2 == 0 ? Backends.BDD : Backends.SDP).create()).entries()) {
        Probabilities point = Enumeration.steadyState(model.network());
        double q = point.q(entry.id());
        point.set(entry.id(), 0, 1);
        Enumeration down = Enumeration.of(model.network(), measure, point);
        if (measure.unit() == Unit.HOPS) {
          assertClose(entry.without(), now.connected() == 0 ? Double.NaN : down.meanHops());
          continue;
        }
        point.set(entry.id(), 1, 0);
        Enumeration up = Enumeration.of(model.network(), measure, point);
        assertClose(entry.without(), down.connected());
        assertClose(entry.raw(), down.apart() / now.apart());
        assertClose(entry.rrw(), now.apart() / up.apart());
        assertThat(entry.birnbaum()).isCloseTo(down.apart() - up.apart(), within(1e-12));
        assertClose(entry.criticality(), entry.birnbaum() * q / now.apart());
      }
    }
  }

  @Test
  void anotherNameForAMeasureHasTheSameCriticality() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -- a [p = 0.9]",
            "link a -- t [p = 0.8]",
            "measure R = reliability(s, t)",
            "measure X = R");
    for (String name : List.of("R", "X")) {
      assertClose(
          entry(of(model, name, Backends.BDD.create()), "s--a").criticality(), 0.8 * 0.1 / 0.28);
    }
  }

  @Test
  void sampledSensitivitiesGiveEstimates() {
    Model model =
        Models.parse(Quantities.ALL, "link s -- t [p = 0.9]", "measure R = reliability(s, t)");
    Value now = sampled(0.1, 0.01);
    Importance.Entry entry =
        Sensitivity.ofProbability(0.1, now, sampled(0.5, 0.05), sampled(0.05, 0.01))
            .rate(model.measure("R"), 2, model.network().component(2));
    assertThat(entry.grade()).isEqualTo(Grade.ESTIMATE);
    assertClose(entry.birnbaum(), 0.45);
    assertClose(entry.ranges().birnbaum().low(), 0.45 - 0.06);
    assertClose(entry.ranges().raw().high(), 0.55 / 0.09);
  }

  private static Value sampled(double fails, double error) {
    return Value.probability(1 - fails, fails, Effort.nodes("plain", 0))
        .within(
            new Value.Bounds(
                1 - fails - error, 1 - fails + error, fails - error, fails + error, false));
  }

  private static void assertClose(double got, double wanted) {
    if (Double.isFinite(wanted)) {
      assertThat(got).isCloseTo(wanted, within(1e-9 * Math.abs(wanted)));
    } else {
      assertThat(Double.valueOf(got)).isEqualTo(Double.valueOf(wanted));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BDD", "SDP"})
  void keepsItsDigitsBesideASinglePointOfFailure(Backends backend) {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link weak: s -- a [q = 0.001]",
            "default link [q = 1e-9]",
            "link x: a -- t",
            "link y: a -- t",
            "link z: a -- t",
            "measure R = reliability(s, t)");
    Importance importance = of(model, "R", backend.create());
    assertClose(entry(importance, "weak").rrw(), 1e24);
    assertClose(entry(importance, "weak").without(), 0);
    assertClose(entry(importance, "x").birnbaum(), 0.999e-18);
    assertThat(importance.entries().get(0).component().name()).isEqualTo("weak");
  }

  @Test
  void theOnlyCauseOfFailureHasAnInfiniteReductionWorth() {
    Model model =
        Models.parse(Quantities.ALL, "link s -- t [p = 0.9]", "measure R = reliability(s, t)");
    assertThat(entry(of(model, "R", Backends.BDD.create()), "s--t").rrw()).isInfinite();
  }

  @Test
  void namesTheNodesWhoseLossAddsTheMostHops() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default node [p = 0.5]",
            "link s -- a -- b -- t",
            "link s -- c -- d -- e -- t",
            "measure H = ehc(s, t)");
    assertThat(of(model, "H", Backends.BDD.create()).mostVulnerable())
        .extracting(entry -> entry.component().name())
        .containsExactly("a", "b");
  }

  @Test
  void ratesPerfectNodesOneByOneWhereTheyDoNotFitAsVariables() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [p = 0.8]",
            Models.grid(2, 3),
            "measure R = reliability(1, 3)",
            "measure H = ehc(1, 3)");
    Backend whole = Backends.BDD.create();
    Backend narrow =
        new Backend() {
          @Override
          public Formula compile(
              Circuit circuit, boolean length, int inputs, AccuracyTarget accuracy, Job job) {
            throw new AssertionError("the model has only connections");
          }

          @Override
          public Formula.Probability reliability(Problem problem, Job job) {
            return whole.reliability(fitting(problem), job);
          }

          @Override
          public Formula.HopCount hopCount(Problem problem, Job job) {
            return whole.hopCount(fitting(problem), job);
          }
        };
    for (String measure : List.of("R", "H")) {
      Importance oneByOne = of(model, measure, narrow);
      for (Importance.Entry entry : of(model, measure, whole).entries()) {
        assertClose(entry(oneByOne, entry.component().name()).without(), entry.without());
        assertClose(entry(oneByOne, entry.component().name()).birnbaum(), entry.birnbaum());
      }
    }
  }

  private static Problem fitting(Problem problem) {
    if (IntStream.range(0, problem.graph().vertices()).anyMatch(problem::vertexFails)) {
      throw Job.outOfMemory();
    }
    return problem;
  }

  @Test
  void aUnicastLinkCanDoHarm() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -> t [p = 0.9]",
            "link s -> a [p = 0.9]",
            "link a -> t [p = 0.1]",
            "measure U = urf(s, t)");
    Importance importance = of(model, "U", Backends.BDD.create());
    assertClose(entry(importance, "s->a").without(), 0.9);
    assertClose(entry(importance, "a").without(), 0.9);
    assertClose(entry(importance, "s->a").birnbaum(), 0.55 * 0.1 - 0.45);
  }
}
