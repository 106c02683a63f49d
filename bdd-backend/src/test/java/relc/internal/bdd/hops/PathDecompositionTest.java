package relc.internal.bdd.hops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.testkit.Answers;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

/** Holds the decomposition along shortest paths against enumeration and the exact frontier. */
class PathDecompositionTest {
  private static final Job JOB = new Job(1, null, null);
  private static final Backend PATHS = BddBackend.favouring(TruncatedPaths.class);

  private static void assertHolds(Value value, double truth) {
    assertThat(truth).isBetween(value.range().low() - 1e-11, value.range().high() + 1e-11);
  }

  private static EachTarget pass(Backend backend) {
    return backend.eachHopCount(1).orElseThrow();
  }

  /** Returns the problem of all nodes and the gateways, by their ids. */
  private static Problem everyNode(Network network, Integer... gateways) {
    List<Integer> nodes = IntStream.range(0, network.nodes().size()).boxed().toList();
    Event event = new Event.Served(nodes, List.of(gateways), OptionalInt.empty());
    return Problem.ofEachHops(network, event, Role.asBuilt(network));
  }

  private static double[] evenly(Problem problem) {
    return Arrays.stream(problem.targets()).mapToDouble(target -> 1).toArray();
  }

  @Property(tries = 120, seed = "31")
  void aPairHoldsAtTheTargetAndElsewhere(@ForAll long seed) {
    Model model = Models.parse(Models.random(seed));
    Network network = model.network();
    SplittableRandom random = new SplittableRandom(seed);
    Probabilities point =
        Models.randomPoint(network, Math.pow(10, random.nextDouble(-4, -1.5)), random);
    AccuracyTarget accuracy = new AccuracyTarget(point, Math.pow(10, random.nextInt(-5, 0)));
    for (Measure measure : List.of(model.measure("Hops"), model.measure("Near"))) {
      Problem problem = Answers.problem(model, measure);
      Formula formula =
          measure.isProbability()
              ? PATHS.reliability(problem, accuracy, JOB)
              : PATHS.hopCount(problem, accuracy, JOB);
      Statistics.collect(formula.isExact() ? "exact" : measure.name());
      assertThat(Tolerance.reached(formula.evaluate(point), measure.unit()))
          .isLessThanOrEqualTo(accuracy.tolerance());
      for (Probabilities at : List.of(point, Models.randomPoint(network, 0.2, random))) {
        Enumeration truth = Enumeration.of(network, measure, at);
        if (measure.isProbability()) {
          assertHolds(formula.evaluate(at), truth.connected());
        } else if (truth.connected() > 0) {
          assertHolds(formula.evaluate(at), truth.meanHops());
          assertHolds(
              PATHS.hopCountAt(problem, new AccuracyTarget(at, 0.1), JOB), truth.meanHops());
        }
      }
    }
    Statistics.coverage(checker -> checker.check("Hops").count(count -> count > 5));
  }

