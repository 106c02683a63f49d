package relc.internal.bdd.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Capacities;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.tuning.Limits;

/**
 * States of a flow, by the max-flow min-cut theorem (Ford and Fulkerson, 1956): for each way to put
 * the boundary on the two sides, the least capacity of a cut through the table's edges, up to the
 * amount. That is all that the rest of the network can tell (Hagerup, Katajainen, Nishimura and
 * Ragde, 1998). A join costs 2^width.
 *
 * <p>The terminals have fixed sides, and are in no state. A state without words has capacity 0.
 */
final class CutStates implements States {
  private final ConditionalGraph graph;

  /** For each way to place the slots of the last join: its word in each of the three states. */
  private int[] inA = new int[0];

  private int[] inB = inA;
  private int[] inJoined = inA;
  private int length;
  private @Nullable Bag mapped;

  CutStates(ConditionalGraph graph) {
    this.graph = graph;
  }

  /** Returns whether a state without a boundary carries the amount. */
  static boolean carries(Table table, int state) {
    int at = table.starts[state] + table.prefix;
    return at < table.starts[state + 1] && table.words[at] == Capacities.WHOLE;
  }

  @Override
  public long slots(int edge, int tail, int head) {
    Kernel kernel = graph.kernel;
    return (kernel.terminal[kernel.graph.from(edge)] ? 0 : 1L << tail)
        | (kernel.terminal[kernel.graph.to(edge)] ? 0 : 1L << head);
  }

  /** A set bit puts a slot on the root's side. */
  @Override
  public long[] edge(int edge, int tail, int head, boolean oneWay) {
    Kernel kernel = graph.kernel;
    long slots = slots(edge, tail, head);
    long[] cuts = new long[1 << Long.bitCount(slots)];
    long sides = 0;
    for (int k = 0; k < cuts.length; k++, sides = (sides - slots) & slots) {
      boolean tailNear = kernel.graph.from(edge) == kernel.root || (sides >> tail & 1) != 0;
      boolean headNear = kernel.graph.to(edge) == kernel.root || (sides >> head & 1) != 0;
      cuts[k] = tailNear != headNear && (tailNear || !oneWay) ? graph.capacities[edge] : 0;
    }
    return cuts;
  }

  @Override
  public long[] empty() {
    return new long[0];
  }

  @Override
  public int mostGrowth() {
    return 1 << Limits.WIDEST_CUT_STATE;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each join has a bag of its own.
  public int join(Table a, int i, Table b, int j, Bag bag, long[] out) {
    if (bag != mapped) {
      map(a.extent.slots(), b.extent.slots(), bag);
    }
    int start = a.prefix;
    int fromA = a.starts[i] + start;
    int fromB = b.starts[j] + start;
    boolean hasA = fromA < a.starts[i + 1];
    boolean hasB = fromB < b.starts[j + 1];
    Arrays.fill(out, start, start + length, Capacities.WHOLE);
    for (int k = 0; k < inA.length; k++) {
      long cut = (hasA ? a.words[fromA + inA[k]] : 0) + (hasB ? b.words[fromB + inB[k]] : 0);
      out[start + inJoined[k]] = Math.min(out[start + inJoined[k]], Capacities.capped(cut));
    }
    return start + length;
  }

  private void map(long ofA, long ofB, Bag bag) {
    long all = ofA | ofB;
    if (Long.bitCount(all) > Limits.WIDEST_CUT_STATE) {
      throw GrowthMonitor.tooWide(Long.bitCount(all));
    }
    mapped = bag;
    length = 1 << Long.bitCount(all & ~bag.leaving());
    inA = places(all, ofA);
    inB = places(all, ofB);
    inJoined = places(all, all & ~bag.leaving());
  }

  /** Returns, for each subset of some slots in order, the place of its part within fewer slots. */
  private static int[] places(long slots, long fewer) {
    int[] places = new int[1 << Long.bitCount(slots)];
    int done = 1;
    for (long left = slots; left != 0; left &= left - 1, done *= 2) {
      long slot = left & -left;
      int bit = (fewer & slot) == 0 ? 0 : 1 << Long.bitCount(fewer & (slot - 1));
      for (int k = 0; k < done; k++) {
        places[done + k] = places[k] | bit;
      }
    }
    return places;
  }
}
