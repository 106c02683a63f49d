package relc.internal.plan;

/**
 * A plan that has been evaluated: a pick and a level for each item. Its arrays are never changed.
 */
final class Trial {
  private final int[] picks;
  private final double[] levels;
  private final double cost;
  private final double loss;
  private final double shortfall;

  Trial(int[] picks, double[] levels, double cost, double loss, double shortfall) {
    this.picks = picks.clone();
    this.levels = levels.clone();
    this.cost = cost;
    this.loss = loss;
    this.shortfall = shortfall;
  }

  int[] picks() {
    return picks.clone();
  }

  double[] levels() {
    return levels.clone();
  }

  int pick(int item) {
    return picks[item];
  }

  double level(int item) {
    return levels[item];
  }

  double cost() {
    return cost;
  }

  /** Returns the loss of the goal, or the cost if that is the goal. */
  double loss() {
    return loss;
  }

  /** Returns by how much the requirements are missed in all. */
  double shortfall() {
    return shortfall;
  }

  boolean isFeasible() {
    return shortfall == 0;
  }

  /** Orders by shortfall, then by loss, then by cost. */
  boolean beats(Trial other) {
    if (shortfall != other.shortfall) {
      return shortfall < other.shortfall;
    }
    return Math.abs(loss - other.loss) > Target.NOISE * Math.abs(loss)
        ? loss < other.loss
        : cost < other.cost * (1 - Target.NOISE);
  }

  Trial orBetter(Trial other) {
    return other.beats(this) ? other : this;
  }
}
