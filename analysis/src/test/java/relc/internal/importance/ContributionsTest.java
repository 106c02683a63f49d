package relc.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import relc.internal.backend.Derivation;
import relc.internal.backend.Effort;
import relc.internal.backend.Grade;
import relc.internal.backend.Rows;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.events.StateSpaceDecomposition;
import relc.internal.bdd.minors.TwoMinors;
import relc.internal.bdd.race.Truncation;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;
import relc.internal.testkit.StageTruth;

class ContributionsTest {
  private static final Measures MEASURES = new Measures(Backends.BDD.create(), Job.unlimited());

  private static final String QUESTIONS =
      """
      measure F = frequency(n0, n4)
      measure B = mtbf(n0, n4)
      measure T = mttf(n0, n4) [repair = false]
      measure Fed = served(n, n0) for n in nodes [weight = w]
      measure Fs = frequency(served(n, n0)) for n in nodes [weight = w]
      measure Bs = mtbf(served(n, n0)) for n in nodes [weight = w]
      measure Ts = mttf(served(n, n0)) [repair = false] for n in nodes [weight = w]
      measure Early = reliability(n0, n4) [time = 0.5, repair = false]
      measure Caidi = (1 - Fed) / Fs
      measure Mixed = worst(Fs) + worst(Fed) * Early
      measure Shortest = worst(Ts)
      measure Soonest = worst(Bs)
      """;

