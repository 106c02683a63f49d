package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import relc.internal.bdd.kernel.Amounts;

/** The conditions of one table in a join, and the factors that they give its masses. */
final class Side {
  private final long[] heads;
  private final int head;
  private final int[] eventOfBit;

  /** The conditions whose chances this side brings, and those of them that no later edge has. */
  private final long[] own;

  private final long[] closing;

  Side(Table table, BitSet own, BitSet closing, int[] eventOfBit) {
    this.heads = table.heads();
    this.head = table.head;
    this.eventOfBit = eventOfBit;
    this.own = Arrays.copyOf(own.toLongArray(), head);
    this.closing = Arrays.copyOf(closing.toLongArray(), head);
    for (int k = 0; k < head; k++) {
      this.closing[k] &= this.own[k];
    }
  }

  /**
   * Returns upper bounds on the states' probabilities: the masses times the chance of each
   * condition that fails.
   */
  double[] weights(double[] masses, Amounts in) {
    return scaled(masses, own, false, in);
  }

  /** Returns the masses times the chances of the closing conditions. */
  double[] closed(double[] masses, Amounts in) {
    return scaled(masses, closing, true, in);
  }

  /** Returns those chances alone for each of so many states, if any condition closes. */
  Optional<double[]> closingFactors(int states, Amounts in) {
    if (head == 0) {
      return Optional.empty();
    }
    double[] ones = new double[states];
    Arrays.fill(ones, in.one());
    return Optional.of(closed(ones, in));
  }

  private double[] scaled(double[] masses, long[] mask, boolean holdingToo, Amounts in) {
    int[] bits = head == 0 ? new int[0] : BitSet.valueOf(mask).stream().toArray();
    if (bits.length == 0) {
      return masses;
    }
    double[] holds = new double[eventOfBit.length];
    double[] fails = new double[eventOfBit.length];
    double all = in.one();
    for (int bit : bits) {
      fails[bit] = in.factor(in.of(eventOfBit[bit] ^ 1));
      holds[bit] = in.factor(holdingToo ? in.of(eventOfBit[bit]) : in.one());
      all = in.multiplyAdd(all, holds[bit], in.zero());
    }
    all = in.factor(all);
    double[] scaled = new double[masses.length];
    for (int state = 0; state < masses.length; state++) {
      long any = 0;
      for (int k = 0; k < head; k++) {
        any |= heads[state * head + k] & mask[k];
      }
      double mass = any == 0 ? in.multiplyAdd(masses[state], all, in.zero()) : masses[state];
      for (int k = 0; k < head && any != 0; k++) {
        long failed = heads[state * head + k];
        for (long left = mask[k] & (holdingToo ? -1L : failed); left != 0; left &= left - 1) {
          int bit = Long.SIZE * k + Long.numberOfTrailingZeros(left);
          mass =
              in.multiplyAdd(
                  mass, (failed & left & -left) != 0 ? fails[bit] : holds[bit], in.zero());
        }
      }
      scaled[state] = mass;
    }
    return scaled;
  }

  /** Returns a number for each state that is the same where these conditions are, on both sides. */
  int[] groups(BitSet shared, StatePool known) {
    long[] mask = Arrays.copyOf(shared.toLongArray(), head);
    long[] key = new long[head];
    int[] groups = new int[heads.length / head];
    known.numberInto(groups);
    for (int state = 0; state < groups.length; state++) {
      for (int k = 0; k < head; k++) {
        key[k] = heads[state * head + k] & mask[k];
      }
      known.offer(key, 0, head, 0, state);
    }
    known.numberInto(null);
    return groups;
  }
}
