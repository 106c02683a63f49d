package relc.internal.simulate;

import java.util.Arrays;

/**
 * What each bridge and cut vertex of an undirected state would cut off, by one depth-first search
 * with low points (Hopcroft and Tarjan 1973), in linear time. All sources hang on one root.
 */
final class Separators {
  /** Hears the weight that an element carries. */
  interface Sink {
    void accept(int element, double weight);
  }

  private final SampleState state;
  private final Wiring wiring;
  private final int[] number;
  private final int[] low;
  private final int[] arcInto;
  private final int[] nextArc;
  private final boolean[] isSource;

  /** By vertex: the weight of its subtree, and of what only it joins to the root. */
  private final double[] subtree;

  private final double[] carried;

  Separators(SampleState state) {
    this.state = state;
    wiring = state.wiring;
    number = new int[wiring.vertices];
    low = new int[number.length];
    arcInto = new int[number.length];
    nextArc = new int[number.length];
    isSource = new boolean[number.length];
    subtree = new double[number.length];
    carried = new double[number.length];
  }

  /** Takes a weight for each vertex. */
  void find(int[] sources, double[] weights, Sink sink) {
    Arrays.fill(number, 0);
    Arrays.fill(isSource, false);
    for (int source : sources) {
      isSource[source] = true;
    }
    int count = 0;
    for (int source : sources) {
      if (state.blocked[source] > 0 || number[source] > 0) {
        continue;
      }
      enter(source, -1, ++count, weights);
      for (int v = source; v >= 0; ) {
        int arc = nextArc[v];
        if (arc < 0) {
          v = leave(v, sink);
          continue;
        }
        nextArc[v] = wiring.nextArc[arc];
        int other = wiring.head[arc];
        if ((arc ^ 1) != arcInto[v] && wiring.isOpen(arc, state.blocked)) {
          if (number[other] > 0) {
            low[v] = Math.min(low[v], number[other]);
          } else {
            enter(other, arc, ++count, weights);
            v = other;
          }
        }
      }
    }
    state.work += 20L * (wiring.vertices + wiring.edges);
  }

  private void enter(int v, int arc, int count, double[] weights) {
    number[v] = count;
    low[v] = isSource[v] ? 0 : count;
    arcInto[v] = arc;
    nextArc[v] = wiring.firstArc[v];
    subtree[v] = weights[v];
    carried[v] = weights[v];
  }

  /** Returns the parent, or -1. */
  private int leave(int v, Sink sink) {
    if (carried[v] > 0) {
      sink.accept(v, carried[v]);
    }
    if (arcInto[v] < 0) {
      return -1;
    }
    int parent = wiring.head[arcInto[v] ^ 1];
    low[parent] = Math.min(low[parent], low[v]);
    subtree[parent] += subtree[v];
    carried[parent] += low[v] >= number[parent] ? subtree[v] : 0;
    if (low[v] > number[parent] && subtree[v] > 0) {
      sink.accept(wiring.edgeElement[arcInto[v] >> 1], subtree[v]);
    }
    return parent;
  }
}
