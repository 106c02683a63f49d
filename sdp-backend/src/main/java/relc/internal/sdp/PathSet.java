package relc.internal.sdp;

import relc.internal.graph.IntList;

/** The minimal paths or trees that a generator has found: the variables of each, and its hops. */
final class PathSet {
  final Variables variables;
  final VariableSets sets;

  /** Whether the generator's order is the best among paths of equal length. */
  boolean ordered;

  private final IntList hops = new IntList();
  private final Allowance allowance;

  PathSet(Variables variables, Allowance allowance) {
    this.variables = variables;
    this.sets = new VariableSets(variables.words(), 16);
    this.allowance = allowance;
  }

  void add(long[] set, int length) {
    allowance.hold(size() + 1, set.length);
    sets.add(set, 0);
    hops.add(length);
  }

  int size() {
    return sets.size();
  }

  int hops(int index) {
    return hops.get(index);
  }
}
