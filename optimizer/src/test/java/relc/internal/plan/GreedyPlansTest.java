package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.search.Solver;

/** Plans for networks of some hundreds of nodes, held against the plain greedy method. */
class GreedyPlansTest {
  @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theFirstPlanIsNoWorseThanGreedy(@ForAll long seed) {
    Model model = model(seed, 200 + Math.floorMod(seed, 150));
    Plan plan = model.plans().get(0);
    PlanProblem problem = problem(model, plan);
    EvaluatedPlan first = Solver.greedy(problem, problem.unchanged(), 1).best();
    assertThat(first.cost()).isLessThanOrEqualTo(plan.budget().orElseThrow());
    assertThat(first.value(problem.objectives().get(0)).complement().orElseThrow())
        .isLessThanOrEqualTo(greedy(model, plan) * (1 + 1e-6));
  }

  @Test
  void noPointOfAFrontierIsWorseThanGreedyOrThanTheOneBefore() {
    Model model = model(7, 60);
    Plan plan = model.plans().get(0);
    Planner planner = new Planner(model, Plans.measures(), model.measures(), 1);
    double last = 1;
    for (ParetoFront.Point point : planner.frontier(planner.solve(plan), 3, 1).budgets()) {
      double found = point.values().get(model.measure("Fed")).complement().orElseThrow();
      assertThat(found)
          .isLessThanOrEqualTo(
              Math.min(
                  last,
                  greedy(model, plan.with(plan.goal(), point.budget(), List.of())) * (1 + 1e-6)));
      last = found;
    }
  }

  @Test
  void theListIsInOrderOfWorthAndItsGainsAddUp() {
    PlanResult result =
        Plans.solve(
            "link s -- a [q = 0.01]\nlink a -- b [q = 0.1]\nlink b -- t [q = 0.03]\nmeasure R = reliability(s, t)",
            "maximize R",
            "option s -- a, b -- t [q = 0.001, cost = 1]",
            "option a -- b [q = 0.001, cost = 5]");
    assertThat(result.schedule())
        .extracting(PlanResult.Change::name)
        .containsExactly("b--t", "a--b", "s--a");
    assertThat(result.schedule().stream().mapToDouble(PlanResult.Change::gain).toArray())
        .containsExactly(
            new double[] {0.99 * 0.9 * 0.029, 0.99 * 0.099 * 0.999, 0.009 * 0.999 * 0.999},
            within(1e-14));
  }

  private static PlanProblem problem(Model model, Plan plan) {
    Planner planner = new Planner(model, Plans.measures(), model.measures(), 1);
    return planner.problem(plan, planner.catalogue(plan), 0);
  }

  /** Returns a tree with some short loops, as a distribution network has. */
  private static Model model(long seed, int nodes) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("attribute load\ndefault node [q = 0.001, load = 1]\n");
    for (int i = 1; i < nodes; i++) {
      text.append("node %d [load = %d]\n".formatted(i, random.nextInt(1, 100)));
      for (int k = random.nextInt(5) == 0 ? 2 : 1; k > 0; k--) {
        text.append(
            "link %d -- %d [length = %d]\n"
                .formatted(i, Math.max(0, i - random.nextInt(1, 8)), random.nextInt(1, 10)));
      }
    }
    return Plans.model(
        text
            + "default link [q = length / 1000]\nmeasure Fed = served(n, 0) for n in nodes [weight = load]",
        "maximize Fed",
        "option links [q = q / 5, cost = 2 + length]",
        "option links [q = q / 50, cost = 3 * length]",
        "option nodes [q = 0.0001, cost = 4]",
        "budget " + nodes / 2);
  }

  /** Buys the best gain for the money, one purchase for each gradient. Returns the complement. */
  private static double greedy(Model model, Plan plan) {
    CompiledMeasure compiled = Plans.measures().compile(model, model.measure("Fed"));
    Failure[] laws = Laws.of(model.network());
    double[] spent = new double[laws.length];
    double[] byQ = new double[laws.length];
    while (true) {
      double complement = compiled.differentiate(laws, byQ).complement().orElseThrow();
      double funds = plan.budget().orElseThrow() - Arrays.stream(spent).sum();
      ToDoubleFunction<Plan.Option> extra = option -> option.cost() - spent[option.component()];
      ToDoubleFunction<Plan.Option> gain =
          option -> byQ[option.component()] * (q(option.failure()) - q(laws[option.component()]));
      Optional<Plan.Option> best =
          plan.options().stream()
              .filter(
                  option -> extra.applyAsDouble(option) <= funds && gain.applyAsDouble(option) > 0)
              .max(
                  Comparator.comparingDouble(
                      option ->
                          gain.applyAsDouble(option)
                              / Math.max(1e-9, extra.applyAsDouble(option))));
      if (best.isEmpty()) {
        return complement;
      }
      laws[best.get().component()] = best.get().failure();
      spent[best.get().component()] = best.get().cost();
    }
  }

  private static double q(Failure law) {
    return law.steadyState().orElseThrow().q();
  }
}
