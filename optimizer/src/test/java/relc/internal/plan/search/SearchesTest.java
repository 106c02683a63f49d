package relc.internal.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import relc.internal.backend.AccuracyTarget;
import relc.internal.bdd.BddBackend;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.plan.Plans;
import relc.internal.plan.RandomPlans;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Pricing;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;
import relc.internal.plan.relaxation.Relaxation;
import relc.internal.testkit.Models;

/**
 * The local search mostly finds the optimum by itself, and so would hide a wrong bound. Here each
 * search is alone.
 */
class SearchesTest {
  @Property(tries = 200, seed = "1")
  void eachSearchAloneEndsAtTheSamePlan(@ForAll long seed) {
    compare(RandomPlans.of(seed, seed % 5 == 0, 0));
  }

  @Property(tries = 10, seed = "2")
  void alsoWhereCandidatesAreTriedOneByOne(@ForAll long seed) {
    compare(RandomPlans.withEveryLink(seed));
  }

  @Property(tries = 40, seed = "4")
  void shortestPathsPruneNoBetterPlan(@ForAll long seed) {
    matchesEnumeration(RandomPlans.withShortcuts(seed));
  }

  @Property(tries = 60, seed = "5")
  void singleFaultsPruneNoBetterPlan(@ForAll long seed) {
    matchesEnumeration(RandomPlans.withDevices(seed));
  }

  @Test
  void theBoundOfSingleFaultsIsCloseOnFeeders() {
    StringBuilder text =
        new StringBuilder("default link [lambda = 1e-5, mttr = 5, switching = 1]\n");
    for (int feeder = 1; feeder <= 3; feeder++) {
      text.append(
          "link h%1$d: bus -- n%1$d_0\nbreaker h%1$d at from\nfor i in 1 to %2$d {\nlink s%1$d_{i}: n%1$d_{i - 1} -- n%1$d_{i}\ncandidate switch s%1$d_{i} at from\n}\n"
              .formatted(feeder, 4 * feeder));
    }
    Workers workers =
        workers(
            Plans.model(
                text + "measure Fed = served(n, bus) for n in nodes", "maximize Fed", "budget 5"));
    double loss = Solver.greedy(workers.first(), workers.first().incumbent(), 1).best().loss();
    assertThat(new ExactSearch(workers).solution().structuralBound()).isBetween(loss - 0.05, loss);
  }

  private static void matchesEnumeration(Model model) {
    Workers workers = workers(model);
    ExactSearch search = new ExactSearch(workers);
    search.search(Double.POSITIVE_INFINITY, ExactSearch.NO_GAP);
    PlanProblem problem = workers.first();
    double best = Plans.bestByTrying(model, 0);
    double loss =
        problem.pricing != null
            ? problem.pricing.loss(best)
            : problem.goals.get(0).loss(best, Double.NaN);
    assertThat(search.isProved()).isTrue();
    assertThat(problem.incumbent().loss()).as(model.source().text()).isCloseTo(loss, within(1e-9));
    assertThat(search.solution().structuralBound())
        .as(model.source().text())
        .isLessThanOrEqualTo(loss + 1e-9);
  }

  @Property(tries = 80, seed = "3")
  void theLowerBoundOfUpgradesIsBelowEveryPlanOfAGrid(@ForAll long seed) {
    Model model = RandomPlans.of(seed, seed % 5 == 0, 3);
    Workers workers = workers(model);
    if (!Relaxation.objectives(workers.first()).isEmpty()) {
      double lowerBound =
          Math.min(
              branchAndCut(workers).lowerBound(),
              workers.first().incumbent().isFeasible()
                  ? workers.first().incumbent().loss()
                  : Double.POSITIVE_INFINITY);
      double grid = Plans.bestByTrying(model, 6);
      Objective goal = workers.first().goal;
      Pricing pricing = workers.first().pricing;
      double loss =
          goal == null
              ? grid
              : pricing != null
                  ? pricing.loss(model.plans().get(0).goal().maximize() ? -grid : grid)
                  : goal.isProbability()
                      ? goal.loss(1 - grid, grid)
                      : goal.loss(goal.maximize() ? -grid : grid, Double.NaN);
      assertThat(lowerBound)
          .as(model.source().text())
          .isLessThanOrEqualTo(Double.isNaN(grid) ? Double.POSITIVE_INFINITY : loss + 1e-6);
    }
  }

