package relc.internal.total;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.Backend;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.race.Truncation;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.importance.Importance;
import relc.internal.job.Job;
import relc.internal.measure.ClosedForms;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.sdp.SdpBackend;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

/** Holds the rows and the totals of random models against enumeration. */
class TotalsTest {
  private static final String FAMILIES =
      """
    attribute size
    default node [size = 2]
    node n0 [size = 7]
    measure Fed = served(n, gateways) for n in nodes [weight = size]
    measure From = reliability(n0, n) for n in nodes
    measure To = availability(n, n0) for n in nodes
    measure Pairs = reliability(a, b) for a, b in pairs
    measure Close = served(n, gateways) [hops = 2] for n in clients
    measure Three = reliability(n0, n1, n) for n in nodes
    measure Far = ehc(n, gateways) for n in nodes [weight = size]
    measure Worst = worst(Fed)
    measure Mixed = weight(Fed) * (1 - Fed) + Two * worst(Pairs) / (1 + From)^2
    """;
  private static final List<String> NAMES =
      List.of("Fed", "From", "To", "Pairs", "Close", "Three", "Far");

  private static Model random(long seed) {
    return Models.parse(Quantities.ALL, Models.random(seed), FAMILIES);
  }

  private static Measures measures(Backend backend, double tolerance) {
    return new Measures(backend, Tolerance.of(tolerance), Job.unlimited());
  }

  /** Returns each row's value and complement. */
  private static List<double[]> truth(Network network, Measure family, Probabilities point) {
    return IntStream.range(0, family.scope().size())
        .mapToObj(row -> Enumeration.of(network, family.row(row), point))
        .map(
            row ->
                family.isProbability()
                    ? new double[] {row.connected(), row.apart()}
                    : new double[] {row.meanHops(), Double.NaN})
        .toList();
  }

  private static double mean(Measure family, List<double[]> rows, int side) {
    int[] valued =
        IntStream.range(0, rows.size()).filter(row -> !Double.isNaN(rows.get(row)[0])).toArray();
    return Arrays.stream(valued)
            .mapToDouble(row -> family.scope().weight(row) * rows.get(row)[side])
            .sum()
        / Arrays.stream(valued).mapToDouble(family.scope()::weight).sum();
  }

  private static void assertHolds(String what, Value value, double truth, double complement) {
    Value.Bounds range = value.range();
    assertThat(
            Double.isNaN(truth)
                ? Double.isNaN(value.value())
                : range.low() <= truth * (1 + 1e-11) && truth * (1 - 1e-11) <= range.high())
        .as("%s: %s in %s", what, truth, range)
        .isTrue();
    assertThat(
            Double.isNaN(complement)
                || (range.complementLow() <= complement * (1 + 1e-11)
                    && complement * (1 - 1e-11) <= range.complementHigh()))
        .as("%s: 1 - %s in %s", what, complement, range)
        .isTrue();
  }

  @Property(tries = 30, seed = "14")
  void rowsAndMeansAgreeWithEnumeration(@ForAll long seed) {
    Model model = random(seed);
    Probabilities point = Enumeration.steadyState(model.network());
    for (String name : NAMES) {
      Measure family = model.measure(name);
      List<double[]> rows = truth(model.network(), family, point);
      for (Measures measures :
          List.of(
              measures(new BddBackend(), 0),
              measures(new SdpBackend(), 0),
              measures(BddBackend.favouring(Truncation.class), 1e-2))) {
        Value value = measures.evaluate(model, family);
        IntStream.range(0, rows.size())
            .forEach(
                row ->
                    assertHolds(
                        name + row, value.rows().get(row), rows.get(row)[0], rows.get(row)[1]));
        assertHolds(name, value, mean(family, rows, 0), mean(family, rows, 1));
        assertHolds(
            name + " compiled",
            measures.compile(model, family).evaluate(point),
            mean(family, rows, 0),
            mean(family, rows, 1));
        assertThat(Tolerance.reached(value, family.unit()))
            .isLessThanOrEqualTo(measures.tolerance().amount());
      }
    }
  }

