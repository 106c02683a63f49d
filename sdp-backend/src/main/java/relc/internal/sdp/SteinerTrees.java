package relc.internal.sdp;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Lists the minimal sets of variables with which the root reaches every target. A tree grows by a
 * minimal path to one target after the other, on which what the tree already holds is free. The
 * cost is one search for paths for each partial tree.
 */
final class SteinerTrees {
  private SteinerTrees() {}

  static PathSet list(Variables variables, Allowance allowance) {
    MinimalPaths paths = new MinimalPaths(variables, allowance);
    VariableSets trees = new VariableSets(variables.words(), 1);
    trees.add(new long[variables.words()], 0);
    int[] fromRoot = variables.problem().graph().hopsFrom(variables.problem().root());
    for (int target :
        IntStream.of(variables.problem().targets())
            .boxed()
            .sorted(Comparator.comparingInt(v -> fromRoot[v]))
            .toList()) {
      Set<BitSet> seen = new HashSet<>();
      VariableSets grown = new VariableSets(variables.words(), trees.size());
      for (int i = 0; i < trees.size(); i++) {
        VariableSets ways = paths.list(target, trees.get(i)).sets.minimal();
        for (int way = 0; way < ways.size(); way++) {
          if (seen.add(BitSet.valueOf(ways.get(way)))) {
            grown.add(ways, way);
            allowance.hold(grown.size(), variables.words() + 4);
          }
        }
      }
      trees = grown;
    }
    PathSet all = new PathSet(variables, allowance);
    for (int i = 0; i < trees.size(); i++) {
      all.add(trees.get(i), 0);
    }
    return all;
  }
}
