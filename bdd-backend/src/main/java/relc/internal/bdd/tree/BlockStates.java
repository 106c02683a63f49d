package relc.internal.bdd.tree;

/**
 * States of two-way edges: the sets of slots that are joined, sorted, without those of one slot.
 * Where most links are up there are only a few, whatever the width.
 */
final class BlockStates implements States.OfReach {
  /** Marks the block that holds the root. */
  static final long ROOT = 1L << 63;

  /** Marks a block that holds a target, and has yet to meet the root. */
  static final long NEED = 1L << 62;

  /** The blocks of the last overlay. */
  private final long[] overlaid = new long[2 * Bag.MOST_SLOTS];

  private int blocks;

  @Override
  public void overlay(Table a, int i, Table b, int j, Bag bag) {
    blocks = mergeAll(a, i, b, j, overlaid, 0);
  }

  @Override
  public long extendMark(long slots, Bag bag) {
    long block = slots;
    for (int k = 0; k < blocks; k++) {
      block |= overlaid[k] & -(overlaid[k] & slots) >> 63;
    }
    return (block & (ROOT | bag.root())) != 0 ? REACHED : block & ~bag.leaving();
  }

  @Override
  public long[] edge(int edge, int tail, int head, boolean oneWay) {
    return new long[] {1L << tail | 1L << head};
  }

  @Override
  public long[] empty() {
    return new long[0];
  }

  @Override
  public int mostGrowth() {
    return 1;
  }

  @Override
  public int join(Table a, int i, Table b, int j, Bag bag, long[] out) {
    return settle(out, a.prefix, mergeAll(a, i, b, j, out, a.prefix), bag);
  }

  private static int mergeAll(Table a, int i, Table b, int j, long[] out, int start) {
    int end = start;
    for (int k = a.starts[i] + a.prefix, to = a.starts[i + 1]; k < to; k++) {
      out[end++] = a.words[k];
    }
    for (int k = b.starts[j] + a.prefix, to = b.starts[j + 1]; k < to; k++) {
      end = merge(b.words[k], NEED - 1, out, start, end);
    }
    return end;
  }

  /** Adds a block, which takes in all that it meets in some slots, and returns the new end. */
  static int merge(long block, long slots, long[] out, int start, int end) {
    long through = block & slots;
    long merged = block;
    int kept = start;
    for (int k = start; k < end; k++) {
      long other = out[k];
      long meets = -(other & through) >> 63;
      merged |= other & meets;
      out[kept] = other;
      kept += 1 + (int) meets;
    }
    out[kept] = merged;
    return kept + 1;
  }

  /** Drops the leaving slots and the trivial blocks, sorts the rest, and returns their end. */
  static int settle(long[] out, int start, int end, Bag bag) {
    long staying = ~bag.leaving();
    // A block with a boundary terminal must meet the root anyway, so it needs no NEED.
    long meeting = ROOT | (bag.terminals() & staying);
    long targets = bag.terminals() & bag.leaving() & ~bag.root();
    long covered = 0;
    long all = 0;
    boolean rootClosed = false;
    int kept = start;
    for (int k = start; k < end; k++) {
      long block = out[k];
      covered |= block;
      block =
          (block & staying) | (-(block & bag.root()) & ROOT) | (-(block & targets) >> 63 & NEED);
      block &= (block & meeting) != 0 ? ~NEED : -1L;
      all |= block;
      if ((block & (block - 1)) != 0) {
        int place = kept++;
        for (; place > start && out[place - 1] > block; place--) {
          out[place] = out[place - 1];
        }
        out[place] = block;
      } else if (block == NEED) {
        return REJECTED;
      } else {
        rootClosed |= block == ROOT;
      }
    }
    if (!bag.decides()) {
      return kept;
    }
    if ((targets & ~covered) != 0) {
      return REJECTED;
    }
    return bag.complete() && (all & NEED) == 0
        ? ACCEPTED
        : rootClosed || (bag.root() & ~covered) != 0 ? REJECTED : kept;
  }
}
