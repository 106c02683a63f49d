package relc.internal.bdd.tree;

import static relc.internal.bdd.tree.BlockStates.NEED;
import static relc.internal.bdd.tree.BlockStates.ROOT;

import org.jspecify.annotations.Nullable;

/**
 * States of two-way edges between vertices that can fail. A state has the components of the
 * eliminated vertices, each as the hyperedge of the boundary slots that it touches. Two hyperedges
 * merge at a slot only once its vertex is known to be up, which is in that vertex's own bucket.
 *
 * <p>So no state says whether a boundary vertex is down. That would make each of them a likely
 * fault of the table, and take 10 to 40 times the states. A {@link Relaxation} keeps the hyperedges
 * few.
 *
 * <p>The first word has the slots that are known to be down, and the others are the maximal
 * hyperedges, sorted and flagged as in {@link BlockStates}.
 */
final class HyperedgeStates implements States.OfReach {
  private static final long SLOTS = NEED - 1;

  /** The hyperedges of the last overlay, and its slots that are down and that are known up. */
  private long[] overlaid = new long[16];

  private int hyperedges;
  private long covered;
  private long down;
  private long up;
  private int row;
  private int column;
  private @Nullable Relaxation relaxation;

  @Override
  public void relaxBy(@Nullable Relaxation own) {
    relaxation = own;
  }

  @Override
  public long[] edge(int edge, int tail, int head, boolean oneWay) {
    return new long[] {0, 1L << tail | 1L << head};
  }

  @Override
  public long[] empty() {
    return new long[1];
  }

  @Override
  public long[] vertexDown(int slot) {
    return new long[] {1L << slot};
  }

  @Override
  public int mostGrowth() {
    return 1;
  }

  @Override
  public void overlay(Table a, int i, Table b, int j, Bag bag) {
    if (overlaid.length < a.longest + b.longest) {
      overlaid = new long[a.longest + b.longest];
    }
    hyperedges = mergeAll(a, i, b, j, bag, overlaid, 0);
    covered = bag.root();
    for (int k = 0; k < hyperedges; k++) {
      covered |= overlaid[k];
    }
  }

  @Override
  public long extendMark(long slots, Bag bag) {
    long mark = slots & ~down;
    if ((mark & covered) == 0) {
      return mark & ~bag.leaving();
    }
    long through = mark & up;
    for (int k = 0; k < hyperedges; k++) {
      mark |= overlaid[k] & -(overlaid[k] & through) >> 63;
    }
    long reached = ROOT | bag.root();
    for (int k = 0; k < hyperedges && (mark & reached) == 0; k++) {
      if ((overlaid[k] & ~mark & (bag.root() | ~bag.leaving())) != 0 && merges(mark, overlaid[k])) {
        mark |= overlaid[k];
        k = -1;
      }
    }
    return (mark & reached) != 0 ? REACHED : mark & ~bag.leaving();
  }

  @Override
  public int join(Table a, int i, Table b, int j, Bag bag, long[] out) {
    int start = a.prefix + 1;
    int end = mergeAll(a, i, b, j, bag, out, start);
    out[a.prefix] = down & ~bag.leaving();
    end = BlockStates.settle(out, start, relax(out, start, end, bag), bag);
    return end > start + 1 ? keepMaximal(out, start, end) : end;
  }

  private int mergeAll(Table a, int i, Table b, int j, Bag bag, long[] out, int start) {
    row = i;
    column = j;
    int fromA = a.starts[i] + a.prefix;
    int fromB = b.starts[j] + b.prefix;
    down = a.words[fromA] | b.words[fromB];
    up = bag.known() & ~down;
    int end = start;
    for (int k = fromA + 1, to = a.starts[i + 1]; k < to; k++) {
      end = BlockStates.merge(a.words[k] & ~down, up, out, start, end);
    }
    for (int k = fromB + 1, to = b.starts[j + 1]; k < to; k++) {
      end = BlockStates.merge(b.words[k] & ~down, up, out, start, end);
    }
    return end;
  }

  /** Merges hyperedges early, but for one within another, which goes at no cost. */
  private int relax(long[] out, int start, int before, Bag bag) {
    long lasting = ~bag.leaving() | bag.terminals();
    int end = before;
    for (int k = start; k < end; k++) {
      for (int other = start; other < k; other++) {
        if ((out[k] & ~out[other] & lasting) != 0
            && (out[other] & ~out[k] & lasting) != 0
            && merges(out[k], out[other])) {
          out[other] |= out[k];
          out[k] = out[--end];
          k = start;
        }
      }
    }
    return end;
  }

  private boolean merges(long one, long other) {
    long common = one & other & SLOTS;
    return common != 0 && relaxation != null && relaxation.allows(row, column, common);
  }

  /** Drops each hyperedge without a flag that lies within another, or that comes twice. */
  private static int keepMaximal(long[] out, int start, int end) {
    int kept = start;
    for (int k = start; k < end; k++) {
      long own = out[k];
      boolean within = kept > start && out[kept - 1] == own;
      for (int other = start; other < end && (own & ~SLOTS) == 0; other++) {
        within |= (own & ~out[other]) == 0 && own != out[other];
      }
      out[kept] = within ? out[kept] : own;
      kept += within ? 0 : 1;
    }
    return kept;
  }
}