  /** A network this dense is solved over subsets, where a single pair is reduced first. */
  @Test
  void theRowsOfADenseNetworkAreThoseOfItsPairs() {
    StringBuilder text =
        new StringBuilder(
            """
            default node [p = 0.95]
            node 2 [p = 1]
            link 1 -- 2 [p = 1]
            link 3 -- 4 [p = 0.5]
            terminals G = 1, 5
            terminals Rest = 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12
            measure FromOne = reliability(1, n) for n in Rest
            measure FromTwo = served(n, G) for n in Rest
            """);
    for (int u = 2; u <= 12; u++) {
      for (int v = 1; v < u; v++) {
        text.append("link %d -- %d [p = 0.%d]%n".formatted(u, v, 1 + u * v % 7));
      }
      text.append("measure FromOne%d = reliability(1, %1$d)%n".formatted(u));
      text.append("measure FromTwo%d = served(%1$d, G)%n".formatted(u));
    }
    Model model = Models.parse(Quantities.ALL, text.toString());
    Measures exact = measures(new BddBackend(), 0);
    for (String name : List.of("FromOne", "FromTwo")) {
      Measure family = model.measure(name);
      List<Value> rows = exact.evaluate(model, family).rows();
      double mean = 0;
      for (int row = 0; row < 11; row++) {
        Value alone = exact.evaluate(model, model.measure(name + (row + 2)));
        assertHolds(name + row, rows.get(row), alone.value(), 1 - alone.value());
        mean += alone.value() / 11;
      }
      Probabilities point = Enumeration.steadyState(model.network());
      assertHolds(name, exact.compile(model, family).evaluate(point), mean, 1 - mean);
    }
  }

  private static double mixed(Model model, Probabilities point) {
    Network network = model.network();
    Measure fed = model.measure("Fed");
    double worst =
        truth(network, model.measure("Pairs"), point).stream()
            .mapToDouble(row -> row[0])
            .min()
            .orElseThrow();
    return fed.scope().totalWeight() * mean(fed, truth(network, fed, point), 1)
        + Enumeration.of(network, model.measure("Two"), point).connected()
            * worst
            / Math.pow(
                1 + mean(model.measure("From"), truth(network, model.measure("From"), point), 0),
                2);
  }

  @Property(tries = 15, seed = "15")
  void aFormulaHoldsAtAnotherPoint(@ForAll long seed) {
    Model model = random(seed);
    Probabilities other = Enumeration.steadyState(model.network());
    SplittableRandom random = new SplittableRandom(seed);
    for (int id = 0; id < other.size(); id++) {
      double p = random.nextDouble();
      if (model.network().component(id).canFail()) {
        other.set(id, p, 1 - p);
      }
    }
    double truth = mixed(model, other);
    double here = mixed(model, Enumeration.steadyState(model.network()));
    for (Measures measures :
        List.of(
            measures(new BddBackend(), 0),
            measures(new SdpBackend(), 0),
            measures(BddBackend.favouring(Truncation.class), 1e-1))) {
      Measure measure = model.measure("Mixed");
      assertHolds(
          "elsewhere",
          ClosedForms.compile(model, measure, measures).formula().evaluate(other),
          truth,
          Double.NaN);
      assertHolds("here", measures.evaluate(model, measure), here, Double.NaN);
    }
  }

  private static final Model RING =
      Models.parse(
          Quantities.ALL,
          "default link [mttf = 100, mttr = 2]",
          Models.grid(3, 3),
          "link 9 -- end",
          "node 5 [mttf = 300, mttr = 1]",
          "set 1 -- 2 [mttf = 17, mttr = 2]",
          "terminals gateways = 1, 3",
          "measure Fed = served(n, gateways) for n in nodes",
          "measure Far = ehc(n, gateways) for n in nodes",
          "measure Cuts = frequency(served(n, gateways)) for n in nodes",
          "measure Cycle = mtbf(n, 1) for n in nodes",
          "measure Life = mttf(served(n, gateways)) for n in nodes",
          "measure Worst = worst(Fed)",
          "measure Hours = 8760 * (1 - Fed)",
          "measure Bent = sqrt(Hours) + log(1 + max(Far, Fed)) - exp(Worst) / Far + abs(1 - Far) * log10(Far) + normal_cdf(Fed)",
          "measure Long = Hours / Cuts",
          "measure Early = reliability(1, 9) [time = 5]",
          "measure Both = Early * Fed");

  @ParameterizedTest
  @ValueSource(strings = {"Cuts", "Cycle", "Life"})
  void rowsThatShareAFormulaAreThoseOfSingleMeasures(String name) {
    Measure family = RING.measure(name);
    for (Measures measures :
        List.of(
            measures(new BddBackend(), 0),
            measures(new SdpBackend(), 0),
            measures(BddBackend.favouring(Truncation.class), 1e-3))) {
      List<Value> rows = measures.evaluate(RING, family).rows();
      for (int row = 0; row < rows.size(); row++) {
        assertHolds(
            name + row,
            rows.get(row),
            measures(new BddBackend(), 0).evaluate(RING, family.row(row)).value(),
            Double.NaN);
      }
    }
  }

