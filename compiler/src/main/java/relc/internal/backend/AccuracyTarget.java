package relc.internal.backend;

import relc.internal.expr.Probabilities;

/**
 * The point at which a formula must be accurate, and how accurate. A back end may then leave out
 * states that are unlikely there.
 *
 * @param tolerance as {@link Tolerance} means it
 * @param absoluteGap if above 0, the probability that may be left out, in place of the tolerance
 * @param prefersExact whether the formula will be used so far from the point that an exact one is
 *     worth a wait
 * @param workLimit if finite, the counted work within which a back end returns the closest bounds
 *     that it can, though they miss the tolerance or are as wide as can be
 */
public record AccuracyTarget(
    Probabilities point,
    double tolerance,
    double absoluteGap,
    boolean prefersExact,
    double workLimit) {
  /** The counted work of about a second on two cores. */
  public static final double WORK_A_SECOND = 2e8;

  public AccuracyTarget(Probabilities point, double tolerance) {
    this(point, tolerance, 0, false);
  }

  public AccuracyTarget(
      Probabilities point, double tolerance, double absoluteGap, boolean prefersExact) {
    this(point, tolerance, absoluteGap, prefersExact, Double.POSITIVE_INFINITY);
  }

  /** Returns the probability that may be left out beside the states that work and that fail. */
  public double allowedGap(double works, double fails) {
    return absoluteGap > 0
        ? absoluteGap
        : (Math.min(works, fails)
            * 0.99
            * Math.max(Value.NEGLIGIBLE, tolerance - 3 * Value.ROUNDING));
  }

  /** Returns this with a gap so many times narrower, as for one of so many parts. */
  public AccuracyTarget narrowed(double times) {
    return new AccuracyTarget(
        point, tolerance / times, absoluteGap / times, prefersExact, workLimit);
  }

  public AccuracyTarget preferringExact() {
    return new AccuracyTarget(point, tolerance, absoluteGap, true, workLimit);
  }

  public AccuracyTarget withWorkLimit(double work) {
    return new AccuracyTarget(point, tolerance, absoluteGap, prefersExact, work);
  }
}
