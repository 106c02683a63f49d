package relc.internal.bdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.bdd.minors.TwoMinors;
import relc.internal.bdd.race.Deferred;
import relc.internal.bdd.race.Truncation;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.testkit.Answers;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.EventTruth;
import relc.internal.testkit.Models;

/** Holds the strategies for wide networks against enumeration, exact diagrams and closed forms. */
class WideBoundsTest {
  private static final Job JOB = new Job(1, null, null);
  private static final Backend TABLES = BddBackend.favouring(Deferred.class);
  private static final Backend MINORS = BddBackend.favouring(TwoMinors.class);

  private static void assertHolds(double fails, Value value) {
    Value.Bounds range = value.range();
    assertThat(fails)
        .isBetween(range.complementLow() * (1 - 1e-12), range.complementHigh() * (1 + 1e-12));
    assertThat(1 - fails).isBetween(range.low() - 1e-12, range.high() + 1e-12);
  }

  /** Checks a circuit as a number, and as an expression at its own point and far from it. */
  private static Value assertBounds(
      Backend backend, Model model, ToDoubleFunction<Probabilities> fails, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = model.network();
    AccuracyTarget accuracy =
        new AccuracyTarget(
            Models.randomPoint(network, Math.pow(10, random.nextDouble(-3.5, -2)), random),
            Math.pow(10, random.nextInt(-3, 1)));
    Circuit circuit = Circuits.of(network, model.measure("M").event(), Role.asBuilt(network));
    Formula formula =
        circuit instanceof Circuit.Reach reach
            ? backend.reliability(reach.problem(), accuracy, JOB)
            : backend.compile(circuit, false, network.size(), accuracy, JOB);
    Value value =
        circuit instanceof Circuit.Reach reach
            ? backend.reliabilityAt(reach.problem(), accuracy, JOB)
            : backend.evaluate(circuit, false, accuracy, JOB);
    double truth = fails.applyAsDouble(accuracy.point());
    for (Value found : List.of(value, formula.evaluate(accuracy.point()))) {
      assertHolds(truth, found);
      assertThat(Tolerance.reached(found, Unit.PROBABILITY))
          .isLessThanOrEqualTo(accuracy.tolerance());
    }
    Probabilities far = Models.randomPoint(network, 0.3, random);
    assertHolds(fails.applyAsDouble(far), formula.evaluate(far));
    assertLinear(formula.expression(), far, random.nextInt(network.size()));
    Statistics.collect(value.isExact() ? "exact" : "bounded");
    return value;
  }

  /** Importance reads the bounds with a component up or down from their slopes. */
  private static void assertLinear(Expression expression, Probabilities point, int id) {
    Evaluator evaluator = new Evaluator(expression);
    double[] curvature = new double[expression.outputs()];
    for (double p : new double[] {0, 0.5, 1}) {
      point.set(id, p, 1 - p);
      evaluator.run(point);
      Arrays.setAll(curvature, k -> curvature[k] + (p == 0.5 ? -2 : 1) * evaluator.output(k));
    }
    assertThat(curvature).containsExactly(new double[curvature.length], within(1e-12));
  }

  private static ToDoubleFunction<Probabilities> enumerated(Model model) {
    return point ->
        EventTruth.mean(
            model.network(), point, state -> state.holds(model.measure("M").event()) ? 0 : 1);
  }

  private static ToDoubleFunction<Probabilities> solvedWhole(Model model) {
    Network network = model.network();
    Circuit circuit = Circuits.of(network, model.measure("M").event(), Role.asBuilt(network));
    AccuracyTarget whole =
        new AccuracyTarget(Models.randomPoint(network, 0.3, new SplittableRandom(1)), 0);
    Formula exact =
        circuit instanceof Circuit.Reach reach
            ? new BddBackend().reliability(reach.problem(), JOB)
            : TABLES.compile(circuit, false, network.size(), whole, JOB);
    return point -> exact.evaluate(point).complement().orElseThrow();
  }

