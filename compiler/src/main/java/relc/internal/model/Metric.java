package relc.internal.model;

import java.io.Serializable;
import java.util.Arrays;

/** A number for each link, such as its length or its capacity. It is immutable. */
public final class Metric implements Serializable {
  private static final long serialVersionUID = 1;

  /** The attribute that gave the numbers, which is empty for hops. */
  public final String name;

  private final int firstLink;
  private final double[] values;

  /** Takes over the array, which starts at the link with the id {@code firstLink}. */
  public Metric(String name, int firstLink, double[] values) {
    this.name = name;
    this.firstLink = firstLink;
    this.values = values;
  }

  public double of(int link) {
    return values[link - firstLink];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Metric that
        && name.equals(that.name)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
