package relc.internal.sdp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import relc.internal.backend.Circuit;
import relc.internal.graph.IntList;
import relc.internal.pathset.PathSetFinder;

/**
 * Lists the working sets of any event, by Lawler's partition (1972): after one set, every other
 * lacks a first of its variables. Each part takes one search. It finds every minimal set, and every
 * path that is the shortest in some state.
 */
final class WorkingSets {
  private final PathSetFinder finder;
  private final Variables variables;
  private final Allowance allowance;
  private final int[] state;
  private final IntList taken = new IntList();
  private final Map<BitSet, Double> found = new LinkedHashMap<>();

  private WorkingSets(Circuit circuit, int inputs, Variables variables, Allowance allowance) {
    this.finder = PathSetFinder.of(circuit);
    this.variables = variables;
    this.allowance = allowance;
    state = new int[inputs];
  }

  /** Returns each set with its length. */
  static Map<BitSet, Double> list(
      Circuit circuit, int inputs, Variables variables, Allowance allowance) {
    WorkingSets sets = new WorkingSets(circuit, inputs, variables, allowance);
    sets.split();
    return sets.found;
  }

  /** Returns the sets from which no component can be spared, by the components' ids. */
  static Set<BitSet> minimal(Circuit circuit, int inputs, Allowance allowance) {
    WorkingSets sets = new WorkingSets(circuit, inputs, new Variables(circuit), allowance);
    sets.split();
    Set<BitSet> minimal = new HashSet<>();
    for (BitSet set : sets.found.keySet()) {
      BitSet ids = new BitSet();
      set.stream().map(sets.variables::component).forEach(ids::set);
      if (ids.stream().noneMatch(spared -> sets.worksWithout(ids, spared))) {
        minimal.add(ids);
      }
    }
    return minimal;
  }

  private boolean worksWithout(BitSet ids, int spared) {
    allowance.spend(20L * state.length);
    Arrays.setAll(
        state, id -> ids.get(id) && id != spared ? PathSetFinder.FREE : PathSetFinder.DOWN);
    return finder.find(state, new IntList(), 0) != PathSetFinder.NONE;
  }

  private void split() {
    // With nothing marked as up, the path-set finder lists its whole set.
    int[] open = Arrays.stream(state).map(own -> Math.max(own, PathSetFinder.FREE)).toArray();
    IntList whole = new IntList();
    allowance.spend(20L * state.length);
    double length = finder.find(open, whole, 0);
    if (length == PathSetFinder.NONE) {
      return;
    }
    found.merge(BitSet.valueOf(variables.setOf(whole)), length, Math::min);
    allowance.hold(found.size(), variables.words());
    int first = taken.size();
    for (int id : whole.toArray()) {
      if (state[id] == PathSetFinder.FREE) {
        state[id] = PathSetFinder.DOWN;
        split();
        state[id] = PathSetFinder.UP;
        taken.add(id);
      }
    }
    while (taken.size() > first) {
      state[taken.removeLast()] = PathSetFinder.FREE;
    }
  }
}
