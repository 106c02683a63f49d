package relc.internal.bdd.race;

import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.tuning.Costs;

/**
 * One algorithm for one part of a problem, as a {@link Race} sees it.
 *
 * @param <R> its result
 */
public interface Strategy<R> {
  /** Returns about how much work it needs, in the unit of {@link Costs}. */
  double estimatedCost();

  /** Returns the least work with which it can get any further. */
  default double leastWork() {
    return estimatedCost();
  }

  /**
   * Does the next stretch of work, and returns whether the part is solved.
   *
   * @param rivalCost the least estimated cost of another strategy
   * @param workLeft what it may spend at most
   * @throws TooLargeException to give up
   */
  boolean advance(double rivalCost, double workLeft);

  /** Returns about the work that it has done so far. */
  double work();

  /** Returns the solution; or before that, if it has {@link #bounds}, the result behind them. */
  R result();

  /** Returns the closest bounds so far, as numbers, if it is a strategy that leaves states out. */
  default ReliabilityBounds bounds() {
    return ReliabilityBounds.UNKNOWN;
  }

  /** Returns the states or pairs behind its result, unless they are nodes of an expression. */
  default long size() {
    return 0;
  }
}
