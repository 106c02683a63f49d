package relc.internal.model;

/** What the value of a measure is in. */
public enum Unit {
  PROBABILITY("probability", ""),
  HOPS("hops", " hops"),
  TIME("mean time", "");

  /** The name of an axis. */
  public final String label;

  /** What follows a number. */
  public final String suffix;

  Unit(String label, String suffix) {
    this.label = label;
    this.suffix = suffix;
  }
}
