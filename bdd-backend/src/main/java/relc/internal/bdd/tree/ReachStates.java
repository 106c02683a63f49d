package relc.internal.bdd.tree;

import java.util.Arrays;
import relc.internal.bdd.frontier.Reachability;

/**
 * States with one-way edges (after Maehara, Suzuki and Ishihata, 2017): the slots that the root
 * reaches; and pairs of some slots and all that they reach. A pair that reaches nothing is a
 * target's need: the slots of which one must be reached. A join costs the width times the slots
 * that both states hold.
 */
final class ReachStates implements States.OfReach {

  /** For each slot in {@code live}, those that it reaches, itself among them. */
  private final long[] rows = new long[Bag.MOST_SLOTS];

  private long live;
  private long reached;
  private long[] needs = new long[2 * Bag.MOST_SLOTS];
  private int needCount;

  @Override
  public long[] edge(int edge, int tail, int head, boolean oneWay) {
    long both = 1L << tail | 1L << head;
    return new long[] {0, oneWay ? 1L << tail : both, both};
  }

  @Override
  public int mostGrowth() {
    return 4 * Bag.MOST_SLOTS;
  }

  @Override
  public long[] empty() {
    return new long[1];
  }

  @Override
  public void overlay(Table a, int i, Table b, int j, Bag bag) {
    live = 0;
    reached = 0;
    needCount = 0;
    load(a, i);
    load(b, j);
    reached |= bag.root();
    for (long left = bag.leaving() & bag.terminals() & ~bag.root(); left != 0; left &= left - 1) {
      addNeed(left & -left);
    }

    for (long left = bag.shared() | bag.leaving(); left != 0; left &= left - 1) {
      passThrough(left & -left);
    }
  }

  @Override
  public long extendMark(long slots, Bag bag) {
    long before = slots;
    for (long left = live; left != 0; left &= left - 1) {
      before |= left & -left & -(rows[Long.numberOfTrailingZeros(left)] & slots) >> 63;
    }
    return (before & reached) != 0 ? REACHED : before & ~bag.leaving();
  }

  @Override
  public int join(Table a, int i, Table b, int j, Bag bag, long[] out) {
    overlay(a, i, b, j, bag);
    long staying = ~bag.leaving();
    if (!settleNeeds(reached | (bag.terminals() & staying), staying)) {
      return REJECTED;
    }
    if (bag.decides() && bag.complete() && needCount == 0) {
      return ACCEPTED;
    }
    if (bag.decides() && reached != 0 && (reached & staying) == 0) {
      return REJECTED;
    }
    out[a.prefix] = reached & staying;
    return store(staying & ~reached, out, a.prefix + 1);
  }

  private void load(Table table, int state) {
    long[] words = table.words;
    int from = table.starts[state] + table.prefix;
    reached |= words[from];
    for (int k = from + 1; k < table.starts[state + 1]; k += 2) {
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
    needCount = Reachability.keepMinimal(needs, open);
    return needCount == 0 || needs[0] != 0;
  }

  /** Writes the needs, and the rows of some slots among each other; returns the end. */
  private int store(long open, long[] out, int at) {
    int end = at;
    for (int k = 0; k < needCount; k++) {
      out[end++] = needs[k];
      out[end++] = 0;
    }
    int groups = end;
    for (long left = live & open; left != 0; left &= left - 1) {
      long slot = left & -left;
      long row = (rows[Long.numberOfTrailingZeros(left)] & open) | slot;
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
