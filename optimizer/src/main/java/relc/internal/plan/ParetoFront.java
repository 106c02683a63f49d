package relc.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import relc.internal.backend.Value;
import relc.internal.model.Measure;

/**
 * What else a plan's purchases could achieve.
 *
 * @param measure the goal, or the first requirement of a plan that minimizes cost
 * @param budgets the best plan for each budget, in rising order
 * @param knee the index in {@code budgets} after which money buys markedly less, if there is one
 * @param tradeOff if the plan has a reliability and a hop count: from the fewest hops to the most
 *     reliable, for the same money
 */
public record ParetoFront(
    Measure measure, List<Point> budgets, OptionalInt knee, List<Point> tradeOff) {
  public static final int USUAL_STEPS = 10;

  /** The best plan found within a budget, with the values of the plan's own measures. */
  public record Point(
      double budget,
      PlanResult.Status status,
      double cost,
      List<PlanResult.Change> changes,
      Map<Measure, Value> values) {}
}
