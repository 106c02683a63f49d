package relc.internal.simulate;

import java.util.Arrays;
import relc.internal.graph.IntList;

/**
 * The rate at which each failed row of a state comes back: the sum of the repair rates of the
 * variables whose repair alone would mend it. In the steady state a row is mended as often as it
 * fails, so the mean of that rate is its frequency.
 */
final class Restorations {
  /** The rows that fail. */
  final IntList rows = new IntList();

  /** By row, for those that fail. */
  final double[] rates;

  /** The variables whose repair would mend a single event. */
  final IntList critical = new IntList();

  private final SampleState state;
  private final SampledProblem problem;
  private final Islands islands;
  private final double[] islandRates;

  Restorations(SampleState state) {
    this.state = state;
    problem = state.problem;
    rates = new double[problem.shares.length];
    islands = new Islands(state);
    islandRates = new double[state.wiring.vertices];
  }

  void find() {
    rows.clear();
    critical.clear();
    if (!state.fails()) {
      return;
    }
    for (int i = 0; i < state.lost.size(); i++) {
      rows.add(state.lost.get(i));
      rates[rows.get(i)] = 0;
    }
    boolean byIslands = problem.undirected && problem.gate == null;
    // The last group's search still holds.
    for (int g = problem.groups.size() - 1; byIslands && g >= 0; g--) {
      if (g < problem.groups.size() - 1) {
        state.search(g);
      }
      if (!state.missed.isEmpty()) {
        addIslands(problem.groups.get(g));
      }
    }
    for (int i = 0; i < state.down.size(); i++) {
      int v = state.down.get(i);
      if (!byIslands || state.variables.isShared(v)) {
        state.suspend(v, -1);
        if (!state.fails()) {
          critical.add(v);
        }
        state.suspend(v, 1);
        for (int k = 0; k < rows.size(); k++) {
          rates[rows.get(k)] += state.isLost(rows.get(k)) ? 0 : state.variables.laws[v].mu();
        }
      }
    }
  }

  private void addIslands(SampledProblem.Group group) {
    int count = islands.find(group);
    Arrays.fill(islandRates, 0, count, 0);
    for (int i = 0; i < state.down.size(); i++) {
      int v = state.down.get(i);
      if (state.variables.isShared(v)) {
        continue;
      }
      IntList joined = islands.joinedBy(state.variables.component(v));
      for (int k = 0; k < joined.size(); k++) {
        islandRates[joined.get(k)] += state.variables.laws[v].mu();
      }
      if (!problem.family && joined.size() == count) {
        critical.add(v);
        rates[0] += state.variables.laws[v].mu();
      }
    }
    for (int i = 0; problem.family && i < state.missed.size(); i++) {
      int target = state.missed.get(i);
      rates[group.rows()[target]] = islandRates[islands.of(group.targets()[target])];
    }
  }
}
