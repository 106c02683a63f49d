package relc.internal.routing;

import relc.internal.expr.Probabilities;

/** The probabilities that a packet arrives and that it does not, each to full precision. */
public record Delivery(double value, double complement) implements Comparable<Delivery> {
  public static final Delivery CERTAIN = new Delivery(1, 0);
  public static final Delivery NEVER = new Delivery(0, 1);

  /** Takes two sums, of which the smaller is the accurate one. */
  static Delivery of(double value, double complement) {
    return value <= complement
        ? new Delivery(value, 1 - value)
        : new Delivery(1 - complement, complement);
  }

  /** Returns the chance that this happens, and that some components are all up. */
  Delivery and(int[] components, Probabilities point) {
    double up = value;
    double down = complement;
    for (int id : components) {
      down += up * point.q(id);
      up *= point.p(id);
    }
    return of(up, down);
  }

  /** Orders from the least likely to arrive to the likeliest. */
  @Override
  public int compareTo(Delivery other) {
    return value != other.value
        ? Double.compare(value, other.value)
        : Double.compare(other.complement, complement);
  }
}
