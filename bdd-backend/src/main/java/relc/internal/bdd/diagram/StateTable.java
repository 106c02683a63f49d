package relc.internal.bdd.diagram;

import java.util.Arrays;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * Numbers distinct states in the order in which they come, by open addressing over a dense array.
 */
final class StateTable {
  private static final int MOST_WORDS = 1 << 30;

  private final Job job;
  private int[] index = new int[0];
  private long[] states = new long[0];
  private int words = 1;
  private int shift;
  private int mask;
  private int size;

  StateTable(Job job) {
    this.job = job;
  }

  static long hash(long[] source, int at, int words) {
    long hash = source[at] * 0x9E3779B97F4A7C15L;
    for (int i = 1; i < words; i++) {
      hash = (Long.rotateLeft(hash, 31) ^ source[at + i]) * 0x9E3779B97F4A7C15L;
    }
    return (hash ^ hash >>> 32) * 0xBF58476D1CE4E5B9L;
  }

  /** Empties the table for at most so many states. */
  void reset(int stateWords, long most) {
    if (most * Math.max(4, stateWords) > MOST_WORDS) {
      throw new TooLargeException(
          "a level of the diagram has more than " + most / 2 + " states", null);
    }
    words = stateWords;
    size = 0;
    int slots = Integer.highestOneBit((int) Math.max(4, most)) * 4;
    mask = slots - 1;
    shift = 64 - Integer.numberOfTrailingZeros(slots);
    if (index.length < slots) {
      job.reserve(4L * slots);
      index = new int[slots];
    } else {
      Arrays.fill(index, 0, slots, 0);
    }
    if (states.length < most * words) {
      job.reserve(10 * most * words);
      states = new long[(int) (most * words * 5 / 4)];
    }
  }

  int size() {
    return size;
  }

  /** Returns the states, one after the other. */
  long[] states() {
    return states;
  }

  /** Returns the number of the state at {@code source[at]}, adding it if it is new. */
  int add(long[] source, int at) {
    if (words == 1) {
      return add(source[at]);
    }
    for (int slot = (int) (hash(source, at, words) >>> shift); ; slot = (slot + 1) & mask) {
      int known = index[slot] - 1;
      if (known < 0) {
        for (int i = 0; i < words; i++) {
          states[size * words + i] = source[at + i];
        }
        index[slot] = ++size;
        return size - 1;
      }
      long difference = 0;
      for (int i = 0; i < words; i++) {
        difference |= states[known * words + i] ^ source[at + i];
      }
      if (difference == 0) {
        return known;
      }
    }
  }

  /** Returns the number of a state of one word, adding it if it is new. */
  int add(long state) {
    long hash = state * 0x9E3779B97F4A7C15L;
    hash = (hash ^ hash >>> 32) * 0xBF58476D1CE4E5B9L;
    // A free slot points at the next number, where the state already waits, so that "new" and
    // "known" take one path and only a collision is a branch.
    int next = size;
    states[next] = state;
    for (int slot = (int) (hash >>> shift); ; slot = (slot + 1) & mask) {
      int known = index[slot] - 1;
      int number = known + ((next + 1) & known >> 31);
      if (states[number] == state) {
        index[slot] = number + 1;
        size = next - (known >> 31);
        return number;
      }
    }
  }
}
