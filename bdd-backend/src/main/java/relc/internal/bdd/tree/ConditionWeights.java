package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import relc.internal.bdd.kernel.Semiring;

/** The conditions of one table in a join, and the factors that they give its masses. */
final class ConditionWeights {
  private final long[] prefixes;
  private final int prefix;
  private final int[] eventOfBit;

  /**
   * The conditions whose probabilities this side multiplies in, and those of them summed out here.
   */
  private final long[] own;

  private final long[] closing;

  ConditionWeights(Table table, BitSet own, BitSet closing, int[] eventOfBit) {
    this.prefixes = table.prefixes();
    this.prefix = table.prefix;
    this.eventOfBit = eventOfBit;
    this.own = Arrays.copyOf(own.toLongArray(), prefix);
    this.closing = Arrays.copyOf(closing.toLongArray(), prefix);
    for (int k = 0; k < prefix; k++) {
      this.closing[k] &= this.own[k];
    }
  }

  /**
   * Returns upper bounds on the states' probabilities: the masses times the chance of each
   * condition that fails.
   */
  double[] weights(double[] masses, Semiring semiring) {
    return scaled(masses, own, false, semiring);
  }

  /** Returns the masses times the probabilities of the conditions that are summed out. */
  double[] closed(double[] masses, Semiring semiring) {
    return scaled(masses, closing, true, semiring);
  }

  /** Returns those probabilities alone for each of so many states, if any condition closes. */
  Optional<double[]> closingFactors(int states, Semiring semiring) {
    if (prefix == 0) {
      return Optional.empty();
    }
    double[] ones = new double[states];
    Arrays.fill(ones, semiring.one());
    return Optional.of(closed(ones, semiring));
  }

  private double[] scaled(double[] masses, long[] mask, boolean holdingToo, Semiring semiring) {
    BitSet bits = BitSet.valueOf(mask);
    if (bits.isEmpty()) {
      return masses;
    }
    double[] holds = new double[bits.length()];
    double[] fails = new double[holds.length];
    double all = semiring.one();
    for (int bit = bits.nextSetBit(0); bit >= 0; bit = bits.nextSetBit(bit + 1)) {
      fails[bit] = semiring.factor(semiring.of(eventOfBit[bit] ^ 1));
      holds[bit] = semiring.factor(holdingToo ? semiring.of(eventOfBit[bit]) : semiring.one());
      all = semiring.scale(all, holds[bit]);
    }
    all = semiring.factor(all);
    double[] scaled = new double[masses.length];
    for (int state = 0; state < masses.length; state++) {
      long any = 0;
      for (int k = 0; k < prefix; k++) {
        any |= prefixes[state * prefix + k] & mask[k];
      }
      double mass = any == 0 ? semiring.scale(masses[state], all) : masses[state];
      for (int k = 0; k < prefix && any != 0; k++) {
        long failed = prefixes[state * prefix + k];
        for (long left = mask[k] & (holdingToo ? -1L : failed); left != 0; left &= left - 1) {
          int bit = Long.SIZE * k + Long.numberOfTrailingZeros(left);
          mass = semiring.scale(mass, (failed & left & -left) != 0 ? fails[bit] : holds[bit]);
        }
      }
      scaled[state] = mass;
    }
    return scaled;
  }

  /** Returns a number for each state that is the same where these conditions are, on both sides. */
  int[] groups(BitSet shared, StatePool known) {
    long[] mask = Arrays.copyOf(shared.toLongArray(), prefix);
    long[] key = new long[prefix];
    int[] groups = new int[prefixes.length / prefix];
    known.numberInto(groups);
    for (int state = 0; state < groups.length; state++) {
      for (int k = 0; k < prefix; k++) {
        key[k] = prefixes[state * prefix + k] & mask[k];
      }
      known.offer(key, 0, prefix, 0, state);
    }
    known.numberInto(null);
    return groups;
  }
}
