package relc.internal.model;

/** What the value of a measure is in. */
public enum Unit {
  PROBABILITY("probability", ""),
  HOPS("hops", " hops"),
  TIME("mean time", ""),
  RATE("failures per unit of time", ""),
  NUMBER("value", "");

  /** The name of an axis. */
  public final String label;

  /** What follows a number. */
  public final String suffix;

  Unit(String label, String suffix) {
    this.label = label;
    this.suffix = suffix;
  }

  /**
   * Returns a number that rises with a value, and in which like gains are like steps: hops, the
   * log-odds of a probability, and else a logarithm that goes on through 0.
   */
  public double score(double value, double complement) {
    return this == HOPS
        ? value
        : this == PROBABILITY
            ? log(value) - log(complement)
            : value >= 0 ? log(value) : 2 * log(0) - log(-value);
  }

  /** Returns the value that has a score. */
  public double value(double score) {
    return this == HOPS
        ? score
        : this == PROBABILITY
            ? 1 / (1 + Math.exp(-score))
            : this != NUMBER || score >= log(0) ? Math.exp(score) : -Math.exp(2 * log(0) - score);
  }

  private static double log(double value) {
    return Math.log(Math.max(1e-300, Math.min(1e300, value)));
  }
}
