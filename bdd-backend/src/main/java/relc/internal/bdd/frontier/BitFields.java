package relc.internal.bdd.frontier;

import java.util.Arrays;

/** Reads and writes small unsigned numbers, one after the other, in an array of longs. */
final class BitFields {
  private final long[] words;
  private int word;
  private int shift;

  BitFields(long[] words) {
    this.words = words;
  }

  /** Returns the longs that so many bits take. */
  static int words(long bits) {
    return (int) Math.max(1, (bits + 63) / 64);
  }

  void seek(int firstWord) {
    word = firstWord;
    shift = 0;
  }

  /** Clears a state's words, and starts to write there. */
  void clear(int firstWord, int count) {
    Arrays.fill(words, firstWord, firstWord + count, 0);
    seek(firstWord);
  }

  /** Reads from 1 to 63 bits. */
  long read(int bits) {
    long value = words[word] >>> shift;
    if (shift + bits > 64) {
      value |= words[word + 1] << -shift;
    }
    skip(bits);
    return value & ((1L << bits) - 1);
  }

  void write(long value, int bits) {
    words[word] |= value << shift;
    if (shift + bits > 64) {
      words[word + 1] |= value >>> -shift;
    }
    skip(bits);
  }

  private void skip(int bits) {
    word += (shift + bits) >>> 6;
    shift = (shift + bits) & 63;
  }
}