  @Property(tries = 100, seed = "32")
  void everyRowHoldsAtTheTargetAndElsewhere(@ForAll long seed) {
    boolean toGateways = seed % 2 == 0;
    String text = Models.random(seed) + "terminals two = n0, n1\n";
    Network network = Models.parse(text).network();
    List<Integer> nodes = IntStream.range(0, network.nodes().size()).boxed().toList();
    Problem problem =
        toGateways
            ? everyNode(network, 0, 1)
            : Problem.ofEachHops(
                network, new Event.Connected(nodes, OptionalInt.empty()), Role.asBuilt(network));
    int[] targets = problem.targets();
    if (targets.length == 0) {
      return;
    }
    SplittableRandom random = new SplittableRandom(seed);
    Probabilities point =
        Models.randomPoint(network, Math.pow(10, random.nextDouble(-4, -1.5)), random);
    Probabilities elsewhere = Models.randomPoint(network, 0.2, random);
    AccuracyTarget accuracy = new AccuracyTarget(point, Math.pow(10, random.nextInt(-5, 0)));
    double[] weights = random.doubles(targets.length).toArray();
    List<Value> rows = pass(PATHS).at(problem, weights, accuracy, JOB).orElseThrow();
    Formula.HopCount formula =
        (Formula.HopCount) pass(PATHS).compile(problem, weights, accuracy, JOB).orElseThrow();
    Evaluator evaluator = new Evaluator(formula.expression());
    evaluator.run(elsewhere);
    double width = 0;
    for (int i = 0; i < targets.length; i++) {
      String node = "n" + problem.vertexComponent(targets[i]);
      Measure row =
          Models.parse(
                  text, "measure Row = ehc(" + (toGateways ? node + ", two)" : "n0, " + node + ")"))
              .measure("Row");
      Enumeration truth = Enumeration.of(network, row, point);
      assertHolds(rows.get(i), truth.meanHops());
      rows.get(i)
          .distribution()
          .forEach(
              (hops, mass) ->
                  assertThat(mass)
                      .isLessThanOrEqualTo(truth.distribution().get(hops) * (1 + 1e-12)));
      width += weights[i] * (rows.get(i).range().high() - rows.get(i).range().low());
      double known = evaluator.output(Total.STRIDE * i + Formula.HopCount.TOTAL);
      double mean = evaluator.output(Total.STRIDE * i + Formula.HopCount.WEIGHTED) / known;
      double leftOut = evaluator.output(Total.STRIDE * i + Formula.LEFT_OUT);
      assertHolds(
          Value.of(mean, formula.effort())
              .within(
                  Formula.HopCount.bounds(mean, leftOut / (known + leftOut), 0, formula.longest())),
          Enumeration.of(network, row, elsewhere).meanHops());
      Statistics.collect(rows.get(i).isExact());
    }
    assertThat(width / Arrays.stream(weights).sum()).isLessThanOrEqualTo(accuracy.tolerance());
    Statistics.coverage(checker -> checker.check(false).count(count -> count > 20));
  }

  /** These have the long detours and the deep repairs that a model of 13 variables lacks. */
  @Property(tries = 5, seed = "33")
  void rowsOfASparseGridAgreeWithTheExactFrontier(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("default link [q = 0.003]\ndefault node [q = 3e-4]\n");
    Models.grid(4, 9)
        .lines()
        .filter(link -> random.nextInt(8) > 0)
        .forEach(
            link ->
                text.append(random.nextInt(9) == 0 ? link.replace("--", "->") : link).append('\n'));
    Network network = Models.parse(text.toString()).network();
    Problem problem = everyNode(network, network.nodes().size() - 1, 3);
    AccuracyTarget accuracy = new AccuracyTarget(Enumeration.steadyState(network), 1e-7);
    List<Value> rows = pass(PATHS).at(problem, evenly(problem), accuracy, JOB).orElseThrow();
    for (int i = 0; i < rows.size(); i += 3) {
      Problem alone = problem.withTargets(new int[] {problem.targets()[i]}).pruned();
      assertHolds(
          rows.get(i), new BddBackend().hopCount(alone, JOB).evaluate(accuracy.point()).value());
    }
  }

  /** At a point of zeros and ones, the mean bound is that of one state. */
  @Property(tries = 150, seed = "34")
  void noShortestPathIsLongerThanItsDetourBound(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("default link [q = 0.1]\ndefault node [q = 0.1]\n");
    int nodes = random.nextInt(5, 40);
    for (int link = 1; link < nodes + 6; link++) {
      int to = link < nodes ? link : random.nextInt(1, nodes);
      int from = random.nextInt(link < nodes ? Math.max(0, to - 2) : 0, to);
      text.append("link l" + link + ": " + from + " -- " + to + "\n");
    }
    Model model =
        Models.parse(
            text.toString(),
            "risk r [q = 0.1] = l2, l6",
            "measure H = ehc(0, " + (nodes - 1) + ")");
    Problem problem = Answers.problem(model, model.measure("H"));
    for (int sample = 0; sample < 20; sample++) {
      boolean[] state = new boolean[problem.inputs()];
      Probabilities point = new Probabilities(state.length);
      for (int id = 0; id < state.length; id++) {
        state[id] = random.nextInt(id < nodes ? 40 : 15) > 0;
        point.set(id, state[id] ? 1 : 0, state[id] ? 0 : 1);
      }
      Events events = new Events.Numeric(point);
      Kernel kernel = Reduction.forDistance(Kernel.tagged(problem, events), events);
      double bound = new DetourBound(new FailingGraph(kernel, problem, events), events).mean;
      OptionalInt hops = Enumeration.hops(model.network(), model.measure("H"), state);
      assertThat((double) hops.orElse(0)).isLessThanOrEqualTo(bound);
      Statistics.collect(hops.orElse(0) == bound);
    }
    Statistics.coverage(checker -> checker.check(true).count(count -> count > 20));
  }

