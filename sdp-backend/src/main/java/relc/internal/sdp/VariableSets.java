package relc.internal.sdp;

import java.util.Arrays;

/** A list of sets of variables, as bits in one flat array. */
final class VariableSets {
  final int words;
  long[] bits;
  private int size;

  VariableSets(int words, int capacity) {
    this.words = words;
    bits = new long[words * Math.max(1, capacity)];
  }

  int size() {
    return size;
  }

  /** Adds the set at {@code source[at]}. */
  void add(long[] source, int at) {
    if ((size + 1) * words > bits.length) {
      bits = Arrays.copyOf(bits, 2 * bits.length);
    }
    for (int word = 0; word < words; word++) {
      bits[size * words + word] = source[at + word];
    }
    size++;
  }

  void add(VariableSets other, int index) {
    add(other.bits, index * words);
  }

  /** Adds a set of another family, less the variables of {@code without}. */
  void addLess(VariableSets other, int index, long[] without) {
    add(other, index);
    for (int word = 0; word < words; word++) {
      bits[(size - 1) * words + word] &= ~without[word];
    }
  }

  void truncate(int count) {
    size = count;
  }

  long[] get(int index) {
    return Arrays.copyOfRange(bits, index * words, (index + 1) * words);
  }

  boolean holds(int index, int variable) {
    return (bits[index * words + (variable >> 6)] >>> variable & 1) != 0;
  }

  int cardinality(int index) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(bits[index * words + word]);
    }
    return count;
  }

  /** Returns the number of variables that two sets share. */
  int common(int a, int b) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(bits[a * words + word] & bits[b * words + word]);
    }
    return count;
  }

  void swap(int a, int b) {
    long[] held = get(a);
    System.arraycopy(bits, b * words, bits, a * words, words);
    System.arraycopy(held, 0, bits, b * words, words);
  }

  boolean meets(int index, long[] set) {
    long common = 0;
    for (int word = 0; word < words; word++) {
      common |= bits[index * words + word] & set[word];
    }
    return common != 0;
  }

  /** Adds the variables of one set to {@code union}. */
  void unite(int index, long[] union) {
    for (int word = 0; word < words; word++) {
      union[word] |= bits[index * words + word];
    }
  }

  /**
   * Returns whether one of the first {@code count} sets lies within the set at {@code source[at]}.
   */
  boolean absorbs(int count, long[] source, int at) {
    if (words == 1) {
      long outside = ~source[at];
      for (int i = 0; i < count; i++) {
        if ((bits[i] & outside) == 0) {
          return true;
        }
      }
      return false;
    }
    for (int i = 0; i < count; i++) {
      long outside = 0;
      for (int word = 0; word < words && outside == 0; word++) {
        outside = bits[i * words + word] & ~source[at + word];
      }
      if (outside == 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the sets that hold no other, smallest first. */
  VariableSets minimal() {
    long[] ranked = new long[size];
    for (int i = 0; i < size; i++) {
      ranked[i] = (long) cardinality(i) << 32 | i;
    }
    Arrays.sort(ranked);
    VariableSets minimal = new VariableSets(words, Math.min(size, 16));
    for (long entry : ranked) {
      if (!minimal.absorbs(minimal.size, bits, (int) entry * words)) {
        minimal.add(this, (int) entry);
      }
    }
    return minimal;
  }

  /** Returns what a minimal family becomes with a variable down. */
  VariableSets givenDown(int variable) {
    VariableSets rest = new VariableSets(words, size);
    for (int i = 0; i < size; i++) {
      if (!holds(i, variable)) {
        rest.add(this, i);
      }
    }
    return rest;
  }

  /**
   * Returns what a minimal family becomes with a group up, where a set holds either all of the
   * group or none of it. Only a set that has shrunk can absorb another.
   */
  VariableSets givenUp(long[] group) {
    VariableSets rest = new VariableSets(words, size);
    for (int i = 0; i < size; i++) {
      if (meets(i, group)) {
        rest.addLess(this, i, group);
      }
    }
    int shrunk = rest.size;
    for (int i = 0; i < size; i++) {
      if (!meets(i, group) && !rest.absorbs(shrunk, bits, i * words)) {
        rest.add(this, i);
      }
    }
    return rest;
  }
}
