package relc.internal.bdd.kernel;

import relc.internal.backend.Effort;
import relc.internal.backend.Value;

/**
 * The {@link Amounts} of the states that work, that fail and that were left out. None comes from
 * the others.
 */
public record Chances(double works, double fails, double leftOut) {
  /** As numbers: nothing is known. */
  public static final Chances UNKNOWN = new Chances(0, 0, 1);

  public static Chances of(int event, Amounts in) {
    return new Chances(in.of(event), in.of(event ^ 1), in.zero());
  }

  /** Returns the chances that this and an independent part both work. */
  public Chances and(Chances other, Amounts in) {
    return new Chances(
        in.times(works, other.works),
        in.plus(fails, in.times(in.plus(works, leftOut), other.fails)),
        in.plus(
            in.times(leftOut, in.plus(other.works, other.leftOut)),
            in.times(works, other.leftOut)));
  }

  /** Takes these as numbers. */
  public Value value(Effort effort) {
    return Value.probability(works, fails, leftOut, effort);
  }

  /** Takes these as literals, and returns them as the outputs of a formula. */
  public int[] literals() {
    return new int[] {(int) works, (int) fails, (int) leftOut};
  }
}
