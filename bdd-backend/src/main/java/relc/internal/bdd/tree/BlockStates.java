package relc.internal.bdd.tree;

/**
 * States of two-way edges: the sets of slots that are joined, sorted, without those of one slot.
 * Where most links are up there are only a few, whatever the width. With outages, the slots that
 * are down come first.
 */
final class BlockStates implements States {
  /** Marks the block that holds the root. */
  private static final long ROOT = 1L << 63;

  /** Marks a block that holds a target, and has yet to meet the root. */
  private static final long NEED = 1L << 62;

  private final int head;

  BlockStates(boolean outages) {
    head = outages ? 1 : 0;
  }

  @Override
  public long[] of(Elements.Kind kind, int[] slots, boolean happens) {
    boolean outage = kind == Elements.Kind.OUTAGE;
    long[] state = new long[head + (happens && !outage ? 1 : 0)];
    for (int i = 0; happens != outage && i < slots.length; i++) {
      state[state.length - 1] |= 1L << slots[i];
    }
    return state;
  }

  @Override
  public long[] empty() {
    return new long[head];
  }

  @Override
  public int mostGrowth() {
    return 1;
  }

  @Override
  public int join(Table a, int i, Table b, int j, Bag bag, long[] out) {
    long[] first = a.words;
    long[] second = b.words;
    int fromA = a.starts[i];
    int fromB = b.starts[j];
    long down = head == 0 ? 0 : first[fromA] | second[fromB];
    int end = head;
    for (int k = fromA + head, to = a.starts[i + 1]; k < to; k++) {
      out[end++] = first[k];
    }
    for (int k = fromB + head, to = b.starts[j + 1]; k < to; k++) {
      end = merge(second[k], second[k] & bag.immortal(), out, head, end);
    }
    if (head == 0) {
      return settle(out, 0, end, ~bag.leaving(), bag);
    }
    for (long left = bag.leaving() & ~bag.immortal() & ~down; left != 0; left &= left - 1) {
      end = merge(0, left & -left, out, head, end);
      end -= out[end - 1] == 0 ? 1 : 0;
    }
    out[0] = down & ~bag.leaving();
    int blocks = settle(out, head, end, ~(bag.leaving() | down), bag);
    return blocks < 0 ? blocks : head + withoutSubsets(out, head, blocks);
  }

  /** Adds a block, which takes in all that hold one of some slots, and returns the new end. */
  private static int merge(long block, long through, long[] out, int start, int end) {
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

  /**
   * Keeps the blocks that still say something, in order, and returns their number or the state's
   * end.
   */
  private static int settle(long[] out, int start, int end, long staying, Bag bag) {
    // A terminal on the boundary must meet the root anyway, and takes its block along.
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
    if ((targets & ~covered) != 0) {
      return REJECTED;
    }
    return bag.complete() && (all & NEED) == 0
        ? ACCEPTED
        : rootClosed || (bag.root() & ~covered) != 0 ? REJECTED : kept - start;
  }

  /**
   * Blocks overlap in slots that may go down. One within another adds nothing, unless it is a need.
   */
  private static int withoutSubsets(long[] out, int start, int blocks) {
    int kept = 0;
    for (int k = 0; k < blocks; k++) {
      long block = out[start + k];
      boolean within = k + 1 < blocks && out[start + k + 1] == block;
      for (int other = 0; other < blocks && (block & NEED) == 0; other++) {
        long wider = out[start + other];
        within |= wider != block && (block & ~wider) == 0;
      }
      if (!within) {
        out[start + kept++] = block;
      }
    }
    return kept;
  }
}
