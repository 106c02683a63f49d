package relc.internal.backend;

import relc.internal.model.Unit;

/**
 * How far apart proved bounds may be: for a hop count so many hops, for a probability this share of
 * the value or of its complement, whichever is smaller, and else this share of the value.
 *
 * @param chosen whether the user asked for it
 */
public record Tolerance(double amount, boolean chosen) {
  public static final Tolerance USUAL = new Tolerance(1e-9, false);
  public static final Tolerance EXACT = of(0);

  /** Enough for the six or seven digits that a table prints. */
  public static final Tolerance OF_A_TABLE = new Tolerance(1e-7, false);

  public static Tolerance of(double amount) {
    return new Tolerance(amount, true);
  }

  /** Returns how many times too wide a value's bounds are; at most 1 if they are close enough. */
  public double excess(Value value, Unit unit) {
    double reached = reached(value, unit);
    return reached == 0 ? 0 : reached / amount;
  }

  public boolean isMet(Value value, Unit unit) {
    return excess(value, unit) <= 1;
  }

  /** Returns the least tolerance that a value meets. */
  public static double reached(Value value, Unit unit) {
    Value.Bounds bounds = value.bounds();
    if (bounds == null) {
      return 0;
    }
    double reached = bounds.width() / scale(bounds, unit);
    return Double.isNaN(reached) ? Double.POSITIVE_INFINITY : reached;
  }

  private static double scale(Value.Bounds bounds, Unit unit) {
    if (unit == Unit.HOPS || unit == Unit.PROBABILITY) {
      return unit == Unit.HOPS ? 1 : Math.min(bounds.low(), bounds.complementLow());
    }
    boolean oneSign = bounds.low() * bounds.high() > 0;
    return oneSign ? Math.min(Math.abs(bounds.low()), Math.abs(bounds.high())) : 0;
  }
}
