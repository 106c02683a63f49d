package relc.internal.simulate;

import java.util.Arrays;
import java.util.BitSet;
import relc.internal.graph.IntList;
import relc.internal.sampling.Heap;

/**
 * What a few elements that go down or come up do to the hops from some sources over two-way links.
 * It mends the shortest paths as Ramalingam and Reps (1996) do, and so costs only what changes.
 */
final class HopChanges {
  private static final int FAR = Integer.MAX_VALUE - 1;

  private final SampleState state;
  private final Wiring wiring;
  private final Heap heap = new Heap(64);
  private final IntList changed = new IntList();
  private final BitSet sources = new BitSet();

  /**
   * By vertex: its hops in the state, and after the change; and what one hop more or a path adds.
   */
  private final int[] before;

  private final int[] after;
  private final double[] slopes;
  private final double[] offsets;

  HopChanges(SampleState state) {
    this.state = state;
    wiring = state.wiring;
    before = new int[wiring.vertices];
    after = new int[before.length];
    slopes = new double[before.length];
    offsets = new double[before.length];
  }

  /** Takes the state as it is, and a group in which each row has one target that is no source. */
  void start(SampledProblem.Group group, Flips.Lengths lengths) {
    state.search.depths(wiring, state.blocked, group.sources(), before);
    Arrays.setAll(before, v -> before[v] < 0 ? FAR : before[v]);
    System.arraycopy(before, 0, after, 0, before.length);
    Arrays.fill(slopes, 0);
    Arrays.fill(offsets, 0);
    sources.clear();
    Arrays.stream(group.sources()).forEach(sources::set);
    int count = group.targets().length;
    for (int i = state.problem.family ? 0 : count - 1; i < count; i++) {
      int row = group.rows()[i];
      slopes[group.targets()[i]] += lengths.slopes()[row];
      offsets[group.targets()[i]] -= lengths.slopes()[row] * lengths.means()[row];
    }
  }

  /** Returns by how much the payoff has risen, now that some elements have all changed one way. */
  double rise(int[] elements) {
    for (int element : elements) {
      int edge = state.edgeOf(element);
      if (edge >= 0) {
        recheck(wiring.from(edge));
        recheck(wiring.to(edge));
      } else if (element < before.length) {
        recheck(element);
      }
    }
    // Nearest first, drop each vertex that has lost all its shortest paths.
    while (!heap.isEmpty()) {
      int v = heap.pop();
      int best = best(v);
      if (best != before[v] && after[v] == before[v]) {
        changed.add(v);
        after[v] = best > before[v] ? FAR : best;
        for (int arc = wiring.firstArc[v];
            best > before[v] && arc >= 0;
            arc = wiring.nextArc[arc]) {
          if (before[wiring.head[arc]] == before[v] + 1) {
            recheck(wiring.head[arc]);
          }
        }
      }
    }
    for (int i = 0; i < changed.size(); i++) {
      int v = changed.get(i);
      after[v] = best(v);
      heap.push(v, after[v]);
    }
    while (!heap.isEmpty()) {
      int v = heap.pop();
      for (int arc = wiring.firstArc[v]; arc >= 0; arc = wiring.nextArc[arc]) {
        int other = wiring.head[arc];
        if (after[v] + 1 < after[other] && wiring.isOpen(arc, state.blocked)) {
          changed.add(other);
          after[other] = after[v] + 1;
          heap.push(other, after[other]);
        }
      }
    }
    double rise = 0;
    state.work += 70L * changed.size();
    while (!changed.isEmpty()) {
      int v = changed.removeLast();
      rise += payoff(v, after[v]) - payoff(v, before[v]);
      after[v] = before[v];
    }
    return rise;
  }

  private void recheck(int v) {
    heap.push(v, before[v]);
    state.work += 40;
  }

  private int best(int v) {
    int best = sources.get(v) ? 0 : FAR;
    for (int arc = wiring.firstArc[v]; arc >= 0; arc = wiring.nextArc[arc]) {
      best = wiring.isOpen(arc, state.blocked) ? Math.min(best, after[wiring.head[arc]] + 1) : best;
    }
    return state.blocked[v] > 0 ? FAR : best;
  }

  private double payoff(int v, int hops) {
    return hops == FAR ? 0 : offsets[v] + slopes[v] * hops;
  }
}
