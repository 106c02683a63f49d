package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.graph.IntList;

/**
 * The bucket tree of a pass: the vertices in their order of elimination, and the edges in the
 * bucket of each. A vertex has a slot and a condition a bit, and no two in one bucket have the
 * same.
 */
final class BucketTree {
  /** The vertices, each after its subtree; everything else here goes by a place in this order. */
  final int[] order;

  final int[] parent;
  final int[] children;
  final IntList[] edges;

  /** The slots of the terminals in each bag. */
  final long[] terminals;

  /** The conditions in each bucket, and those of them that are summed out there. */
  final int[][] conditions;

  final int[][] closing;

  final int[] slotOf;
  final int[] bitOf;

  /** The longs that the bits of the conditions take. */
  final int prefix;

  BucketTree(ConditionalGraph graph, EliminationTree tree) {
    Kernel kernel = graph.kernel;
    int n = kernel.terminal.length;
    BitSet marked = new BitSet();
    for (int v = 0; v < n; v++) {
      marked.set(v, kernel.terminal[v]);
    }
    order = tree.postorder(marked);
    parent = new int[n];
    children = new int[n];
    edges = new IntList[n];
    terminals = new long[n];
    slotOf = new int[n];
    int[] place = new int[n];
    for (int i = n - 1; i >= 0; i--) {
      int v = order[i];
      place[v] = i;
      parent[i] = i == n - 1 ? -1 : place[tree.parent(v)];
      children[i] = tree.children(v);
      edges[i] = new IntList();
      long taken = 0;
      for (int u : tree.boundary(v)) {
        taken |= 1L << slotOf[u];
        terminals[i] |= kernel.terminal[u] ? 1L << slotOf[u] : 0;
      }
      slotOf[v] = Long.numberOfTrailingZeros(~taken);
      terminals[i] |= kernel.terminal[v] ? 1L << slotOf[v] : 0;
    }
    int[] last = new int[graph.conditionEvents.size()];
    int[] first = new int[last.length];
    Arrays.fill(first, n);
    for (int e = 0; e < kernel.graph.edges(); e++) {
      int at = Math.min(place[kernel.graph.from(e)], place[kernel.graph.to(e)]);
      edges[at].add(e);
      for (int condition : graph.conditions[e]) {
        first[condition] = Math.min(first[condition], at);
        last[condition] = Math.max(last[condition], at);
      }
    }
    conditions = new int[n][];
    closing = new int[n][];
    bitOf = new int[last.length];
    gatherConditions(graph, first, last);
    prefix = last.length == 0 ? 0 : assignBits() / Long.SIZE + 1;
  }

  /**
   * A condition is summed out at the lowest vertex whose subtree has all its edges. A subtree is a
   * range of places.
   */
  private void gatherConditions(ConditionalGraph graph, int[] first, int[] last) {
    IntList[] rising = new IntList[order.length];
    int[] start = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      rising[i] = new IntList();
      start[i] = i;
    }
    int[] seenAt = new int[first.length];
    for (int i = 0; i < order.length; i++) {
      for (int k = 0; k < edges[i].size(); k++) {
        for (int condition : graph.conditions[edges[i].get(k)]) {
          rising[i].add(condition);
        }
      }
      IntList known = new IntList();
      IntList closed = new IntList();
      for (int condition : rising[i].toArray()) {
        if (seenAt[condition] != i + 1) {
          seenAt[condition] = i + 1;
          known.add(condition);
          (first[condition] >= start[i] && last[condition] <= i ? closed : rising[parent[i]])
              .add(condition);
        }
      }
      conditions[i] = known.toArray();
      closing[i] = closed.toArray();
      if (parent[i] >= 0) {
        start[parent[i]] = Math.min(start[parent[i]], start[i]);
      }
    }
  }

  /** Gives each condition a bit, from the top down, and returns the highest. */
  private int assignBits() {
    int highest = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      BitSet taken = bits(conditions[i]);
      for (int condition : closing[i]) {
        bitOf[condition] = taken.nextClearBit(Joiner.END_BITS);
        taken.set(bitOf[condition]);
        highest = Math.max(highest, bitOf[condition]);
      }
    }
    return highest;
  }

  BitSet bits(int[] some) {
    BitSet bits = new BitSet();
    for (int condition : some) {
      bits.set(bitOf[condition]);
    }
    return bits;
  }
}
