package relc.internal.bdd.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.job.Job;

/** Numbers distinct states of any length and sums their masses, by open addressing. */
final class StatePool {
  /**
   * A record is the state's number and length, its mass, and its words, so that it takes one cache
   * line.
   */
  private static final int HEAD = 2;

  private static final int MOST_WORDS = 1 << 30;

  private final Job job;

  /** A state's hash in the high half, and the end of its record's head in the low. */
  private long[] index = new long[16];

  private long[] records = new long[64];
  private int end;
  private int size;
  private int mask;

  /** The states that are offered and not yet added. */
  private long[] waitingWords = new long[4 * Sizes.PREFETCHED_STATES];

  private final int[] waitingStarts = new int[Sizes.PREFETCHED_STATES + 1];
  private final double[] waitingMasses = new double[Sizes.PREFETCHED_STATES];
  private final int[] hashes = new int[Sizes.PREFETCHED_STATES];
  private final int[] places = new int[Sizes.PREFETCHED_STATES];
  private int waiting;
  private int @Nullable [] numbers;

  @SuppressWarnings("UnusedVariable") // It keeps the compiler from dropping the reads.
  private long touched;

  StatePool(Job job) {
    this.job = job;
  }

  /** Empties the pool for about so many states. */
  void reset(long expected) {
    int slots = Integer.highestOneBit((int) Math.min(1 << 24, Math.max(4, expected))) * 4;
    if (index.length < slots) {
      job.reserve(8L * slots);
      index = new long[slots];
    } else {
      Arrays.fill(index, 0, slots, 0);
    }
    mask = slots - 1;
    size = 0;
    end = 0;
  }

  int size() {
    return size;
  }

  /** Says where the numbers of the states that are offered from now on go, if anywhere. */
  void numberInto(int @Nullable [] target) {
    flush();
    numbers = target;
  }

  /** Adds mass to a state, whose number goes to a place. It counts only after {@link #flush}. */
  void offer(long[] source, int from, int length, double mass, int place) {
    int at = waitingStarts[waiting];
    if (at + length > waitingWords.length) {
      waitingWords = Arrays.copyOf(waitingWords, 2 * (at + length));
    }
    long mixed = length;
    for (int k = 0; k < length; k++) {
      waitingWords[at + k] = source[from + k];
      mixed = (Long.rotateLeft(mixed, 29) ^ source[from + k]) * 0x9E3779B97F4A7C15L;
    }
    hashes[waiting] = (int) (((mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L) >>> 32);
    waitingMasses[waiting] = mass;
    places[waiting] = place;
    waitingStarts[++waiting] = at + length;
    if (waiting == Sizes.PREFETCHED_STATES) {
      flush();
    }
  }

  void flush() {
    // Reading a batch's lines first lets the processor wait for all of them at once.
    for (int k = 0; size > Sizes.CACHED_STATES && k < waiting; k++) {
      touched += records[Math.max(0, (int) index[hashes[k] & mask] - HEAD)];
    }
    for (int k = 0; k < waiting; k++) {
      int length = waitingStarts[k + 1] - waitingStarts[k];
      int number = add(waitingWords, waitingStarts[k], length, hashes[k], waitingMasses[k]);
      if (numbers != null) {
        numbers[places[k]] = number;
      }
    }
    waiting = 0;
  }

  private int add(long[] source, int from, int length, int hash, double mass) {
    int slot = hash & mask;
    for (long entry; (entry = index[slot]) != 0; slot = (slot + 1) & mask) {
      int at = (int) entry;
      if ((int) (entry >>> 32) == hash && holds(at, source, from, length)) {
        records[at - 1] =
            Double.doubleToRawLongBits(Double.longBitsToDouble(records[at - 1]) + mass);
        return (int) (records[at - HEAD] >>> 32);
      }
    }
    return insert(slot, hash, source, from, length, mass);
  }

  private boolean holds(int at, long[] source, int from, int length) {
    if ((int) records[at - HEAD] != length) {
      return false;
    }
    for (int k = 0; k < length; k++) {
      if (records[at + k] != source[from + k]) {
        return false;
      }
    }
    return true;
  }

  private int insert(int slot, int hash, long[] source, int from, int length, double mass) {
    int at = end + HEAD;
    end = at + length;
    if (end > records.length) {
      if (end > MOST_WORDS / 2) {
        throw Job.outOfMemory();
      }
      job.reserve(16L * end);
      records = Arrays.copyOf(records, 2 * end);
    }
    records[at - HEAD] = (long) size << 32 | length;
    records[at - 1] = Double.doubleToRawLongBits(mass);
    System.arraycopy(source, from, records, at, length);
    index[slot] = (long) hash << 32 | at;
    if (2 * ++size > mask) {
      rehash();
    }
    return size - 1;
  }

  private void rehash() {
    job.reserve(16L * (mask + 1));
    long[] old = index;
    int slots = mask + 1;
    index = new long[2 * slots];
    mask = 2 * slots - 1;
    for (int k = 0; k < slots; k++) {
      if (old[k] != 0) {
        int slot = (int) (old[k] >>> 32) & mask;
        while (index[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        index[slot] = old[k];
      }
    }
  }

  /** Adds all the states of another pool, and returns the numbers that they have here. */
  int[] addAll(StatePool other) {
    int[] moved = new int[other.size];
    numberInto(moved);
    for (int state = 0, at = HEAD; state < moved.length; state++) {
      int length = (int) other.records[at - HEAD];
      offer(other.records, at, length, Double.longBitsToDouble(other.records[at - 1]), state);
      at += length + HEAD;
    }
    numberInto(null);
    return moved;
  }

  /** Returns the masses, by state. */
  double[] masses() {
    double[] masses = new double[size];
    for (int state = 0, at = 0; state < size; at += HEAD + (int) records[at]) {
      masses[state++] = Double.longBitsToDouble(records[at + 1]);
    }
    return masses;
  }

  /** Returns the states' words, one after the other, and fills in where each starts. */
  long[] words(int[] starts) {
    job.reserve(8L * end);
    long[] words = new long[end - HEAD * size];
    for (int state = 0, at = 0; state < size; state++) {
      int length = (int) records[at];
      System.arraycopy(records, at + HEAD, words, starts[state], length);
      starts[state + 1] = starts[state] + length;
      at += HEAD + length;
    }
    return words;
  }
}
