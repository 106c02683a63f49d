package relc.internal.bdd.tree;

import java.util.Arrays;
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

  StatePool(Job job) {
    this.job = job;
  }

  /** Empties the pool for about so many states. */
  void reset(long expected) {
    int slots = Integer.highestOneBit((int) Math.min(1 << 16, Math.max(4, expected))) * 4;
    if (index.length < slots) {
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

  /** Adds mass to a state, and returns its number. */
  int add(long[] source, int from, int length, double mass) {
    long mixed = length;
    for (int k = 0; k < length; k++) {
      mixed = (Long.rotateLeft(mixed, 29) ^ source[from + k]) * 0x9E3779B97F4A7C15L;
    }
    int hash = (int) (((mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L) >>> 32);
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
    int[] numbers = new int[other.size];
    for (int state = 0, at = HEAD; state < numbers.length; state++) {
      int length = (int) other.records[at - HEAD];
      numbers[state] =
          add(other.records, at, length, Double.longBitsToDouble(other.records[at - 1]));
      at += length + HEAD;
    }
    return numbers;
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
