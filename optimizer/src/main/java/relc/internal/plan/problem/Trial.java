package relc.internal.plan.problem;

/**
 * A plan that has been evaluated: a pick and a level for each item. Its arrays are never changed.
 */
public final class Trial {
  private final int[] picks;
  private final double[] levels;
  private final double cost;
  private final double loss;
  private final double missed;
  private final double shortfall;

  Trial(int[] picks, double[] levels, double cost, double loss, double missed, boolean allowed) {
    this.picks = picks.clone();
    this.levels = levels.clone();
    this.cost = cost;
    this.loss = loss;
    this.missed = missed;
    shortfall = allowed ? missed : Double.POSITIVE_INFINITY;
  }

  public int[] picks() {
    return picks.clone();
  }

  public double[] levels() {
    return levels.clone();
  }

  public int pick(int item) {
    return picks[item];
  }

  public double level(int item) {
    return levels[item];
  }

  public double cost() {
    return cost;
  }

  /** Returns the loss of the goal, or the cost if that is the goal. */
  public double loss() {
    return loss;
  }

  /** Returns by how much the requirements are missed in all. */
  public double missed() {
    return missed;
  }

  /** As {@link #missed}, but infinite beyond the budget or the limit. */
  public double shortfall() {
    return shortfall;
  }

  public boolean isFeasible() {
    return shortfall == 0;
  }

  /** Orders by shortfall, then by loss, then by cost. */
  public boolean beats(Trial other) {
    if (shortfall != other.shortfall) {
      return shortfall < other.shortfall;
    }
    return Math.abs(loss - other.loss) > Objective.NOISE * Math.abs(loss)
        ? loss < other.loss
        : cost < other.cost * (1 - Objective.NOISE);
  }

  public Trial orBetter(Trial other) {
    return other.beats(this) ? other : this;
  }
}