  /** The tree runs long enough for more workers to join it. */
  @Test
  void aTreeIsTheSameOnAnyNumberOfThreads() {
    Model model =
        Plans.model(
            Models.grid(5, 7) + "default link [p = 0.95]\nmeasure R = reliability(all)",
            "maximize R",
            "option links [p = 0.99]",
            "option links [p = 0.999, cost = 2.5]",
            "budget 20");
    Set<List<Object>> ends = new HashSet<>();
    for (int threads : List.of(1, 2, 5)) {
      Workers workers =
          workers(model, new Measures(new BddBackend(), new Job(threads, null, null)));
      ExactSearch search = new ExactSearch(workers);
      search.startBranchAndCut();
      search.search(4.5 * Tuning.WORK_A_WORKER, ExactSearch.NO_GAP);
      assertThat(workers.all().count()).isGreaterThan(2);
      ends.add(
          List.of(
              search.solution().lowerBound(),
              search.solution().best().loss(),
              workers.all().map(worker -> worker.workLimit.work()).toList()));
    }
    assertThat(ends).hasSize(1);
  }

  private static void compare(Model model) {
    PlanProblem problem = workers(model).first();
    EvaluatedPlan helped = Solver.solve(problem, problem.incumbent(), 1, 1).best();
    Workers onExpressions = workers(model);
    new ExactSearch(onExpressions).search(Double.POSITIVE_INFINITY, ExactSearch.NO_GAP);
    assertSame(model, onExpressions.first().incumbent(), helped);
    Workers onCutSets = workers(model);
    if (!Relaxation.objectives(problem).isEmpty()) {
      assertThat(branchAndCut(onCutSets).lowerBound())
          .as(model.source().text())
          .isGreaterThan(onCutSets.first().cutoff());
      assertSame(model, onCutSets.first().incumbent(), helped);
    }
  }

  private static void assertSame(Model model, EvaluatedPlan alone, EvaluatedPlan helped) {
    assertThat(alone.isFeasible()).as(model.source().text()).isEqualTo(helped.isFeasible());
    if (alone.isFeasible()) {
      assertThat(alone.loss()).as(model.source().text()).isCloseTo(helped.loss(), within(1e-9));
    }
  }

  /** With no work granted, nothing is found but by the tree. */
  private static SearchTree branchAndCut(Workers workers) {
    workers.startStage(0, 1);
    ParallelBranchAndCut search =
        new ParallelBranchAndCut(
            workers,
            (worker, node, queue) ->
                new BranchAndBound(worker).explore((SearchNode.ByMoves) node, queue));
    while (search.tree.isOpen()) {
      search.runRound();
    }
    return search.tree;
  }

  private static Workers workers(Model model) {
    return workers(model, Plans.measures());
  }

  private static Workers workers(Model model, Measures measures) {
    Plan plan = model.plans().get(0);

    Map<Measure, MeasureFunction> functions = new HashMap<>();
    PlanProblem problem =
        new PlanProblem(
            plan,
            new Catalogue(model.network(), plan, id -> true),
            measure ->
                functions.computeIfAbsent(
                    measure,
                    any ->
                        new MeasureFunction(
                            model,
                            measure,
                            measures,
                            new AccuracyTarget(new Probabilities(model.network().size()), 0))),
            new WorkLimit(measures.job(), "", 0));
    Workers workers = Workers.of(problem);
    workers.offer(problem.unchanged());
    return workers;
  }
}
