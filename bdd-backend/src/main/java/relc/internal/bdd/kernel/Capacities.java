package relc.internal.bdd.kernel;

import java.math.BigDecimal;
import java.math.RoundingMode;
import relc.internal.backend.Circuit;

/** The capacities of a flow as whole numbers, so that equal sums are equal in any order. */
public final class Capacities {
  /** The amount. */
  public static final long WHOLE = 1L << 61;

  private Capacities() {}

  /** Rounds up, by far less than a double can tell, so that a sum that just fits still does. */
  public static long of(Circuit.Flow flow, int edge) {
    return BigDecimal.valueOf(flow.capacity(edge))
        .multiply(BigDecimal.valueOf(WHOLE))
        .divide(BigDecimal.valueOf(flow.needed()), 0, RoundingMode.CEILING)
        .longValueExact();
  }

  /** Returns a sum, or the amount if that is less. */
  public static long capped(long sum) {
    return Math.min(sum, WHOLE);
  }
}
