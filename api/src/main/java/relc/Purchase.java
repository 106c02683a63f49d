package relc;

import java.util.ArrayList;
import java.util.List;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;

/** One line of a plan's shopping list. It is immutable. */
public final class Purchase extends Result {
  /** What is done to a component. */
  public enum Action {
    /** A candidate is built. */
    BUILD,
    /** A catalogue part, an {@code option} of the plan, is fitted. */
    REPLACE,
    /** Its p is raised by a continuous {@code upgrade}. */
    UPGRADE
  }

  private final PlanResult.Change change;

  private Purchase(PlanResult.Change change) {
    this.change = change;
  }

  static List<Purchase> of(List<PlanResult.Change> changes) {
    return changes.stream().map(Purchase::new).toList();
  }

  /** Returns the component's name. */
  public String component() {
    return change.name();
  }

  /** Returns what is done to it, in order: one that is built or replaced may also be upgraded. */
  public List<Action> actions() {
    List<Action> actions = new ArrayList<>();
    if (change.built() || change.option()) {
      actions.add(change.built() ? Action.BUILD : Action.REPLACE);
    }
    if (change.upgraded()) {
      actions.add(Action.UPGRADE);
    }
    return List.copyOf(actions);
  }

  /** Returns the cost of all its actions. */
  public double cost() {
    return change.cost();
  }

  /**
   * Returns its new p; for a part without repair, that at the time of the plan's measures, or NaN.
   */
  public double p() {
    return change.p();
  }

  /**
   * Returns by how much it changes the plan's measure, once the purchases before it in the list are
   * made. That measure is the goal's, or else the first requirement's. It is NaN for a point of a
   * frontier, and where time ran out.
   */
  public double gain() {
    return change.gain();
  }

  @Override
  List<?> content() {
    return List.of(component(), actions(), cost(), p());
  }

  @Override
  public String toString() {
    return change.action() + " " + component() + " for " + PlanWords.money(cost());
  }
}
