package relc.internal.bdd.frontier;

/**
 * Partitions in one long, four bits a slot. The loops select by arithmetic: a branch here could not
 * be predicted.
 */
final class PackedLabels implements Partitions.Labels {
  private static final long ONES = 0x1111111111111111L;
  private static final long SEVENS = 0x7777777777777777L;
  private static final long IDENTITY = 0xFEDCBA9876543210L;
  private static final long MARKED = 15;
  private static final long DOWN = 14;

  private final long used;
  private final boolean marks;
  private final boolean failing;

  /** Without marks every vertex is a terminal. */
  PackedLabels(int slots, boolean marks, boolean failing) {
    this.used = -1L >>> (64 - 4 * slots);
    this.marks = marks;
    this.failing = failing;
  }

  @Override
  public int words() {
    return 1;
  }

  @Override
  public long[] singletons() {
    return new long[] {IDENTITY & used};
  }

  @Override
  public void mark(int slot, long[] states, int from, int to) {
    flip((slot ^ MARKED) << (4 * slot), states, from, to);
  }

  @Override
  public void putDown(int slot, long[] states, int from, int to) {
    flip((slot ^ DOWN) << (4 * slot), states, from, to);
  }

  private static void flip(long bits, long[] states, int from, int to) {
    for (int i = from; i < to; i++) {
      states[i] ^= bits;
    }
  }

  @Override
  public void revive(int slot, long[] states, int from, int to) {
    int shift = 4 * slot;
    long bits = (slot ^ DOWN) << shift;
    for (int i = from; i < to; i++) {
      states[i] ^= bits & same(states[i] >>> shift & 15, DOWN);
    }
  }

  @Override
  public void join(int a, int b, int[] ranks, long[] states, int from, int to) {
    if (marks) {
      joinMarked(a, b, ranks, states, from, to);
    } else {
      joinPlain(4 * a, 4 * b, ranks, states, from, to);
    }
  }

  private void joinPlain(int shiftA, int shiftB, int[] ranks, long[] states, int from, int to) {
    for (int i = from; i < to; i++) {
      long state = states[i];
      long a = state >>> shiftA & 15;
      long b = state >>> shiftB & 15;
      long earlier = b ^ ((a ^ b) & (long) (ranks[(int) a] - ranks[(int) b]) >> 63);
      states[i] = state ^ ((holding(state, earlier) & used) * (a ^ b));
    }
  }

  private void joinMarked(int slotA, int slotB, int[] ranks, long[] states, int from, int to) {
    long down = failing ? DOWN : 16;
    for (int i = from; i < to; i++) {
      long state = states[i];
      long labelA = state >>> (4 * slotA) & 15;
      long labelB = state >>> (4 * slotB) & 15;
      long a = labelA ^ ((labelA ^ slotA) & same(labelA, MARKED));
      long b = labelB ^ ((labelB ^ slotB) & same(labelB, MARKED));
      long earlier = b ^ ((a ^ b) & (long) (ranks[(int) a] - ranks[(int) b]) >> 63);
      long later = a ^ b ^ earlier;
      long own = state >>> (4 * earlier) & 15;
      // The earlier block drops its mark, takes the later block's label, and hands the mark on.
      long bare = state ^ (own ^ earlier) << (4 * earlier);
      long joined =
          (bare ^ (holding(bare, earlier) & used) * (a ^ b))
              | (same(own, MARKED) & MARKED) << (4 * later);
      long unchanged = same(labelA, down) | same(labelB, down);
      states[i] = joined ^ ((joined ^ state) & unchanged);
    }
  }

  @Override
  public void acceptIfMet(long[] states, int[] outcomes, int from, int to) {
    for (int i = from; i < to; i++) {
      int met = (int) same(Long.bitCount(holding(states[i], MARKED)), 1);
      outcomes[i] |= Frontier.ACCEPTED & met & (outcomes[i] - 1) >> 31;
    }
  }

  @Override
  public void leave(int slot, int closed, long[] states, int[] outcomes, int from, int to) {
    int shift = 4 * slot;
    long closing = marks ? MARKED : slot;
    for (int i = from; i < to; i++) {
      long label = states[i] >>> shift & 15;
      states[i] ^= (label ^ slot) << shift;
      outcomes[i] |= closed & (int) same(label, closing) & (outcomes[i] - 1) >> 31;
    }
  }

  /** Returns all ones if two small numbers are equal, else 0. */
  private static long same(long a, long b) {
    return ((a ^ b) - 1) >> 63;
  }

  /** Returns a 1 in each slot that holds a label. */
  private static long holding(long state, long label) {
    long difference = state ^ label * ONES;
    return ~(((difference & SEVENS) + SEVENS) | difference | SEVENS) >>> 3;
  }
}
