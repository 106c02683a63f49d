package relc.internal.bdd.tree;

import java.util.Arrays;

/**
 * States with one-way edges (after Maehara, Suzuki and Ishihata, 2017): the slots that are down;
 * those that the root reaches; and pairs of some slots and all that they reach. A pair that reaches
 * nothing is a target's need: the slots of which one must be reached. A join costs the width times
 * the slots that both states hold.
 */
final class ReachStates implements States {
  private static final int HEAD = 2;

  /** For each slot in {@code live}, those that it reaches, itself among them. */
  private final long[] rows = new long[Bag.MOST_SLOTS];

  private long live;
  private long reached;
  private long[] needs = new long[2 * Bag.MOST_SLOTS];
  private int needCount;

  @Override
  public long[] of(Elements.Kind kind, int[] slots, boolean happens) {
    long all = 0;
    for (int slot : slots) {
      all |= 1L << slot;
    }
    if (kind == Elements.Kind.OUTAGE) {
      return new long[] {happens ? 0 : all, 0};
    }
    return happens
        ? new long[] {0, 0, kind == Elements.Kind.ONE_WAY ? 1L << slots[0] : all, all}
        : empty();
  }

  @Override
  public int mostGrowth() {
    return 4 * Bag.MOST_SLOTS;
  }

  @Override
  public long[] empty() {
    return new long[HEAD];
  }

  @Override
  public int join(Table a, int i, Table b, int j, Bag bag, long[] out) {
    live = 0;
    reached = 0;
    needCount = 0;
    long down = load(a, i) | load(b, j);
    reached |= bag.root() & ~down;
    for (long left = bag.leaving() & bag.terminals() & ~bag.root(); left != 0; left &= left - 1) {
      addNeed(left & -left);
    }
    long passable = (bag.immortal() | bag.leaving()) & ~down;
    for (long left = passable & ((a.slots & b.slots) | bag.leaving());
        left != 0;
        left &= left - 1) {
      passThrough(left & -left);
    }
    long staying = ~(bag.leaving() | down);
    if (!settleNeeds((reached & passable) | (bag.terminals() & staying), staying)) {
      return REJECTED;
    }
    if (bag.complete() && needCount == 0) {
      return ACCEPTED;
    }
    if (reached != 0 && (reached & staying) == 0) {
      return REJECTED;
    }
    out[0] = down & ~bag.leaving();
    out[1] = reached & staying;
    return store(staying & ~(reached & passable), staying & ~reached, out);
  }

  /** Adds a state, and returns its slots that are down. */
  private long load(Table table, int state) {
    long[] words = table.words;
    int from = table.starts[state];
    reached |= words[from + 1];
    for (int k = from + HEAD; k < table.starts[state + 1]; k += 2) {
      if (words[k + 1] == 0) {
        addNeed(words[k]);
        continue;
      }
      for (long left = words[k]; left != 0; left &= left - 1) {
        int slot = Long.numberOfTrailingZeros(left);
        rows[slot] = words[k + 1] | ((live >>> slot & 1) != 0 ? rows[slot] : 0);
      }
      live |= words[k];
    }
    return words[from];
  }

  private void addNeed(long need) {
    needs = needCount < needs.length ? needs : Arrays.copyOf(needs, 2 * needCount);
    needs[needCount++] = need;
  }

  /** One step of Warshall's closure. */
  private void passThrough(long slot) {
    long beyond = (live & slot) != 0 ? rows[Long.numberOfTrailingZeros(slot)] : slot;
    long before = 0;
    for (long left = live; left != 0; left &= left - 1) {
      int other = Long.numberOfTrailingZeros(left);
      long arrives = -(rows[other] & slot) >> 63;
      rows[other] |= beyond & arrives;
      before |= left & -left & arrives;
    }
    reached |= (reached & slot) != 0 ? beyond : 0;
    for (int k = 0; k < needCount; k++) {
      needs[k] |= (needs[k] & slot) != 0 ? before : 0;
    }
  }

  /**
   * Drops the needs that are met or that another implies, and returns whether the rest can be met.
   */
  private boolean settleNeeds(long meeting, long staying) {
    int open = 0;
    for (int k = 0; k < needCount; k++) {
      if ((needs[k] & meeting) == 0) {
        needs[open++] = needs[k] & staying;
      }
    }
    Arrays.sort(needs, 0, open);
    needCount = 0;
    for (int k = 0; k < open; k++) {
      boolean implied = false;
      for (int other = 0; other < needCount; other++) {
        implied |= (needs[other] & ~needs[k]) == 0;
      }
      if (!implied) {
        needs[needCount++] = needs[k];
      }
    }
    return needCount == 0 || needs[0] != 0;
  }

  /**
   * Writes the needs, and the rows of some slots as far as they lead to some others; returns the
   * end.
   */
  private int store(long tails, long heads, long[] out) {
    int end = HEAD;
    for (int k = 0; k < needCount; k++) {
      out[end++] = needs[k];
      out[end++] = 0;
    }
    int groups = end;
    for (long left = live & tails; left != 0; left &= left - 1) {
      long slot = left & -left;
      long row = (rows[Long.numberOfTrailingZeros(left)] & heads) | slot;
      int group = groups;
      while (group < end && out[group + 1] != row) {
        group += 2;
      }
      if (group < end) {
        out[group] |= slot;
      } else if (row != slot) {
        out[end++] = slot;
        out[end++] = row;
      }
    }
    return end;
  }
}
