package relc.internal.bdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Chain;
import relc.internal.backend.Circuit;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.cuts.CutFamilies;
import relc.internal.bdd.cuts.MinimalCuts;
import relc.internal.bdd.dense.SubsetRecursion;
import relc.internal.bdd.events.StateSpaceDecomposition;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.race.Truncation;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.testkit.Answers;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

/** Holds low <= enumeration <= high for all that leaves out states. */
class BoundsTest {
  private static final Job JOB = new Job(1, null, null);

  /** Returns a point at which what can fail does so with chances around q. */
  private static Probabilities point(Network network, double q, SplittableRandom random) {
    Probabilities point = new Probabilities(network.size());
    for (int id = 0; id < point.size(); id++) {
      double down = network.component(id).canFail() ? q * random.nextDouble(0.1, 1.8) : 0;
      point.set(id, 1 - down, down);
    }
    return point;
  }

  private static void assertHolds(Value value, Model model, Measure measure, Probabilities point) {
    Enumeration truth = Enumeration.of(model.network(), measure, point);
    Value.Bounds bounds = value.range();
    double slack = value.isExact() ? 1e-12 : 0;
    if (measure.isProbability()) {
      assertThat(truth.connected())
          .as(measure.name())
          .isBetween(bounds.low() * (1 - slack - 1e-14), bounds.high() * (1 + slack + 1e-14));
      assertThat(truth.apart())
          .as(measure.name())
          .isBetween(
              bounds.complementLow() * (1 - slack - 1e-14),
              bounds.complementHigh() * (1 + slack + 1e-14));
    } else if (truth.connected() > 0) {
      assertThat(truth.meanHops()).isBetween(bounds.low() - 1e-12, bounds.high() + 1e-12);
    }
  }

  @Property(tries = 150, seed = "21")
  void boundsHoldAtTheTargetAndElsewhere(@ForAll long seed) {
    Model model = Models.parse(Models.random(seed));
    SplittableRandom random = new SplittableRandom(seed);
    AccuracyTarget accuracy =
        new AccuracyTarget(
            point(model.network(), Math.pow(10, random.nextDouble(-4, -1.5)), random),
            Math.pow(10, random.nextInt(-3, 1)));
    Probabilities elsewhere = point(model.network(), 0.2, random);
    Backend backend =
        BddBackend.favouring(seed % 3 == 0 ? StateSpaceDecomposition.class : Truncation.class);
    for (Measure measure : model.measures()) {
      Problem problem = Answers.problem(model, measure);
      Formula formula =
          measure.isProbability()
              ? backend.reliability(problem, accuracy, JOB)
              : backend.hopCount(problem, accuracy, JOB);
      for (Value value :
          List.of(
              formula.evaluate(accuracy.point()),
              measure.isProbability()
                  ? backend.reliabilityAt(problem, accuracy, JOB)
                  : backend.hopCountAt(problem, accuracy, JOB))) {
        assertHolds(value, model, measure, accuracy.point());
        assertThat(Tolerance.reached(value, measure.unit()))
            .isLessThanOrEqualTo(accuracy.tolerance());
        Statistics.label("bounded").collect(value.isExact() ? "exact" : measure.name());
      }
      assertHolds(formula.evaluate(elsewhere), model, measure, elsewhere);
    }
    Statistics.label("bounded")
        .coverage(
            checker ->
                model
                    .measures()
                    .forEach(measure -> checker.check(measure.name()).count(count -> count > 10)));
  }

  @Property(tries = 100, seed = "22")
  void stateSpaceDecompositionHoldsEveryMeasure(@ForAll long seed) {
    Model model = Models.parse(Models.random(seed));
    Probabilities point = point(model.network(), 0.02, new SplittableRandom(seed));
    for (Measure measure : model.measures()) {
      Problem problem = Answers.problem(model, measure);
      if (measure.isProbability() && !problem.isImpossible()) {
        Value value =
            BddBackend.favouring(StateSpaceDecomposition.class)
                .evaluate(
                    new Circuit.Reach(problem),
                    false,
                    new AccuracyTarget(point, 0, 1e-3, false),
                    JOB);
        assertHolds(value, model, measure, point);
      }
    }
  }

