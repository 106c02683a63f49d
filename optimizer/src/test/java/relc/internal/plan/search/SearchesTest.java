package relc.internal.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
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
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.problem.WorkLimit;
import relc.internal.plan.relaxed.Relaxation;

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
  void theFloorOfUpgradesIsBelowEveryPlanOfAGrid(@ForAll long seed) {
    Model model = RandomPlans.of(seed, seed % 5 == 0, 3);
    Lanes lanes = lanes(model);
    if (!Relaxation.targets(lanes.first()).isEmpty()) {
      double floor =
          Math.min(
              byCuts(lanes).floor(),
              lanes.first().best().isFeasible()
                  ? lanes.first().best().loss()
                  : Double.POSITIVE_INFINITY);
      double grid = Plans.bestByTrying(model, 6);
      Objective goal = lanes.first().goal();
      double loss =
          goal == null
              ? grid
              : goal.isProbability()
                  ? goal.loss(1 - grid, grid)
                  : goal.loss(goal.high() ? -grid : grid, Double.NaN);
      assertThat(floor)
          .as(model.source().text())
          .isLessThanOrEqualTo(Double.isNaN(grid) ? Double.POSITIVE_INFINITY : loss + 1e-6);
    }
  }

  private static void compare(Model model) {
    PlanProblem task = lanes(model).first();
    Trial helped = Solver.solve(task, task.best(), 1, 1).best();
    Lanes plain = lanes(model);
    new Proof(plain).search(Double.POSITIVE_INFINITY, -1);
    assertSame(model, plain.first().best(), helped);
    Lanes cuts = lanes(model);
    if (!Relaxation.targets(task).isEmpty()) {
      assertThat(byCuts(cuts).floor())
          .as(model.source().text())
          .isGreaterThan(cuts.first().cutoff());
      assertSame(model, cuts.first().best(), helped);
    }
  }

  private static void assertSame(Model model, Trial alone, Trial helped) {
    assertThat(alone.isFeasible()).as(model.source().text()).isEqualTo(helped.isFeasible());
    if (alone.isFeasible()) {
      assertThat(alone.loss()).as(model.source().text()).isCloseTo(helped.loss(), within(1e-9));
    }
  }

  /** With no work granted, nothing is found but by the tree. */
  private static Tree byCuts(Lanes lanes) {
    lanes.grant(0, 1);
    CutSearch search =
        new CutSearch(
            lanes, List.of(new BranchAndBound(lanes.get(0)), new BranchAndBound(lanes.get(1))));
    while (search.tree().isOpen()) {
      search.runRound();
    }
    return search.tree();
  }

  private static Lanes lanes(Model model) {
    Plan plan = model.plans().get(0);
    Measures measures = Plans.measures();
    Map<Measure, MeasureFunction> functions = new HashMap<>();
    PlanProblem task =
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
    Lanes lanes = new Lanes(task);
    lanes.offer(task.unchanged());
    return lanes;
  }
}
