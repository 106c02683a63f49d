package relc.internal.bdd.frontier;

/** Partitions of any width, in as many longs as they need. */
final class WideLabels implements Partitions.Labels {
  private final int slots;
  private final boolean marks;
  private final int bits;
  private final int words;

  /** The largest label, which is also the mask of one. */
  private final int marked;

  private final int down;
  private final int[] wordOf;
  private final int[] shiftOf;

  /** For each word, a 1 in each of its slots. */
  private final long[] ones;

  WideLabels(int slots, boolean marks) {
    this.slots = slots;
    this.marks = marks;
    bits = 32 - Integer.numberOfLeadingZeros(slots + 1);
    marked = (1 << bits) - 1;
    down = marked - 1;
    int perWord = 64 / bits;
    words = (slots + perWord - 1) / perWord;
    wordOf = new int[slots];
    shiftOf = new int[slots];
    ones = new long[words];
    for (int slot = 0; slot < slots; slot++) {
      wordOf[slot] = slot / perWord;
      shiftOf[slot] = slot % perWord * bits;
      ones[wordOf[slot]] |= 1L << shiftOf[slot];
    }
  }

  @Override
  public int words() {
    return words;
  }

  @Override
  public long[] singletons() {
    long[] state = new long[words];
    for (int slot = 0; slot < slots; slot++) {
      set(state, 0, slot, slot);
    }
    return state;
  }

  @Override
  public void mark(int slot, long[] states, int from, int to) {
    for (int i = from; i < to; i++) {
      set(states, i, slot, marked);
    }
  }

  @Override
  public void putDown(int slot, long[] states, int from, int to) {
    for (int i = from; i < to; i++) {
      set(states, i, slot, down);
    }
  }

  @Override
  public void revive(int slot, long[] states, int from, int to) {
    for (int i = from; i < to; i++) {
      if (get(states, i, slot) == down) {
        set(states, i, slot, slot);
      }
    }
  }

  @Override
  public void join(int slotA, int slotB, int[] ranks, long[] states, int from, int to) {
    for (int i = from; i < to; i++) {
      int labelA = get(states, i, slotA);
      int labelB = get(states, i, slotB);
      if (labelA == down || labelB == down) {
        continue;
      }
      int a = labelA == marked ? slotA : labelA;
      int b = labelB == marked ? slotB : labelB;
      int earlier = b ^ ((a ^ b) & (ranks[a] - ranks[b]) >> 31);
      if (marks && a != b && get(states, i, earlier) == marked) {
        set(states, i, earlier, earlier);
        set(states, i, a ^ b ^ earlier, marked);
      }
      for (int word = 0; word < words; word++) {
        states[i * words + word] ^= holding(states[i * words + word], word, earlier) * (a ^ b);
      }
    }
  }

  @Override
  public void acceptIfMet(long[] states, int[] outcomes, int from, int to) {
    for (int i = from; i < to; i++) {
      int blocks = 0;
      for (int word = 0; word < words; word++) {
        blocks += Long.bitCount(holding(states[i * words + word], word, marked));
      }
      if (blocks == 1 && outcomes[i] == Frontier.OPEN) {
        outcomes[i] = Frontier.ACCEPTED;
      }
    }
  }

  @Override
  public void leave(int slot, int closed, long[] states, int[] outcomes, int from, int to) {
    int closing = marks ? marked : slot;
    for (int i = from; i < to; i++) {
      outcomes[i] =
          get(states, i, slot) == closing && outcomes[i] == Frontier.OPEN ? closed : outcomes[i];
      set(states, i, slot, slot);
    }
  }

  private int get(long[] states, int index, int slot) {
    return (int) (states[index * words + wordOf[slot]] >>> shiftOf[slot]) & marked;
  }

  private void set(long[] states, int index, int slot, int label) {
    states[index * words + wordOf[slot]] ^=
        (long) (get(states, index, slot) ^ label) << shiftOf[slot];
  }

  /** Returns a 1 in each slot of a word that holds a label. */
  private long holding(long value, int word, int label) {
    long low = ones[word] * (marked >> 1);
    long difference = value ^ ones[word] * label;
    return (~(((difference & low) + low) | difference) >>> (bits - 1)) & ones[word];
  }
}
