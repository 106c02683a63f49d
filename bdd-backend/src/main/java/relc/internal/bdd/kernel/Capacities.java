package relc.internal.bdd.kernel;

import relc.internal.backend.Circuit;

/** The capacities of a flow as whole numbers, so that equal sums are equal in any order. */
public final class Capacities {
  /** The amount. */
  public static final long WHOLE = 1L << 44;

  private static final long ENOUGH = WHOLE - (long) (WHOLE * Circuit.SLACK);

  private Capacities() {}

  public static long of(Circuit.Flow flow, int edge) {
    return capped(Math.round(flow.capacity(edge) / flow.amount() * WHOLE));
  }

  /** Returns a sum, or the amount if that misses it only by rounding. */
  public static long capped(long sum) {
    return sum >= ENOUGH ? WHOLE : sum;
  }
}
