package relc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import relc.internal.plan.ParetoFront;
import relc.internal.plan.PlanWords;

/** What a plan's purchases could achieve with other budgets. It is immutable. */
public final class PlanFrontier extends Result {
  /** The best plan that was found within one budget. It is immutable. */
  public static final class Point extends Result {
    private final ParetoFront.Point point;

    private Point(ParetoFront.Point point) {
      this.point = point;
    }

    /** Returns the most that it was allowed to cost. */
    public double budget() {
      return point.budget();
    }

    /** Returns what is known of this plan. */
    public UpgradePlan.Status status() {
      return UpgradePlan.Status.valueOf(point.status().name());
    }

    /** Returns the cost of all its purchases. */
    public double cost() {
      return point.cost();
    }

    /** Returns what to buy. */
    public List<Purchase> purchases() {
      return Purchase.of(point.changes());
    }

    /** Returns the plan's own measures after the purchases, by name. */
    public Map<String, Evaluation> after() {
      return UpgradePlan.byName(
          point.values().entrySet(),
          each -> each.getKey().name(),
          each -> new Evaluation(each.getKey(), each.getValue()));
    }

    /** Returns the weakest grade of {@link #after}. */
    public Grade grade() {
      return Grade.weakest(point.values().values().stream().map(Grade::of));
    }

    @Override
    List<?> content() {
      return List.of(budget(), status(), cost(), purchases(), after());
    }

    @Override
    public String toString() {
      return point.status().keyword()
          + " within "
          + PlanWords.money(budget())
          + ": "
          + after().values();
    }
  }

  private final UpgradePlan plan;
  private final ParetoFront frontier;

  PlanFrontier(UpgradePlan plan, ParetoFront frontier) {
    this.plan = plan;
    this.frontier = frontier;
  }

  /** Returns the plan as the model states it, solved. */
  public UpgradePlan plan() {
    return plan;
  }

  /** Returns the best plan for each budget, in rising order. */
  public List<Point> budgets() {
    return frontier.budgets().stream().map(Point::new).toList();
  }

  /** Returns the one of {@link #budgets} after which money buys markedly less, if there is one. */
  public Optional<Point> knee() {
    return frontier.knee().stream().mapToObj(budgets()::get).findFirst();
  }

  /**
   * Returns, if the plan has a reliability and a hop count, the plans from the fewest hops to the
   * most reliable for the same money; else none.
   */
  public List<Point> tradeOff() {
    return frontier.tradeOff().stream().map(Point::new).toList();
  }

  /** Returns the weakest grade of the plan and the points. */
  public Grade grade() {
    return Grade.weakest(
        Stream.concat(
            Stream.of(plan.grade()),
            Stream.concat(budgets().stream(), tradeOff().stream()).map(Point::grade)));
  }

  @Override
  List<?> content() {
    return List.of(plan, budgets(), knee(), tradeOff());
  }

  @Override
  public String toString() {
    return budgets().toString();
  }
}
