package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.Grade;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.definition.Estimator;
import relc.internal.definition.Laws;
import relc.internal.importance.Importance;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Runner;
import relc.internal.testkit.Models;

class MonteCarloTest {
  private static final Estimator ESTIMATOR = new MonteCarlo(1, Runner.local());
  private static final Job JOB = new Job(1, null, null);
  private static final String NETWORK =
      """
      default link [p = 0.9]
      default node [p = 0.95]
      link 1 -- 2 -- 3 -- 4 -- 1
      link 4 -- 5 -- 6 -- 7 -- 5
      link spare: 2 -- 7
      link 3 -- 8 -- 6
      candidate spare
      candidate 8
      risk r [p = 0.97] = 2, 6
      terminals G = 1, 3
      """;

  private static Value exact(Model model, Measure measure, int id, Failure law) {
    Network network = model.network();
    Component changed = network.component(id).with(law, OptionalDouble.empty());
    return new Measures(Backends.BDD.create(), JOB)
        .evaluate(model.withNetwork(network.replacing(Map.of(id, changed))), measure);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reliability(1, 7)",
        "reliability(1, 7, 3)",
        "reliability(1, 7) [hops = 3]",
        "served(n, G) for n in nodes",
        "served(n, G) for n in nodes\nlink 7 -> 1",
        "availability(atleast(2, connected(1, 7), connected(1, 3), connected(2, 5)))",
        "availability(connected(1, 7) or 6)"
      })
  void everyDifferenceIsWithinItsError(String function) {
    for (boolean rare : new boolean[] {false, true}) {
      String network = rare ? NETWORK.replace("p = 0.9", "p = 0.99999") : NETWORK;
      Model model = Models.parse(Quantities.ALL, network, "measure M = " + function);
      Measure measure = model.measure("M");
      Failure[] laws = Laws.of(model.network());
      double[] differences = new double[laws.length];
      double[] errors = new double[laws.length];
      ESTIMATOR.onSamples(model, measure, 1e6, 0, JOB).differences(laws, differences, errors);
      for (int id = 0; id < laws.length; id++) {
        double truth =
            exact(model, measure, id, new Failure.Perfect()).value()
                - exact(model, measure, id, Laws.ABSENT).value();
        assertThat(differences[id])
            .as(model.network().component(id).name())
            .isCloseTo(truth, within(2 * errors[id] + 1e-15));
        assertThat(errors[id]).isLessThan(0.03);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "served(n, G) for n in nodes",
        "ehc(1, 3)\nlink 1 -- 3 [p = 0.6]",
        "ehc(n, G) for n in nodes\nlink 7 -- 1",
        "ehc(n, G) for n in nodes\nlink 1 -> 7",
        "2 * A - B\nmeasure A = reliability(1, 7)\nmeasure B = reliability(2, 5)"
      })
  void importanceFromSamplesAgreesWithTheExactOne(String function) {
    Model model = Models.parse(Quantities.ALL, NETWORK, "measure M = " + function);
    Measure measure = model.measure("M");
    Map<Integer, Importance.Entry> exact = new HashMap<>();
    Importance.of(model, measure, new Measures(Backends.BDD.create(), JOB))
        .entries()
        .forEach(entry -> exact.put(entry.id(), entry));
    List<Importance.Entry> entries =
        Importance.estimate(model, measure, ESTIMATOR, 6e6, JOB).entries();
    assertThat(entries).hasSameSizeAs(exact.values());
    for (Importance.Entry entry : entries) {
      Importance.Entry truth = Objects.requireNonNull(exact.get(entry.id()));
      Value.Bounds slope = entry.ranges().birnbaum();
      Value.Bounds without = entry.ranges().without();
      assertThat(entry.grade()).isEqualTo(Grade.ESTIMATE);
      assertThat(slope.high() - slope.low()).isLessThan(0.2);
      Simulations.assertNear(
          new Interval(entry.birnbaum() + 9, slope.low() + 9, slope.high() + 9),
          truth.birnbaum() + 9);
      if (!Double.isNaN(truth.without())) {
        assertThat(entry.without())
            .isCloseTo(truth.without(), within(without.high() - without.low() + 1e-12));
      }
    }
  }

  @Test
  void aBetterLawNeverSamplesWorse() {
    Model model = Models.parse(Quantities.ALL, NETWORK, "measure M = served(n, G) for n in nodes");
    Estimator.OnSamples samples = ESTIMATOR.onSamples(model, model.measure("M"), 1e5, 3, JOB);
    double previous = 0;
    for (int step = 20; step > 0; step--) {
      Failure[] laws = Laws.of(model.network());
      laws[model.network().linkId(4)] = new Failure.Fixed(1 - step / 400.0, step / 400.0);
      assertThat(samples.evaluate(laws).value()).isGreaterThanOrEqualTo(previous);
      previous = samples.evaluate(laws).value();
    }
  }

  @Test
  void theWorkFixesTheResultWhateverTheThreads() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [lambda = 1, mu = 999]",
            Models.grid(6, 6),
            "measure F = frequency(connected(n, 8)) for n in nodes",
            "measure First = mttf(1, 36) [repair = true]");
    for (Measure measure : model.measures()) {
      assertThat(ESTIMATOR.estimate(model, measure, 5e6, Tolerance.USUAL, new Job(3, null, null)))
          .isEqualTo(ESTIMATOR.estimate(model, measure, 5e6, Tolerance.USUAL, JOB));
    }
  }

  @Test
  void workEndsEvenSamplesThatHaveNothingToDo() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -- t",
            "link s -- t [mttf = 9, mttr = 1]",
            "measure M = mttf(s, t) [repair = true]");
    Value value = ESTIMATOR.estimate(model, model.measure("M"), 1e4, Tolerance.EXACT, JOB);
    assertThat(value.value()).isInfinite();
    assertThat(Estimates.samples(value)).isLessThan(10_000);
  }

  @Test
  void aStopKeepsTheSamples() {
    Model model = Models.parse(Quantities.ALL, NETWORK, "measure F = served(n, G) for n in nodes");
    int[] rounds = {0};
    Runner stopping =
        (round, stage, job) -> {
          if (++rounds[0] > 3) {
            throw new TooLargeException("stopped", null);
          }
          return Runner.local().run(round, stage, job);
        };
    Value best =
        catchThrowableOfType(
                ToleranceMissed.class,
                () ->
                    new MonteCarlo(1, stopping)
                        .estimate(model, model.measure("F"), 1e12, Tolerance.EXACT, JOB))
            .best();
    assertThat(best.grade()).isEqualTo(Grade.ESTIMATE);
    assertThat(best.rows()).hasSize(model.measure("F").scope().size());
    assertThat(Estimates.samples(best)).isGreaterThan(1000);
  }

  @Test
  void anIntervalAllowsForARowThatNoSampleGaveAValue() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -- a [lambda = 1, mu = 9]",
            "link a -- b [lambda = 1e7, mu = 1]",
            "link s -- c [lambda = 1e-9, mu = 1]",
            "measure F = ehc(n, s) for n in nodes",
            "measure W = worst(F)",
            "measure Twice = 2 * F",
            "measure B = mtbf(n, s) for n in nodes",
            "measure Often = frequency(connected(n, s)) for n in nodes");
    for (Measure measure : model.measures()) {
      Value.Bounds range =
          Simulations.simulator(2000, 1, Sampling.Method.PLAIN).estimate(model, measure).range();
      assertThat(new Measures(Backends.BDD.create(), JOB).evaluate(model, measure).value())
          .as(measure.name())
          .isBetween(range.low(), range.high());
    }
  }
}
