package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Runner;
import relc.internal.testkit.Models;
import relc.internal.testkit.StageTruth;

/** Holds samples of networks with devices against their closed forms. */
class ZoneSimulationTest {
  private static final String QUESTIONS =
      """
      breaker l0 at from
      measure Fed = served(n, sources) for n in nodes
      measure Pairs = availability(a, b) for a, b in pairs
      measure Outages = frequency(served(n, sources)) for n in nodes
      measure Either = availability(served(n1, sources) and n2 or connected(n2, n1))
      measure Lasts = reliability(n0, n2) [time = 10]
      measure Life = mttf(n0, n2)
      """;

  private static Measures exact() {
    return new Measures(new BddBackend(), Job.unlimited());
  }

  @Property(tries = 15, seed = "25")
  void estimatesAreNearTheExactValues(@ForAll long seed) {
    Model model = Models.parse(Quantities.ALL, StageTruth.random(seed), QUESTIONS);
    for (Measure measure : model.measures()) {
      double truth = exact().evaluate(model, measure).value();
      if (Double.isFinite(truth)) {
        Value estimate =
            Simulations.simulator(20_000, 1, Sampling.Method.AUTO).estimate(model, measure);
        Simulations.assertNear(Estimates.interval(estimate), truth);
      }
    }
  }

  @Property(tries = 10, seed = "26")
  void sampledDifferencesAreThoseOfRealComponents(@ForAll long seed) {
    Model model = Models.parse(Quantities.ALL, StageTruth.random(seed), QUESTIONS);
    Measure measure = model.measure("Fed");
    CompiledMeasure compiled = exact().compile(model, measure);
    int size = model.network().size();
    double[] gradient = new double[size];
    compiled.differentiate(compiled.point(model.network()), gradient);
    double[] differences = new double[size];
    double[] errors = new double[size];
    new MonteCarlo(1, Runner.local())
        .onSamples(model, measure, 4e6, 0, Job.unlimited())
        .differences(Laws.of(model.network()), differences, errors);
    for (int id = 0; id < size; id++) {
      if (model.network().component(id).canFail() && !model.network().component(id).isCandidate()) {
        assertThat(errors[id]).isLessThan(0.1);
        assertThat(differences[id]).isCloseTo(gradient[id], within(2 * errors[id] + 1e-12));
      }
    }
  }
}
