package relc.internal.uncertainty;

/**
 * Independent Latin hypercubes (McKay, Beckman and Conover, 1979), which take the draws in turn, so
 * that any first few are a fair sample. Each number is hashed from its input and its draw, and so
 * needs no memory and no order among threads.
 */
record Hypercubes(long seed, int draws) {
  static final int COUNT = 20;

  /** Returns the quantile that an input takes at a draw, strictly between 0 and 1. */
  double quantile(long input, int draw) {
    int strata = (draws + COUNT - 1) / COUNT;
    long key = mix(mix(input + mix(seed)) + draw % COUNT);
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(strata);
    int stratum = draw / COUNT;
    // Each round permutes the numbers of so many bits, and those past the last stratum go again.
    do {
      for (int turn = 0; turn < Long.SIZE; turn += 16) {
        long round = Long.rotateLeft(key, turn);
        stratum = (stratum * ((int) round | 1) + (int) (round >> 40)) & ((1 << bits) - 1);
        stratum ^= stratum >>> ((bits + 1) / 2);
      }
    } while (stratum >= strata);
    double within = ((mix(key + draw) >>> 32) + 0.5) / 0x1p32;
    return ((stratum + (mix(key - 1) >>> 1) % strata) % strata + within) / strata;
  }

  /** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
  private static long mix(long x) {
    long z = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
