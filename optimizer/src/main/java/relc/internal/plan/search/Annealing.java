package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.definition.Laws;
import relc.internal.model.Failure;
import relc.internal.plan.faults.SingleFaults;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on a goal's {@link SingleFaults}.
 * Valves in a mesh pay in groups, which no single exchange reaches. A step makes one move, drops
 * purchases until the plan is allowed, and costs the size of the regions that change.
 */
final class Annealing {
  private final PlanProblem problem;
  private final Catalogue catalogue;
  private final SingleFaults faults;
  private final int[] picks;
  private final Failure[] laws;
  private final List<Integer> bought = new ArrayList<>();
  private double cost;

  /** Returns whether the plan is only to lower such a sum, or that and a multiple of the cost. */
  static boolean suits(PlanProblem problem) {
    Objective goal = problem.goal;
    return goal != null
        && problem.isDiscrete()
        && problem.requirements.isEmpty()
        && !problem.catalogue.moves().isEmpty()
        && goal.singleFaults()
            .filter(own -> problem.pricing == null || problem.priceOfCost(own.unreliability) > 0)
            .isPresent();
  }

  Annealing(PlanProblem problem) {
    this.problem = problem;
    catalogue = problem.catalogue;
    faults = problem.goals.get(0).singleFaults().orElseThrow();
    picks = new int[catalogue.items()];
    laws = Laws.of(problem.goals.get(0).function().network());
  }

  private void set(int item, int pick) {
    cost += catalogue.choice(item, pick).cost() - catalogue.cost(item, picks);
    bought.remove((Integer) item);
    if (pick > 0) {
      bought.add(item);
    }
    picks[item] = pick;
    laws[catalogue.component(item)] = catalogue.choice(item, pick).start();
  }

  private double loss(int region) {
    problem.workLimit.charge(faults.size(region));
    return faults.loss(region, id -> laws[id]);
  }

  private int[] regions(int item) {
    return faults.regionsOf(catalogue.component(item));
  }

  /** Evaluates the best plan that it passes, and returns that or the start. */
  EvaluatedPlan improve(EvaluatedPlan start, SplittableRandom random, double work) {
    double funds = problem.funds(picks);
    int changes = problem.changesLeft(picks);
    double unchanged = IntStream.range(0, faults.regions()).mapToDouble(this::loss).sum();
    catalogue.bought(start.picks()).forEach(move -> set(move.item(), move.pick()));
    double[] losses = IntStream.range(0, faults.regions()).mapToDouble(this::loss).toArray();
    double sum = Arrays.stream(losses).sum();
    double heat =
        Tuning.FIRST_HEAT
            * Math.max(unchanged - sum, Tuning.COOLING * unchanged)
            / Math.max(1, bought.size());
    double price = problem.priceOfCost(faults.unreliability);
    Function<Integer, Integer> regionOf = item -> IntStream.of(regions(item)).findFirst().orElse(0);
    Map<Integer, List<Move>> nearby =
        catalogue.moves().stream()
            .collect(Collectors.groupingBy(move -> regionOf.apply(move.item())));
    int[] best = start.picks();
    double aboveBest = 0;
    long began = problem.workLimit.work();
    double steps = (double) Tuning.STEPS_A_MOVE * catalogue.moves().size();
    for (double step = 0, done = 0; done < 1 && !problem.workLimit.isSpent(); step++) {
      done = Math.max(step / steps, (problem.workLimit.work() - began) / work);
      List<Move> among =
          bought.isEmpty() || random.nextBoolean()
              ? catalogue.moves()
              : Objects.requireNonNull(
                  nearby.get(regionOf.apply(bought.get(random.nextInt(bought.size())))));
      Move move = among.get(random.nextInt(among.size()));
      double costBefore = cost;
      Map<Integer, Integer> before = new LinkedHashMap<>(Map.of(move.item(), picks[move.item()]));
      set(move.item(), picks[move.item()] == move.pick() ? 0 : move.pick());
      while (!bought.isEmpty() && (cost > funds || bought.size() > changes)) {
        int item = bought.get(random.nextInt(bought.size()));
        before.putIfAbsent(item, picks[item]);
        set(item, 0);
      }
      Map<Integer, Double> after = new HashMap<>();
      before
          .keySet()
          .forEach(
              item ->
                  IntStream.of(regions(item))
                      .forEach(region -> after.computeIfAbsent(region, this::loss)));
      double rise =
          price * (cost - costBefore)
              + after.entrySet().stream()
                  .mapToDouble(each -> each.getValue() - losses[each.getKey()])
                  .sum();
      if (rise > -heat * Math.pow(Tuning.COOLING, done) * Math.log(random.nextDouble())
          || !problem.ties.hold(picks)) {
        before.forEach(this::set);
        cost = costBefore;
        continue;
      }
      after.forEach((region, loss) -> losses[region] = loss);
      aboveBest += rise;
      if (aboveBest < -Tuning.DISCRETE_TIE * sum) {
        aboveBest = 0;
        best = picks.clone();
      }
    }
    return Arrays.equals(best, start.picks()) ? start : start.orBetter(problem.evaluate(best));
  }
}
