package relc.internal.survive;

/** One thread's way to tell how much of a demand set gets through. */
interface Carrier {
  /** Routes a demand set on the whole network, and returns the volume that is carried. */
  double load(long seed, int set);

  /** Returns how much of that volume is lost when the first {@code count} of these nodes fail. */
  double lost(int[] failed, int count);
}