  /** Each link has a long way round, which is nearly all that the bound allows for. */
  @Test
  void theBoundsAllowForLongDetours() {
    StringBuilder text = new StringBuilder("default link [q = 1e-5]\n");
    for (int i = 0; i < 8; i++) {
      text.append("link n" + i + " -- n" + (i + 1) + "\nlink n" + i + " -- d" + i + "_0\n");
      for (int k = 0; k < 30; k++) {
        text.append("link d" + i + "_" + k + " -- d" + i + "_" + (k + 1) + "\n");
      }
      text.append("link d" + i + "_30 -- n" + (i + 1) + "\n");
      text.append(i > 0 ? "link d" + (i - 1) + "_15 -- d" + i + "_15\n" : "");
    }
    Model model = Models.parse(text.toString(), "measure H = ehc(n0, n8)");
    Value value = Answers.evaluated(PATHS, model, model.measure("H"), 0.1, JOB);
    assertHolds(value, Answers.compiled(new BddBackend(), model, model.measure("H"), JOB).value());
    // No failure is searched, and each adds 31 hops where the longest path would add 248.
    assertThat(value.range().high() - 8).isBetween(8 * 31e-5, 8 * 100e-5);
  }

  private static Network wideGrid() {
    return Models.parse(Models.grid(14, 14), "default link [p = 0.999]").network();
  }

  @Test
  void threadsDoNotChangeADigit() {
    Problem problem = everyNode(wideGrid(), 0);
    AccuracyTarget accuracy = new AccuracyTarget(Enumeration.steadyState(wideGrid()), 2e-5);
    List<Value> one =
        pass(new BddBackend()).at(problem, evenly(problem), accuracy, JOB).orElseThrow();
    // A neighbour of the corner is one hop from it, or three without their link.
    assertThat(one.get(0).value()).isCloseTo(1.002, within(2e-5));
    assertThat(
            pass(new BddBackend()).at(problem, evenly(problem), accuracy, new Job(3, null, null)))
        .contains(one);
  }

  @Test
  void aLimitOfWorkOrTimeLeavesBoundsOnEveryRow() {
    Problem problem = everyNode(wideGrid(), 0);
    AccuracyTarget exact = new AccuracyTarget(Enumeration.steadyState(wideGrid()), 0);
    List<Value> rows =
        pass(new BddBackend())
            .at(problem, evenly(problem), exact.withWorkLimit(1e7), JOB)
            .orElseThrow();
    assertThat(List.of(rows.get(0).range().low(), rows.get(0).range().high()))
        .allSatisfy(end -> assertThat(end).isCloseTo(1.002, within(0.01)));
    Job late = new Job(1, Duration.ZERO, null);
    Value best =
        catchThrowableOfType(
                ToleranceMissed.class,
                () -> pass(new BddBackend()).at(problem, evenly(problem), exact, late))
            .best();
    assertThat(best.rows()).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      assertHolds(best.rows().get(i), rows.get(i).value());
    }
  }

  @Test
  void aNarrowNetworkOfPoorLinksIsLeftToItsRows() {
    Network network = Models.parse(Models.grid(2, 30), "default link [p = 0.9]").network();
    Problem problem = everyNode(network, 0);
    AccuracyTarget accuracy = new AccuracyTarget(Enumeration.steadyState(network), 1e-9);
    assertThat(pass(new BddBackend()).at(problem, evenly(problem), accuracy, JOB)).isEmpty();
  }
}
