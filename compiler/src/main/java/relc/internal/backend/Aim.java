package relc.internal.backend;

import relc.internal.expr.Probabilities;

/**
 * Where a formula must be good, and how good. A back end may then leave out states that are
 * unlikely there.
 *
 * @param tolerance as {@link Tolerance} means it
 * @param enough if above 0, the probability that may be left out, in place of the tolerance
 * @param exactIfItFits whether the formula will be used so far from the point that an exact one is
 *     worth a wait
 */
public record Aim(Probabilities point, double tolerance, double enough, boolean exactIfItFits) {
  public Aim(Probabilities point, double tolerance) {
    this(point, tolerance, 0, false);
  }

  /** Returns the probability that may be left out beside the states that work and that fail. */
  public double allowed(double works, double fails) {
    return enough > 0
        ? enough
        : (Math.min(works, fails)
            * 0.99
            * Math.max(Value.NEGLIGIBLE, tolerance - 3 * Value.ROUNDING));
  }

  /** Returns this aim with a gap so many times narrower, as for one of so many parts. */
  public Aim narrowed(double times) {
    return new Aim(point, tolerance / times, enough / times, exactIfItFits);
  }

  public Aim preferringExact() {
    return new Aim(point, tolerance, enough, true);
  }
}
