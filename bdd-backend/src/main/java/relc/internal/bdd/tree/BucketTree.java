package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.expr.Expression;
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

  /** The slots in each bag whose vertex has an event of its own. */
  final long[] failing;

  /** The conditions in each bucket, and those of them that are summed out there. */
  final int[][] conditions;

  final int[][] closing;

  final int[] slotOf;
  final int[] bitOf;

  /** The longs that the bits of the conditions take. */
  final int prefix;

  /** The slots of the vertices that never give theirs up. */
  final long pinnedSlots;

  private final EliminationTree tree;
  private final int[] vertexEvents;

  /** The {@code pinned} vertices get the first slots, in order. */
  BucketTree(ConditionalGraph graph, EliminationTree tree, int[] pinned) {
    Kernel kernel = graph.kernel;
    pinnedSlots = (1L << pinned.length) - 1;
    this.tree = tree;
    vertexEvents = graph.vertexEvents;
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
    failing = new long[n];
    slotOf = new int[n];
    Arrays.fill(slotOf, -1);
    for (int k = 0; k < pinned.length; k++) {
      slotOf[pinned[k]] = k;
    }
    int[] place = new int[n];
    for (int i = n - 1; i >= 0; i--) {
      int v = order[i];
      place[v] = i;
      // The trees of a graph in several pieces all end in the last bucket.
      parent[i] = i == n - 1 ? -1 : tree.parent(v) < 0 ? n - 1 : place[tree.parent(v)];
      if (parent[i] >= 0) {
        children[parent[i]]++;
      }
      edges[i] = new IntList();
      long taken = pinnedSlots;
      for (int u : tree.boundary(v)) {
        taken |= 1L << slotOf[u];
        addToBag(graph, i, u);
      }
      slotOf[v] = slotOf[v] >= 0 ? slotOf[v] : Long.numberOfTrailingZeros(~taken);
      addToBag(graph, i, v);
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

  /** Returns the events of the vertices in a bag, by slot, up to the last that can fail. */
  int[] eventOfSlot(int place) {
    int[] events = new int[Long.SIZE - Long.numberOfLeadingZeros(failing[place])];
    Arrays.fill(events, Expression.ONE);
    IntStream bag =
        events.length == 0
            ? IntStream.empty()
            : IntStream.concat(
                IntStream.of(order[place]), IntStream.of(tree.boundary(order[place])));
    for (int vertex : bag.toArray()) {
      if (slotOf[vertex] < events.length) {
        events[slotOf[vertex]] = vertexEvents[vertex];
      }
    }
    return events;
  }

  private void addToBag(ConditionalGraph graph, int place, int vertex) {
    terminals[place] |= graph.kernel.terminal[vertex] ? 1L << slotOf[vertex] : 0;
    failing[place] |= graph.vertexEvents[vertex] != Expression.ONE ? 1L << slotOf[vertex] : 0;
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