  /** A tree with up to two more links, some nodes that fail, and a risk. */
  private static Model random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<String> rates =
        () -> "lambda = " + random.nextDouble(0.01, 1) + ", mu = " + random.nextDouble(0.5, 20);
    StringBuilder text = new StringBuilder("attribute w\n");
    for (int n = 0; n < 5; n++) {
      String law = random.nextInt(6) == 0 ? ", " + rates.get() : "";
      text.append("node n" + n + " [w = " + (n == 4 ? 1 : random.nextInt(4)) + law + "]\n");
    }
    for (int k = 1, links = 4 + random.nextInt(3); k <= links; k++) {
      int to = k < 5 ? k : 1 + random.nextInt(4);
      text.append(
          "link l" + k + ": n" + random.nextInt(to) + " -- n" + to + " [" + rates.get() + "]\n");
    }
    text.append(random.nextBoolean() ? "" : "risk duct [" + rates.get() + "] = l2, l4\n");
    return Models.parse(Quantities.ALL, text + QUESTIONS);
  }

  /** Works a measure out from all states of the components. */
  private static Value truth(Network network, Measure measure) {
    if (measure.isDerived()) {
      return Derivation.of(measure)
          .value(measure.operands().stream().map(own -> truth(network, own)).toList());
    }
    return new Rows(measure, measure.rows().map(row -> ofRow(network, row)).toList()).total();
  }

  private static Value ofRow(Network network, Measure row) {
    int[] ids =
        IntStream.range(0, network.size()).filter(id -> network.component(id).canFail()).toArray();
    boolean[] works = new boolean[1 << ids.length];
    double[] life = new double[works.length];
    double fails = 0;
    double frequency = 0;
    for (int state = 0; state < works.length; state++) {
      boolean[] up = new boolean[network.size()];
      Arrays.fill(up, true);
      double chance = 1;
      double leaving = 0;
      double ending = 0;
      double later = 1;
      for (int i = 0; i < ids.length; i++) {
        Failure law = network.component(ids[i]).failure();
        double q =
            row.time().isPresent()
                ? -Math.expm1(-law.lambda() * row.time().getAsDouble())
                : law.lambda() / (law.lambda() + law.mu());
        up[ids[i]] = (state >> i & 1) == 1;
        chance *= up[ids[i]] ? 1 - q : q;
        if (up[ids[i]]) {
          leaving += law.lambda();
          ending += works[state ^ (1 << i)] ? 0 : law.lambda();
          later += law.lambda() * life[state ^ (1 << i)];
        }
      }
      works[state] = Enumeration.hops(network, row, up).isPresent();
      life[state] = works[state] ? later / leaving : 0;
      fails += works[state] ? 0 : chance;
      frequency += works[state] ? chance * ending : 0;
    }
    Effort none = Effort.nodes("", 0);
    return switch (row.quantity().keyword) {
      case "frequency" -> Value.of(frequency, none);
      case "mtbf" -> Value.of(1 / frequency, none);
      case "mttf" -> Value.of(life[life.length - 1], none);
      default -> Value.probability(1 - fails, fails, none);
    };
  }

  private static Network with(Network network, int id, Failure law) {
    return network.replacing(Map.of(id, network.component(id).with(law, OptionalDouble.empty())));
  }

  @Property(tries = 12, seed = "1")
  void aContributionIsTheValueLessThatWithTheComponentPerfect(@ForAll long seed) {
    Model model = random(seed);
    for (Measure measure : model.measures().stream().filter(Importance::needsRates).toList()) {
      double now = truth(model.network(), measure).value();
      Importance rated = Importance.of(model, measure, MEASURES);
      assertThat(rated.value().value()).isCloseTo(now, within(1e-10 * now));
      assertThat(rated.entries()).isNotEmpty();
      assertThat(rated.mostVulnerable()).isEmpty();
      for (Importance.Entry entry : rated.entries()) {
        double up =
            truth(with(model.network(), entry.id(), new Failure.Perfect()), measure).value();
        assertThat(rated.contribution(entry).value())
            .as("%s of %s", entry.component().name(), measure.name())
            .isCloseTo(now - up, within(1e-9 * (Double.isFinite(up) ? now + up : 1)));
      }
    }
  }

  @Property(tries = 8, seed = "2")
  void aFamilyHasOneFormulaWhoseGradientIsThatOfFiniteDifferences(@ForAll long seed) {
    Model model = random(seed);
    Failure[] laws = Laws.of(model.network());
    for (String name : List.of("Fs", "Bs", "Ts", "Shortest", "Soonest")) {
      Measure measure = model.measure(name);
      CompiledMeasure compiled = MEASURES.compile(model, measure);
      assertThat(compiled.formulas()).hasSize(1);
      double[] gradient = new double[laws.length];
      double now = compiled.differentiate(laws, gradient).value();
      for (int id = 0; id < laws.length; id++) {
        double[] ends = new double[2];
        for (int side = 0; side < 2 && laws[id].hasRate(); side++) {
          Failure moved =
              new Failure.Repairable(laws[id].lambda() * (1 + (side - 0.5) * 1e-5), laws[id].mu());
          ends[side] = truth(with(model.network(), id, moved), measure).value();
        }
        assertThat(gradient[id] * laws[id].lambda())
            .as(name)
            .isCloseTo((ends[1] - ends[0]) / 1e-5, within(1e-7 * now));
      }
    }
  }

  @Property(tries = 25, seed = "3")
  void withDevicesEachNumberIsThatOfTheStages(@ForAll long seed) {
    Model model =
        Models.parse(
            Quantities.ALL,
            StageTruth.random(seed),
            "measure Fed = served(n, sources) for n in nodes",
            "measure Fs = frequency(served(n, sources)) for n in nodes",
            "measure T = mttf(served(n2, sources)) [repair = false]");
    Network network = model.network();
    for (String name : List.of("Fed", "Fs", "T")) {
      Measure measure = model.measure(name);
      Importance rated = Importance.of(model, measure, MEASURES);
      double now = staged(model, network, measure);
      for (Importance.Entry entry : rated.entries()) {
        assertThat(entry.component()).isNotInstanceOf(Component.Device.class);
        double up = staged(model, with(network, entry.id(), new Failure.Perfect()), measure);
        assertThat(entry.added().value())
            .as("%s of %s", entry.component().name(), name)
            .isCloseTo(
                now == up ? 0 : now - up,
                within(Double.isFinite(up) ? 1e-9 * (now + up) + 1e-15 : 1));
        if (measure.isProbability() && !entry.component().canFail()) {
          assertThat(entry.complementWithout())
              .isCloseTo(
                  staged(model, with(network, entry.id(), Laws.ABSENT), measure), within(1e-9));
        }
      }
    }
  }

  /** Returns a mean frequency or unavailability by the definition, and a life as evaluated. */
  private static double staged(Model model, Network network, Measure measure) {
    if (!measure.isTotal()) {
      return MEASURES.evaluate(model.withNetwork(network), measure).value();
    }
    StageTruth truth = new StageTruth(network, ((Event.Served) measure.event()).gateways(), true);
    return measure
        .rows()
        .map(Measure::event)
        .mapToDouble(
            row ->
                measure.isProbability()
                    ? truth.mean(state -> state.holds(row) ? 0 : 1)
                    : truth.frequency(row))
        .average()
        .orElseThrow();
  }

  @Test
  void aRareCauseKeepsItsDigitsThroughArithmetic() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -- a [lambda = 1, mu = 9]",
            "link rare: a -- t [lambda = 1e-13, mu = 2]",
            "measure F = frequency(s, t)",
            "measure Yearly = 8760 * F");
    Importance rated = Importance.of(model, model.measure("Yearly"), MEASURES);
    // w = 0.9 (1 + lambda) / (1 + lambda / 2)
    assertThat(rated.contribution(rated.entries().get(1)).value())
        .isCloseTo(8760 * 0.45e-13, within(1e-20));
  }

  @Test
  void boundsHoldWhereTheFormulaLeavesOutStates() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [lambda = 0.01, mu = 1]",
            Models.grid(4, 4),
            "measure Fed = served(n, 1) for n in nodes",
            "measure Fs = frequency(served(n, 1)) for n in nodes",
            "measure B = mtbf(1, 16)",
            "measure Bs = mtbf(served(n, 1)) for n in nodes",
            "measure Caidi = (1 - Fed) / Fs");
    Measures rough =
        new Measures(BddBackend.favouring(Truncation.class), Tolerance.of(1e-3), Job.unlimited());
    for (String name : List.of("Fs", "B", "Bs", "Caidi")) {
      Importance exact = Importance.of(model, model.measure(name), MEASURES);
      Map<Integer, Double> truth =
          exact.entries().stream()
              .collect(Collectors.toMap(Importance.Entry::id, entry -> entry.added().value()));
      for (Importance.Entry entry : Importance.of(model, model.measure(name), rough).entries()) {
        Value.Bounds range = entry.added().range();
        assertThat(entry.grade()).isEqualTo(Grade.PROVED);
        assertThat(truth.get(entry.id())).isBetween(range.low(), range.high());
        assertThat(range.width()).isLessThan(0.05 * exact.value().value());
      }
    }
  }

  /** A far link that flaps causes most interruptions, though the formula does not hold it. */
  @Test
  void boundsOnAFrequencyAllowForComponentsThatAreLeftOut() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [lambda = 0.05, mu = 1]",
            Models.grid(4, 10),
            "link 9 -- x [lambda = 5e16, mu = 1e18]",
            "link x -- 40",
            "measure F = frequency(1, 11)",
            "measure Fs = frequency(served(n, 1)) for n in 11, 2");
    Measures rough =
        new Measures(BddBackend.favouring(TwoMinors.class), Tolerance.of(0.1), Job.unlimited());
    Measures exact = MEASURES.within(0);
    for (Measure measure : model.measures()) {
      Value.Bounds range = rough.evaluate(model, measure).range();

      assertThat(exact.evaluate(model, measure).value()).isBetween(range.low(), range.high());
    }
  }

  /** Rates lie far apart, and with devices some faults take long to isolate. */
  @Property(tries = 40, seed = "4")
  void boundsHoldWithAnyRatesAndDevices(@ForAll long seed, @ForAll boolean devices) {
    SplittableRandom random = new SplittableRandom(seed);
    double mostDown = random.nextBoolean() ? 0.1 : 1.5;
    StringBuilder links = new StringBuilder();
    List<String> grid = Models.grid(3, 4).lines().toList();
    for (int i = 0; i < grid.size(); i++) {
      double mu = Math.pow(10, random.nextDouble(-2, 2));
      String stage =
          devices && random.nextBoolean() ? ", switching = " + random.nextDouble(0.9) / mu : "";
      String rates = "lambda = " + mu * random.nextDouble(mostDown) + ", mu = " + mu + stage;
      links.append(grid.get(i).replace("link", "link l" + i + ":") + " [" + rates + "]\n");
      for (String end : devices ? List.of("from", "to") : List.<String>of()) {
        links.append((random.nextInt(8) == 0 ? "switch l" : "breaker l") + i + " at " + end + "\n");
      }
    }
    Model model =
        Models.parse(
            Quantities.ALL,
            links.toString(),
            "measure F = frequency(1, 12)",
            "measure B = mtbf(1, 7)",
            "measure A = availability(1, 12)",
            "measure Fs = frequency(served(n, 1)) for n in nodes");
    Class<?> strategy = random.nextBoolean() ? Truncation.class : StateSpaceDecomposition.class;
    Measures rough =
        new Measures(BddBackend.favouring(strategy), Tolerance.of(0.3), Job.unlimited());
    for (Measure measure : model.measures()) {
      Improvements found = Improvements.of(model, measure, rough);
      CompiledMeasure exact = MEASURES.within(0).compile(model, measure);
      for (int id = model.network().linkId(0); id < model.network().riskId(0); id++) {
        Failure[] laws = Laws.of(model.network());
        laws[id] = new Failure.Perfect();
        double truth = exact.evaluate(laws).value();
        Value.Bounds range = found.changes().apply(id).up().range();

        assertThat(truth)
            .as(measure.name())
            .isBetween(range.low() * (1 - 1e-9), range.high() * (1 + 1e-9));
      }
    }
  }

  @Test
  void aMeanOfFewRowsIsRatedRowByRow() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [lambda = 0.1, mu = 1]",
            Models.grid(4, 4),
            "link 1 -- x",
            "measure Bs = mtbf(served(n, 1)) for n in 1, 16, x");
    Measure measure = model.measure("Bs");
    double now = MEASURES.evaluate(model, measure).value();
    List<Importance.Entry> entries = Importance.of(model, measure, MEASURES).entries();
    assertThat(entries).hasSize(25);
    for (Importance.Entry entry : entries) {
      Model perfect = model.withNetwork(with(model.network(), entry.id(), new Failure.Perfect()));
      assertThat(entry.added().value())
          .isCloseTo(now - MEASURES.evaluate(perfect, measure).value(), within(1e-9 * now));
    }
  }
}
