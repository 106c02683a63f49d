package relc.internal.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Scope;
import relc.internal.quantity.Quantities;
import relc.internal.source.InputException;
import relc.internal.testkit.Models;

class LifetimeTest {
  private static final Measures MEASURES = new Measures(Backends.BDD.create(), Job.unlimited());
  private static final List<String> QUESTIONS = List.of("Two", "Some", "All", "Near", "Served");

  /**
   * A random network in which up to six nodes, links and risks have rates so many decades apart.
   */
  private static Model random(long seed, double decades) {
    Model model = Models.parse(Quantities.ALL, Models.random(seed));
    SplittableRandom random = new SplittableRandom(seed);
    List<Integer> ids =
        new ArrayList<>(IntStream.range(0, model.network().size()).boxed().toList());
    Collections.shuffle(ids, new Random(seed));
    Map<Integer, Component> changed = new HashMap<>();
    for (int id : ids) {
      double[] rates =
          random.doubles(2, -decades / 2, decades / 2).map(power -> Math.pow(10, power)).toArray();
      changed.put(
          id,
          model
              .network()
              .component(id)
              .with(
                  changed.size() < 6
                      ? new Failure.Repairable(rates[0], rates[1])
                      : new Failure.Perfect(),
                  OptionalDouble.empty()));
    }
    return model.withNetwork(model.network().replacing(changed));
  }

  private static Measure ask(Model model, long seed, String keyword, OptionalDouble time) {
    Measure shape = model.measure(QUESTIONS.get(Math.floorMod(seed, QUESTIONS.size())));
    return new Measure(
        "M",
        shape.event(),
        Quantities.ALL.stream()
            .filter(quantity -> quantity.keyword.equals(keyword))
            .findFirst()
            .orElseThrow(),
        time,
        Scope.ONE,
        shape.origin());
  }

  private static Value value(String... lines) {
    Model model = Models.parse(Quantities.ALL, lines);
    return MEASURES.evaluate(model, model.measures().get(0));
  }

  private static void assertDigits(double actual, double expected) {
    assertThat(actual)
        .isCloseTo(expected, within(Double.isFinite(expected) ? 1e-11 * expected : 0));
  }

  @Property(tries = 200, seed = "1")
  void mttfIsTheChainsTimeToFailure(@ForAll long seed) {
    Model model = random(seed, 16);
    Measure mttf = ask(model, seed, "mttf", OptionalDouble.empty());
    assertDigits(
        MEASURES.evaluate(model, mttf).value(),
        new MarkovChain(model.network(), mttf).timeToFailure());
  }

  @Property(tries = 200, seed = "2")
  void mtbfFollowsFromTheChainsFlow(@ForAll long seed) {
    Model model = random(seed, 14);
    Measure mtbf = ask(model, seed, "mtbf", OptionalDouble.empty());
    double[] truth = new MarkovChain(model.network(), mtbf).frequencyUpDown();
    Value value = MEASURES.evaluate(model, mtbf);
    if (truth[0] == 0) {
      assertThat(value.reason()).contains(truth[1] == 0 ? "never connect" : "never fail");
    } else {
      assertDigits(value.value(), 1 / truth[0]);
      assertDigits(value.details().getOrDefault(MeanTimes.FREQUENCY, 0.0), truth[0]);
      assertDigits(value.details().getOrDefault(MeanTimes.UP_TIME, 0.0), truth[1] / truth[0]);
      assertDigits(value.details().getOrDefault(MeanTimes.DOWN_TIME, 0.0), truth[2] / truth[0]);
    }
  }

  @Property(tries = 30, seed = "3")
  void valuesAtATimeAreTheChains(@ForAll long seed, @ForAll boolean repair) {
    Model model = random(seed, 1);
    Measure measure =
        ask(model, seed, repair ? "availability" : "reliability", OptionalDouble.of(0.4));
    assertThat(MEASURES.evaluate(model, measure).value())
        .isCloseTo(new MarkovChain(model.network(), measure).workingAt(0.4, repair), within(1e-12));
  }

  @Property(tries = 40, seed = "4")
  void derivativesByRatesMatchDifferences(@ForAll long seed) {
    Model model = random(seed, 2);
    assertGradient(model, ask(model, seed, "mttf", OptionalDouble.empty()));
    assertGradient(model, ask(model, seed, "mtbf", OptionalDouble.empty()));
    assertGradient(model, ask(model, seed, "availability", OptionalDouble.empty()));
    assertGradient(model, ask(model, seed, "availability", OptionalDouble.of(0.3)));
    assertGradient(model, ask(model, seed, "reliability", OptionalDouble.of(0.3)));
  }