  private static String pair(int nodes, SplittableRandom random) {
    int first = random.nextInt(nodes);
    return "n" + first + ", n" + (first + random.nextInt(1, nodes)) % nodes;
  }

  @Property(tries = 50, seed = "31")
  void pinnedTablesHoldCircuitsOfConnections(@ForAll long seed) {
    Network network = Models.parse(Models.random(seed)).network();
    SplittableRandom random = new SplittableRandom(seed);
    boolean served = random.nextInt(4) == 0;
    Supplier<String> part =
        () ->
            switch (served ? 2 : random.nextInt(5)) {
              case 0 -> network.component(random.nextInt(network.size())).name();
              case 1 -> "served(clients, gateways)";
              case 2 -> "served(n" + random.nextInt(network.nodes().size()) + ", gateways)";
              default -> "connected(" + pair(network.nodes().size(), random) + ")";
            };
    Model model =
        Models.parse(
            Models.random(seed),
            "measure M = reliability(atleast(2, %s, %s, %s and %s) or %s and %s)"
                .formatted(Stream.generate(part).limit(6).toArray()));
    assertBounds(TABLES, model, enumerated(model), seed);
    Statistics.coverage(seen -> seen.check("bounded").count(count -> count > 4));
  }

  @Property(tries = 30, seed = "32")
  void tablesOfCutsHoldFlows(@ForAll long seed) {
    Network network = Models.parse(Models.random(seed)).network();
    SplittableRandom random = new SplittableRandom(seed);
    Model model =
        Models.parse(
            Models.random(seed),
            network.links().stream()
                .map(link -> "set " + link.name() + " [capacity = 0." + random.nextInt(1, 5) + "]")
                .collect(Collectors.joining("\n")),
            "measure M = reliability(flow(%s, 0.%d))"
                .formatted(pair(network.nodes().size(), random), random.nextInt(1, 6)));
    assertBounds(TABLES, model, enumerated(model), seed);
    Statistics.coverage(seen -> seen.check("bounded").count(count -> count > 4));
  }

  /** A corridor needs a network that is larger than it, and so too large to enumerate. */
  @Property(tries = 16, seed = "33")
  void minorsHoldTheWholeNetwork(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int kind = random.nextInt(6);
    Model model =
        Models.parse(
            "default link [q = 0.01, capacity = 1]",
            random.nextBoolean() ? "default node [q = 0.003]" : "",
            Models.grid(30, kind == 0 || kind == 4 ? 3 : 4)
                .lines()
                .map(link -> kind == 0 && random.nextInt(9) == 0 ? link.replace("--", "->") : link)
                .collect(Collectors.joining("\n")),
            random.nextBoolean() ? "risk r [q = 0.01] = 2, 9, 70" : "",
            "terminals gateways = 20, 23",
            "measure M = "
                + switch (kind) {
                  case 1 -> "served(1, gateways)";
                  case 2 -> "reliability(1, 12, 18)";
                  case 3 -> "reliability(connected(1, 12) or connected(6, 18))";
                  case 4 -> "reliability(flow(2, 14, 2))";
                  default -> "reliability(1, 20)";
                });
    assertBounds(MINORS, model, solvedWhole(model), seed);
    Statistics.coverage(seen -> seen.check("bounded").count(count -> count > 10));
  }