  @Property(tries = 200, seed = "23")
  void subsetsAgreeWithEnumeration(@ForAll long seed) {
    Model model = Models.parse(Models.random(seed).replace("->", "--").replaceAll("risk .*", ""));
    Probabilities point =
        point(model.network(), seed % 2 == 0 ? 0.5 : 1e-6, new SplittableRandom(seed));
    for (Measure measure :
        List.of(
            model.measure("Two"),
            model.measure("Some"),
            model.measure("All"),
            model.measure("Served"))) {
      Problem problem = Answers.problem(model, measure);
      if (problem.isImpossible()) {
        continue;
      }
      Chain chain = Chain.of(problem);
      ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), JOB);
      Events events = new Events.Symbolic(builder, null);
      Semiring semiring = new Semiring.Symbolic(builder);
      Kernel kernel =
          Reduction.forConnection(
                  Kernel.tagged(problem.assumingUp(chain.required()), events), events)
              .kernel();
      ReliabilityBounds chances =
          ReliabilityBounds.of(chain.requiredUp(builder), semiring)
              .and(SubsetRecursion.of(kernel, semiring, JOB), semiring);
      assertHolds(
          new Formula.Probability(builder.build(chances.literals()), Effort.nodes("bdd", 0))
              .evaluate(point),
          model,
          measure,
          point);
    }
  }

  /** Grids are too large to enumerate, and have the joins of wide tables that small models lack. */
  @Property(tries = 12, seed = "24")
  void tablesAgreeWithTheFrontier(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean oneWay = random.nextBoolean();
    StringBuilder text =
        new StringBuilder(
            "default link [q = 0.01]\n"
                + (random.nextBoolean() ? "default node [q = 0.003]\n" : ""));
    Models.grid(4, 6)
        .lines()
        .forEach(
            link ->
                text.append(oneWay && random.nextInt(5) == 0 ? link.replace("--", "->") : link)
                    .append('\n'));
    Model model =
        Models.parse(
            text.toString(),
            random.nextBoolean() ? "risk r [q = 0.01] = 2, 9, 22\nrisk s [q = 1e-3] = 9, 17" : "",
            "terminals a = 3, 13, 24",
            "terminals b = 6, 20",
            "measure Two = reliability(1, 24)",
            "measure Some = reliability(1, 6, 15, 19)",
            "measure All = reliability(all)",
            "measure Served = served(a, b)");
    for (Measure measure : model.measures()) {
      Value.Bounds bounds =
          Answers.evaluated(BddBackend.favouring(Truncation.class), model, measure, 1e-7, JOB)
              .range();
      assertThat(Answers.compiled(new BddBackend(), model, measure, JOB).complement().orElseThrow())
          .isBetween(bounds.complementLow() * (1 - 1e-12), bounds.complementHigh() * (1 + 1e-12));
    }
  }

  @Property(tries = 60, seed = "25")
  void shortCutsFromLikelyStatesAreThoseOfTheDiagram(@ForAll long seed) {
    Model model = Models.parse(Models.random(seed));
    int order = 1 + Math.floorMod(seed, 3);
    for (Measure measure : model.measures()) {
      Problem problem = Answers.problem(model, measure);
      List<CutFamilies.Found> all =
          MinimalCuts.of(new BddBackend(), problem, MinimalCuts.ANY_ORDER, JOB)
              .first(10_000, row -> 1, id -> 1);
      assertThat(
              MinimalCuts.of(BddBackend.favouring(Truncation.class), problem, order, JOB)
                  .first(10_000, row -> 1, id -> 1))
          .containsExactlyInAnyOrderElementsOf(
              all.stream().filter(cut -> cut.elements().size() <= order).toList());
    }
  }

  @Test
  void threadsDoNotChangeADigit() {
    Model model =
        Models.parse(
            Models.grid(16, 16), "default link [p = 0.999]", "measure R = reliability(1, 256)");
    Value one = Answers.evaluated(new BddBackend(), model, model.measure("R"), 1e-6, JOB);
    // Each corner is cut off by its two links, or with a neighbour by three.
    assertThat(one.complement().orElseThrow()).isCloseTo(2e-6 + 4e-9, within(2e-11));
    assertThat(one.isExact()).isFalse();
    assertThat(
            Answers.evaluated(
                new BddBackend(), model, model.measure("R"), 1e-6, new Job(3, null, null)))
        .isEqualTo(one);
  }
}
