package relc.internal.bdd.kernel;

import relc.internal.backend.Value;
import relc.internal.job.Job;

/**
 * In a {@link Semiring}: the probability of the states that work, that fail and that were left out.
 * Each is a sum of positive terms, so none loses digits to the others.
 */
public record ReliabilityBounds(double works, double fails, double leftOut) {
  /** As numbers: nothing is known. */
  public static final ReliabilityBounds UNKNOWN = new ReliabilityBounds(0, 0, 1);

  /** As numbers: it always works. */
  public static final ReliabilityBounds CERTAIN = new ReliabilityBounds(1, 0, 0);

  public static ReliabilityBounds of(int event, Semiring semiring) {
    return new ReliabilityBounds(semiring.of(event), semiring.of(event ^ 1), semiring.zero());
  }

  /** Returns the bounds on this and an independent part both working. */
  public ReliabilityBounds and(ReliabilityBounds other, Semiring semiring) {
    return new ReliabilityBounds(
        semiring.times(works, other.works),
        semiring.plus(fails, semiring.times(semiring.plus(works, leftOut), other.fails)),
        semiring.plus(
            semiring.times(leftOut, semiring.plus(other.works, other.leftOut)),
            semiring.times(works, other.leftOut)));
  }

  /** Returns these with some of "works" left out. Only then is that not a sum of positive terms. */
  public ReliabilityBounds less(double excess, Semiring semiring) {
    return new ReliabilityBounds(
        semiring.multiplyAdd(excess, semiring.number(-1), works),
        fails,
        semiring.plus(excess, leftOut));
  }

  /** Takes these as numbers, and returns the share left out of the states that may work. */
  public double conditionalGap() {
    return leftOut == 0 ? 0 : leftOut / (works + leftOut);
  }

  /** Takes these as numbers, and shows them as the bounds on all that was asked. */
  public void report(Job job) {
    job.reached(fails, Math.min(1, fails + leftOut));
  }

  /** Takes these as numbers, and the size of what they came from. */
  public Value value(long size) {
    return Value.probability(works, fails, leftOut, Efforts.of(size));
  }

  /** Takes these as literals, and returns them as the outputs of a formula. */
  public int[] literals() {
    return new int[] {(int) works, (int) fails, (int) leftOut};
  }
}