  @Property(tries = 15, seed = "34")
  void everyTargetHoldsWhereNodesFail(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model =
        Models.parse(
            "default link [q = 0.01]\ndefault node [q = 0.01]",
            Models.grid(4, 4),
            "link 1 -- 11\nlink 6 -- 16\nlink 4 -- 13",
            random.nextBoolean() ? "risk r [q = 0.01] = 2, 7, 12" : "",
            "measure M = reliability(all)");
    Problem problem = Answers.problem(model, model.measure("M"));
    AccuracyTarget accuracy =
        new AccuracyTarget(
            Models.randomPoint(model.network(), Math.pow(10, random.nextDouble(-3, -1.5)), random),
            Math.pow(10, random.nextInt(-4, 0)));
    double[] weights = new double[problem.targets().length];
    Backend backend = BddBackend.favouring(Truncation.class);
    List<Value> rows =
        backend.eachTarget(1).orElseThrow().at(problem, weights, accuracy, JOB).orElseThrow();
    Expression all =
        backend
            .eachTarget(1)
            .orElseThrow()
            .compile(problem, weights, accuracy, JOB)
            .orElseThrow()
            .expression();
    for (int id = 0; id < model.network().nodes().size(); id++) {
      assertLinear(all, Models.randomPoint(model.network(), 0.2, random), id);
    }
    Evaluator far = new Evaluator(all);
    Probabilities elsewhere = Models.randomPoint(model.network(), 0.2, random);
    far.run(elsewhere);
    for (int row = 0; row < weights.length; row++) {
      Formula exact =
          new BddBackend()
              .reliability(problem.withTargets(new int[] {problem.targets()[row]}), JOB);
      int at = Total.STRIDE * row;
      assertThat(rows.get(row).isExact()).isFalse();
      assertHolds(exact.evaluate(accuracy.point()).complement().orElseThrow(), rows.get(row));
      assertHolds(
          exact.evaluate(elsewhere).complement().orElseThrow(),
          Value.probability(
              far.output(at), far.output(at + 1), far.output(at + 2), exact.effort()));
    }
  }

  @Test
  void aFabricOf32SpinesFailsByTheLinksOfItsEnds() {
    Model model =
        Models.parse(
            "default link [p = 0.999, capacity = 1]",
            "for l in 1 to 12 {\nfor s in 1 to 32 {\nlink leaf{l} -- spine{s}\n}\n}",
            "measure M = reliability(flow(leaf1, leaf2, 30))");
    double three = 0;
    for (int k = 3, ways = 4960; k <= 8; ways = ways * (32 - k) / ++k) {
      three += ways * Math.pow(1e-3, k) * Math.pow(0.999, 32 - k);
    }
    Network network = model.network();
    Value value =
        MINORS.evaluate(
            Circuits.of(network, model.measure("M").event(), Role.asBuilt(network)),
            false,
            new AccuracyTarget(Enumeration.steadyState(network), 1e-4),
            JOB);
    assertThat(value.complement().orElseThrow()).isCloseTo(2 * three - three * three, within(1e-9));
  }

  @Test
  void minorsKeepASmallCutFarFromBothEnds() {
    StringBuilder text = new StringBuilder("default link [p = 0.999]\n");
    for (String side : List.of("a", "b")) {
      text.append(Models.grid(24, 24).replaceAll("(\\d+)", side + "$1")).append('\n');
    }
    Model model =
        Models.parse(
            text.toString(),
            "link a30 -- b30\nlink a550 -- b550",
            "measure M = reliability(a300, b300)");
    // The two links both fail, or the four of an end do; all else is below 1e-14.
    assertThat(
            Answers.evaluated(MINORS, model, model.measure("M"), 1e-7, JOB)
                .complement()
                .orElseThrow())
        .isCloseTo(1e-6 + 2e-12, within(1e-13));
  }

  @Test
  void aWorkLimitGivesBoundsThatNarrowAsItGrows() {
    Model model =
        Models.parse(
            Models.grid(15, 15), "default link [p = 0.99]", "measure M = reliability(all)");
    Problem problem = Answers.problem(model, model.measure("M"));
    AccuracyTarget accuracy = new AccuracyTarget(Enumeration.steadyState(model.network()), 0);
    Value.Bounds rough =
        new BddBackend().reliabilityAt(problem, accuracy.withWorkLimit(1e6), JOB).range();
    Value.Bounds fine =
        new BddBackend().reliabilityAt(problem, accuracy.withWorkLimit(5e7), JOB).range();
    assertThat(fine.low()).isGreaterThan(rough.low());
    assertThat(fine.high()).isLessThanOrEqualTo(rough.high()).isGreaterThan(fine.low());
    // Each corner is cut off by its two links; 52 sides and 8 corner pairs are by three.
    assertThat(fine.complementLow()).isCloseTo(4e-4 + 60e-6, within(5e-6));
  }
}
