package relc.internal.bdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Streamer;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.frontier.Partitions;
import relc.internal.bdd.hops.HopLayers;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.order.Schedule;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.testkit.Agreement;
import relc.internal.testkit.Answers;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class BddBackendTest {
  private static final Job JOB = Job.unlimited();

  private static Value evaluate(Model model, double tolerance, Job job) {
    return Answers.evaluated(new BddBackend(), model, model.measures().get(0), tolerance, job);
  }

  private static Value evaluate(String... lines) {
    return evaluate(Models.parse(lines), 0, JOB);
  }

  private static Value compiled(Model model) {
    return Answers.compiled(new BddBackend(), model, model.measures().get(0), JOB);
  }

  @Property(tries = 300, seed = "1")
  void everyMeasureAgreesWithEnumeration(@ForAll long seed) {
    String text = Models.random(seed);
    assertThat(Agreement.faults(new BddBackend(), Models.parse(text))).as(text).isEmpty();
  }

  @Property(tries = 200, seed = "2")
  void hopLayersAgreeWithEnumeration(@ForAll long seed) {
    Model model = Models.parse(Models.random(seed));
    Measure measure = model.measure("Hops");
    Problem problem = Problem.of(model.network(), measure.event(), Role.asBuilt(model.network()));
    if (problem.targets().length == 1 && !problem.isImpossible()) {
      ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), JOB);
      SortedMap<Integer, Integer> masses =
          HopLayers.byLength(problem, Long.MAX_VALUE, builder, JOB);
      Formula formula =
          new Formula.HopCount(
              Formula.HopCount.build(builder, Expression.ONE, masses),
              List.of(),
              List.copyOf(masses.keySet()),
              Effort.nodes("bdd", 0));
      SortedMap<Integer, Double> distribution =
          formula.evaluate(Enumeration.steadyState(model.network())).distribution();
      SortedMap<Integer, Double> truth = Enumeration.of(model.network(), measure).distribution();
      assertThat(distribution.keySet()).isEqualTo(truth.keySet());
      truth.forEach(
          (hops, mass) ->
              assertThat(distribution.get(hops)).isCloseTo(mass, withinPercentage(1e-9)));
    }
  }

  /** Grids are too large to enumerate, and large enough for the frontier to forget and to shift. */
  @Property(tries = 20, seed = "3")
  void theTwoHopMethodsAgreeOnLargerNetworks(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "default node [p = 0.8]\n" : "");
    for (String link : Models.grid(3, 6).lines().toList()) {
      text.append(random.nextInt(6) == 0 ? link.replace("--", "->") : link)
          .append(" [p = 0.")
          .append(random.nextInt(3, 10))
          .append("]\n");
    }
    Model model =
        Models.parse(
            text + "link 3 -- 10 [p = 0.5]",
            "link 5 -- x -- y -- 16",
            random.nextBoolean() ? "risk r [p = 0.7] = 2, 9, 15" : "",
            "measure H = ehc(" + random.nextInt(1, 9) + ", " + random.nextInt(11, 19) + ")");
    Measure measure = model.measure("H");
    Problem problem = Problem.of(model.network(), measure.event(), Role.asBuilt(model.network()));
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), JOB);
    Evaluator layers =
        new Evaluator(
            Formula.HopCount.build(
                builder,
                Expression.ONE,
                HopLayers.byLength(problem, Long.MAX_VALUE, builder, JOB)));
    layers.run(Enumeration.steadyState(model.network()));
    double mean = layers.output(Formula.HopCount.WEIGHTED) / layers.output(Formula.HopCount.TOTAL);
    assertThat(evaluate(model, 0, JOB).value()).isCloseTo(mean, within(1e-11));
    assertThat(compiled(model).value()).isCloseTo(mean, within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({
    "'1, 25', 0.975556589505",
    "'1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 25', 0.957427442371",
    "all, 0.939813132115"
  })
  void theFiveByFiveGridHasItsPublishedValues(String terminals, double published) {
    Model model =
        Models.parse(
            Models.grid(5, 5),
            "default link [p = 0.9]",
            "measure R = reliability(" + terminals + ")");
    assertThat(evaluate(model, 0, JOB).value()).isCloseTo(published, within(1e-12));
    assertThat(compiled(model).value()).isCloseTo(published, within(1e-12));
  }

  @Test
  void aLevelHoldsNoMoreStatesThanThereAreNonCrossingPartitions() {
    Value value =
        evaluate(Models.grid(5, 40), "default link [p = 0.9]", "measure R = reliability(all)");
    assertThat(value.effort().counts().get("nodes")).isLessThan(355L * 42 + 1000);
  }

  @Test
  void aCompleteGraphFollowsGilbertsRecurrence() {
    int n = 11;
    double[] apart = new double[n + 1];
    for (int size = 2; size <= n; size++) {
      double choices = 1;
      for (int k = 1; k < size; k++) {
        apart[size] += choices * (1 - apart[k]) * Math.pow(0.1, k * (size - k));
        choices = choices * (size - k) / k;
      }
    }
    assertThat(
            evaluate(Models.complete(n), "default link [p = 0.9]", "measure R = reliability(all)")
                .complement()
                .orElseThrow())
        .isCloseTo(apart[n], withinPercentage(1e-9));
  }

  @Test
  void threadsDoNotChangeADigit() {
    Model model =
        Models.parse(
            Models.grid(10, 10), "default link [p = 0.9]", "measure R = reliability(1, 100)");
    Value one = evaluate(model, 0, new Job(1, null, null));
    assertThat(one.value()).isCloseTo(0.9756616231415, within(1e-12));
    assertThat(evaluate(model, 0, new Job(3, null, null))).isEqualTo(one);
  }

  /** With the links in their worst order, K(2, 20) has a frontier of 21 and a closed form. */
  @ParameterizedTest
  @CsvSource({"all, 1", "'s, t', 1", "'s, t', 0.5"})
  void aFrontierTooWideForOneWordStillWorks(String terminals, double up) {
    int routes = 17;
    StringBuilder text =
        new StringBuilder(
            "default link [p = 0.6]\ndefault node [p = " + up + "]\nnode s, t [p = 1]\n");
    for (int i = 0; i < 2 * routes; i++) {
      text.append("link ")
          .append(i < routes ? "s" : "t")
          .append(" -- m")
          .append(i % routes)
          .append('\n');
    }
    Model model = Models.parse(text + "measure R = reliability(" + terminals + ")");
    Measure measure = model.measure("R");
    Probabilities point = Enumeration.steadyState(model.network());
    Events.Numeric events = new Events.Numeric(point);
    Kernel kernel =
        Kernel.of(Problem.of(model.network(), measure.event(), Role.at(point)), events::up);
    Schedule schedule = Schedule.of(kernel, IntStream.range(0, 2 * routes).toArray());
    Frontier frontier = new Partitions(schedule);
    double value =
        events.p(
            new Streamer(events, JOB)
                .run(
                    frontier,
                    new GrowthMonitor(new double[1], frontier.levels(), schedule.slots())));
    assertThat(frontier.root().length).isGreaterThan(1);
    assertThat(value)
        .isCloseTo(
            terminals.equals("all")
                ? Math.pow(0.84, routes) - Math.pow(0.48, routes)
                : 1 - Math.pow(1 - 0.36 * up, routes),
            within(1e-12));
  }

  @Test
  void aLongChainNeitherOverflowsTheStackNorUnderflowsItsHopCount() {
    Model model =
        Models.parse(Models.grid(1, 20_001), "default link [p = 0.9]", "measure H = ehc(1, 20001)");
    assertThat(evaluate(model, 0, JOB).value()).isEqualTo(20_000);
    assertThat(compiled(model).value()).isEqualTo(20_000);
  }

  @Test
  void aProbabilityBelowEveryDoubleIsZero() {
    assertThat(
            evaluate(Models.grid(1, 8000), "default link [p = 0.9]", "measure R = reliability(all)")
                .value())
        .isZero();
  }

  /**
   * In a path with a hub joined to all of it, the last run of nodes has reached the hub, or not
   * yet.
   */
  @Test
  void aHubDoesNotWidenTheFrontier() {
    int n = 200;
    String spokes =
        IntStream.rangeClosed(1, n)
            .mapToObj(v -> "link hub -- " + v + "\n")
            .collect(Collectors.joining());
    Model model =
        Models.parse(
            Models.grid(1, n) + spokes, "default link [p = 0.5]", "measure R = reliability(all)");
    double joined = 0.5;
    double waiting = 0.5;
    for (int v = 2; v <= n; v++) {
      double next = 0.75 * joined + 0.25 * waiting;
      waiting = 0.25 * joined + 0.25 * waiting;
      joined = next;
    }
    Value value = compiled(model);
    assertThat(value.value()).isCloseTo(joined, withinPercentage(1e-9));
    assertThat(value.effort().counts().get("nodes")).isLessThan(10L * n);
  }

  @Test
  void aDagTakesOneStateForEachSetOfReachedVertices() {
    Value value =
        evaluate(
            Models.grid(40, 8).replace("--", "->"),
            "default link [p = 0.9]",
            "measure R = reliability(1, 320)");
    assertThat(value.effort().counts().get("nodes")).isLessThan(600L * 512);
  }

  @Test
  void statesDoNotMultiplyAlongALadder() {
    LongFunction<Long> nodes =
        rungs ->
            evaluate(
                    Models.grid((int) rungs, 2),
                    "default link [p = 0.5]",
                    "measure H = ehc(1, " + 2 * rungs + ")")
                .effort()
                .counts()
                .get("nodes");
    assertThat(nodes.apply(2000)).isLessThan(nodes.apply(200) * 11);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-1, 1e-3, 1e-6})
  void boundsHoldTheExactHopCount(double tolerance) {
    Model model =
        Models.parse(Models.grid(5, 5), "default link [p = 0.9]", "measure H = ehc(2, 19)");
    Value bounded = evaluate(model, tolerance, JOB);
    Value.Bounds bounds =
        bounded.isExact()
            ? new Value.Bounds(bounded.value() - 1e-12, bounded.value() + 1e-12)
            : bounded.bounds();
    assertThat(evaluate(model, 0, JOB).value()).isBetween(bounds.low(), bounds.high());
    assertThat(bounds.high() - bounds.low()).isLessThanOrEqualTo(tolerance);
  }

  @Test
  void aHopelessNetworkIsGivenUp() {
    Model model =
        Models.parse(Models.complete(40), "default link [p = 0.9]", "measure R = reliability(all)");
    assertThatThrownBy(() -> evaluate(model, 0, JOB))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("too wide");
  }
}