  @Test
  void theFrequencyOfTwoLinksInParallelIsItsClosedForm() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [lambda = 0.01, mu = 1]",
            "link a -- b -- a",
            "node apart",
            "measure F = frequency(a, n) for n in nodes");
    double q = 0.01 / 1.01;
    assertThat(measures(new BddBackend(), 0).evaluate(model, model.measure("F")).rows())
        .extracting(Value::value)
        .usingElementComparator((x, y) -> Math.abs(x - y) < 1e-17 ? 0 : 1)
        .containsExactly(0.0, 2 * q * q, 0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Fed", "Far", "Cuts", "Cycle", "Worst", "Hours", "Bent", "Long", "Both"})
  void theGradientIsThatOfDifferences(String name) {
    CompiledMeasure compiled = measures(new BddBackend(), 0).compile(RING, RING.measure(name));
    Failure[] laws = Laws.of(RING.network());
    double[] gradient = new double[laws.length];
    compiled.differentiate(laws, gradient);
    double scale = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
    for (int id = 0; id < laws.length; id++) {
      if (laws[id] instanceof Failure.Repairable rates) {
        Failure[] up = laws.clone();
        Failure[] down = laws.clone();
        up[id] = new Failure.Repairable(rates.lambda() + 1e-6, rates.mu());
        down[id] = new Failure.Repairable(rates.lambda() - 1e-6, rates.mu());
        assertThat(gradient[id])
            .isCloseTo(
                (compiled.evaluate(up).value() - compiled.evaluate(down).value()) / 2e-6,
                within(1e-6 * scale));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Fed", "Far", "Worst", "Hours", "Bent"})
  void importanceIsTheMeasureWithEachComponentDownAndPerfect(String name) {
    Measure measure = RING.measure(name);
    Measures exact = measures(new BddBackend(), 0);
    for (Measures measures :
        List.of(exact, measures(BddBackend.favouring(Truncation.class), 1e-4))) {
      Importance rated = Importance.of(RING, measure, measures);
      Value now = exact.evaluate(RING, measure);
      for (Importance.Entry entry : rated.entries()) {
        Function<Failure, Value> with =
            law ->
                exact.evaluate(
                    RING.withNetwork(
                        RING.network()
                            .replacing(
                                Map.of(
                                    entry.id(),
                                    entry.component().with(law, OptionalDouble.empty())))),
                    measure);
        Value kept = with.apply(new Failure.Perfect());
        double share =
            1 - kept.complement().orElse(kept.value()) / now.complement().orElse(now.value());
        assertThat(with.apply(Laws.ABSENT).value())
            .isBetween(
                entry.ranges().without().low() - 1e-9, entry.ranges().without().high() + 1e-9);
        assertThat(share)
            .isBetween(
                entry.ranges().criticality().low() - 1e-10,
                entry.ranges().criticality().high() + 1e-10);
      }
    }
  }

  @Test
  void arithmeticKeepsTheDigitsOfComplements() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link a -- b -- c [q = 1e-20]",
            "measure A = reliability(a, b)",
            "measure B = reliability(b, c)",
            "measure Down = 1 - A * B",
            "measure None = 1 / (A - B)");
    Measures measures = measures(new BddBackend(), 0);
    assertThat(measures.evaluate(model, model.measure("Down")).value()).isEqualTo(2e-20);
    assertThat(measures.evaluate(model, model.measure("None")).reason())
        .isEqualTo("division by zero");
  }

  @Test
  void arithmeticOnAnInfiniteTimeHasAValueOnlyWhereItsSizeDoesNotMatter() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link a -- b",
            "measure Life = mttf(a, b)",
            "measure Rate = 1 / Life",
            "measure Log = log(Life)",
            "measure Gap = Life - Life",
            "measure Power = 1 ^ Life");
    assertThat(measures(new BddBackend(), 0).evaluateAll(model, model.measures()))
        .extracting(Value::value)
        .containsExactly(Double.POSITIVE_INFINITY, 0.0, Double.NaN, Double.NaN, Double.NaN);
  }

  @Test
  void theRowsDoNotDependOnTheThreads() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [p = 0.99]",
            Models.grid(5, 6),
            "measure R = reliability(a, b) for a, b in pairs");
    IntFunction<Value> with =
        threads ->
            new Measures(
                    BddBackend.favouring(Truncation.class),
                    Tolerance.of(1e-6),
                    new Job(threads, null, null))
                .evaluate(model, model.measure("R"));
    assertThat(with.apply(1)).isEqualTo(with.apply(4));
  }
}