  private static void assertGradient(Model model, Measure measure) {
    CompiledMeasure compiled = MEASURES.compile(model, measure);
    Failure[] laws = Laws.of(model.network());
    double[] gradient = new double[laws.length];
    double value = compiled.differentiate(laws, gradient).value();
    for (int id = 0; id < laws.length; id++) {
      if (laws[id] instanceof Failure.Repairable law && Double.isFinite(value)) {
        Failure[] changed = laws.clone();
        changed[id] = new Failure.Repairable(law.lambda() * (1 + 1e-5), law.mu());
        double above = compiled.evaluate(changed).value();
        changed[id] = new Failure.Repairable(law.lambda() * (1 - 1e-5), law.mu());
        assertThat(gradient[id] * law.lambda())
            .isCloseTo((above - compiled.evaluate(changed).value()) / 2e-5, within(1e-7 * value));
        assertThat(Definition.of(measure).isMonotone() ? gradient[id] : 0)
            .isLessThanOrEqualTo(1e-12 * value);
      } else {
        assertThat(gradient[id]).isZero();
      }
    }
  }

  @Test
  void aFastLinkThatHardlyMattersCostsNoDigits() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -- a [lambda = 1e9, mu = 1e9]",
            "link a -- b [lambda = 1, mu = 1e-13]",
            "link b -- t [lambda = 1e-3, mu = 1e-4]",
            "link s -- b [lambda = 1e-5, mu = 1e-4]",
            "link s -- t [lambda = 1e-5, mu = 1e-4]",
            "measure M = mtbf(s, t)");
    assertDigits(
        MEASURES.evaluate(model, model.measure("M")).value(),
        1 / new MarkovChain(model.network(), model.measure("M")).frequencyUpDown()[0]);
  }

  @Test
  void manyParallelLinksLastAHarmonicNumber() {
    assertDigits(
        value("default link [lambda = 1e-6]", "link s -- t\n".repeat(300), "measure M = mttf(s, t)")
            .value(),
        1e6 * IntStream.rangeClosed(1, 300).mapToDouble(k -> 1.0 / k).sum());
  }

  @Test
  void aTinyRiskOverAShortTimeKeepsItsDigits() {
    assertDigits(
        value(
                "default link [lambda = 1e-9, mu = 1]",
                "link s -- t -- s",
                "measure M = availability(s, t) [time = 1e-12]")
            .complement()
            .orElseThrow(),
        1e-42);
  }

  @Test
  void ratesAtTheEdgeOfTheDoublesGiveAValueOrAReason() {
    String huge = "link s -- t -- s [lambda = 1e308, mu = 1e308]";
    assertThat(value(huge, "measure M = availability(s, t)").value()).isEqualTo(0.75);
    assertThat(value(huge, "measure M = availability(s, t) [time = 0]").value()).isEqualTo(1);
    assertThat(
            value("link s -- t -- s [lambda = 1e-200, mu = 1e100]", "measure M = mtbf(s, t)")
                .reason())
        .contains("beyond the range");
  }

  @Test
  void perfectComponentsNeverFail() {
    Value value =
        value(
            "link s -- t",
            "link s -- t [p = 0.5]",
            "link s -- t [mttf = 5]",
            "measure M = mttf(s, t)");
    assertThat(value.value()).isInfinite();
    assertThat(value.reason()).contains("never fail");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p = 0.9  | mttf(s, t)         | no failure rate
      p = 0.9  | mtbf(s, t)         | no failure rate
      mttf = 9 | mtbf(s, t)         | never repaired
      mttf = 9 | availability(s, t) | never repaired
      """)
  void aMissingRateIsNamedOnlyWhereItMatters(String law, String function, String cause) {
    String rest = "link s -- a [lambda = 1, mu = 3]\nmeasure M = " + function;
    assertThatThrownBy(() -> value("link weak: a -- t [" + law + "]", rest))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("link 'weak'", cause);
    assertThat(value("link a -- t", "link a -- spur [" + law + "]", rest).value())
        .isEqualTo(value("link a -- t", rest).value());
  }

  @Test
  void aFixedProbabilityHoldsAtEveryTimeUnlessNothingHasARate() {
    String measure = "measure M = reliability(s, t) [time = 2]";
    assertDigits(
        value("link s -- a [p = 0.9]", "link a -- t [lambda = 1]", measure).value(),
        0.9 * Math.exp(-2));
    assertThatThrownBy(() -> value("link s -- t [p = 0.9]", measure))
        .hasMessageContaining("link 's--t' has a probability but no failure rate");
  }
}
