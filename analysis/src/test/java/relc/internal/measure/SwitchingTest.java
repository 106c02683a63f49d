package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import relc.internal.backend.Backend;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.sdp.SdpBackend;
import relc.internal.testkit.Models;
import relc.internal.testkit.StageTruth;

/** Holds networks with devices against enumeration of the three stages. */
class SwitchingTest {
  private static final String QUESTIONS =
      """
      breaker l0 at from
      default link [capacity = 1]
      measure Fed = served(n, sources) for n in nodes
      measure From = availability(n0, n) for n in nodes
      measure To = availability(n, n0) for n in nodes
      measure Near = served(n, sources) [hops = 2] for n in nodes
      measure All = reliability(nodes)
      measure Either = availability(served(n1, sources) and n2 or connected(n2, n1))
      measure Twice = availability(flow(n0, n2, 2))
      measure Outages = frequency(served(n, sources)) for n in nodes
      measure Trips = frequency(n1, n2)
      measure Far = ehc(n0, n2)
      """;
  private static final String FEEDER =
      """
      default link [lambda = 0.01, mttr = 5, switching = 1]
      link head: s -- a
      link tail: a -- b
      breaker head at s
      switch tail at a
      """;

  private static Model random(long seed) {
    return Models.parse(Quantities.ALL, StageTruth.random(seed), QUESTIONS);
  }

  private static Measures measures(Backend backend) {
    return new Measures(backend, Tolerance.EXACT, Job.unlimited());
  }

  private static double truth(Network network, Measure row) {
    Event event = row.event();
    Event first = event.all().filter(part -> part.parts().isEmpty()).findFirst().orElseThrow();
    StageTruth stages =
        first instanceof Event.Served served
            ? new StageTruth(network, served.gateways(), true)
            : new StageTruth(network, first.terminals().subList(0, 1), false);
    double holds = stages.mean(state -> state.holds(event) ? 1 : 0);
    return switch (row.unit()) {
      case RATE -> stages.frequency(event);
      case HOPS -> stages.mean(state -> state.holds(event) ? state.length(event) : 0) / holds;
      default -> holds;
    };
  }

  @Property(tries = 40, seed = "25")
  void rowsAndFrequenciesAreThoseOfTheStages(@ForAll long seed) {
    Model model = random(seed);
    for (Measure measure : model.measures()) {
      double[] truths = measure.rows().mapToDouble(row -> truth(model.network(), row)).toArray();
      for (Backend backend : List.of(new BddBackend(), new SdpBackend())) {
        Value value = measures(backend).evaluate(model, measure);
        assertThat(
                (measure.isTotal() ? value.rows() : List.of(value))
                    .stream().mapToDouble(Value::value).toArray())
            .as(measure.name() + " of\n" + model.source().text())
            .containsExactly(truths, within(1e-12));
      }
    }
  }

  @Property(tries = 25, seed = "26")
  void oneFormulaGivesTheValueAndTheGradientAtOtherLaws(@ForAll long seed) {
    Model model = random(seed);
    Network network = model.network();
    for (String name : List.of("Fed", "Either", "Outages", "Trips")) {
      Measure measure = model.measure(name);
      CompiledMeasure compiled = measures(new BddBackend()).compile(model, measure);
      Failure[] laws = Laws.of(network);
      double[] gradient = new double[laws.length];
      compiled.differentiate(laws, gradient);
      for (int id = 0; id < laws.length; id++) {
        Failure law = laws[id];
        if (law.hasRate()) {
          laws[id] = new Failure.Repairable(law.lambda() + 1e-6, law.mu(), law.switching());
          double more = compiled.evaluate(laws).value();
          laws[id] = new Failure.Repairable(law.lambda() - 1e-6, law.mu(), law.switching());
          assertThat(gradient[id])
              .isCloseTo((more - compiled.evaluate(laws).value()) / 2e-6, within(1e-7));
          laws[id] = new Failure.Repairable(3 * law.lambda(), law.mu() / 2, law.switching() / 3);
          Network changed =
              network.replacing(
                  Map.of(id, network.component(id).with(laws[id], OptionalDouble.empty())));
          assertThat(compiled.evaluate(laws).value())
              .isCloseTo(
                  measures(new BddBackend()).evaluate(model.withNetwork(changed), measure).value(),
                  within(1e-12));
          laws[id] = law;
        }
      }
    }
  }

  /**
   * On a ring with a breaker at both ends of each line, the first node is down while its own line
   * is faulted, and while that is isolated unless all the others are up.
   */
  @Test
  void aTieBehindManyBreakersIsSolvedWithAllRowsAtOnce() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [lambda = 0.001, mttr = 5, switching = 1]",
            "for i in 1 to 18 { link l{i}: n{i - 1} -- n{i} }",
            "link back: n18 -- n0 [p = 1]",
            "breaker links",
            "tie back",
            "measure Fed = served(n, n0) for n in nodes");
    Value fed =
        new Measures(new BddBackend(), Job.unlimited()).evaluate(model, model.measure("Fed"));
    double up = 1000 / 1005.0;
    assertThat(fed.rows().get(1).value())
        .isCloseTo(up + 4 / 1005.0 * Math.pow(up, 17), within(1e-10));
    assertThat(fed.rows().get(18).effort()).isSameAs(fed.rows().get(1).effort());
  }

  private static double value(String... lines) {
    Model model = Models.parse(Quantities.ALL, lines);
    return measures(new BddBackend()).evaluate(model, model.measure("M")).value();
  }

  @Test
  void withoutRepairOnlyTheIsolatedStageCounts() {
    assertThat(value(FEEDER, "measure M = reliability(s, a) [time = 10]"))
        .isCloseTo(Math.exp(-0.1), within(1e-15));
    assertThat(value(FEEDER, "measure M = mttf(s, a)")).isCloseTo(100, within(1e-7));
    assertThat(value(FEEDER, "measure M = mttf(s, b)")).isCloseTo(50, within(1e-7));
  }

  @Test
  void theFirstOutageOfZonesWithoutAFaultedStageIsThatOfAnyMember() {
    assertThat(
            value(
                "default link [lambda = 0.01, mttr = 5]",
                "link s -- a -- b -- c",
                "valve s -- a at s",
                "measure M = mttf(s, a) [repair = true]"))
        .isCloseTo(100 / 3.0, within(1e-9));
  }

  @Test
  void meanTimesSayNothingOfAMomentAfterTheStart() {
    assertThatThrownBy(() -> value(FEEDER, "measure M = availability(s, a) [time = 3]"))
        .hasMessageContaining("the stages of a fault have only mean times");
  }
}
