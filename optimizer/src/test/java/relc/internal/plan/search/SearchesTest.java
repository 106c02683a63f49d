package relc.internal.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import relc.internal.backend.AccuracyTarget;
import relc.internal.expr.Probabilities;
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
import relc.internal.plan.problem.WorkLimit;
import relc.internal.plan.relaxation.Relaxation;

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
      Objective goal = workers.first().goal();
      Pricing pricing = workers.first().pricing();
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
        new ParallelBranchAndCut(workers, workers.each(BranchAndBound::new));
    while (search.tree().isOpen()) {
      search.runRound();
    }
    return search.tree();
  }

  private static Workers workers(Model model) {
    Plan plan = model.plans().get(0);
    Measures measures = Plans.measures();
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
