package relc.internal.backend;

import java.util.Arrays;
import relc.internal.graph.Blocks;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * Drops the edges that lie on no path from the root to a target, as far as linear time finds them.
 */
final class Pruning {
  private Pruning() {}

  static Problem prune(Problem problem) {
    Graph graph = problem.graph();
    int[] targets = problem.targets();
    int limit = Math.min(problem.hopLimit(), graph.vertices());
    int[] fromRoot = graph.hopsFrom(problem.root());
    for (int target : targets) {
      if (fromRoot[target] > limit) {
        return Problem.impossible(problem.causes);
      }
    }
    int[] toTarget = graph.hopsTo(targets);
    boolean limited = problem.hopLimit() != Problem.NO_LIMIT;
    int longest = limited ? limit : Graph.UNREACHED - 1;
    IntList kept = new IntList();
    for (Blocks.Block block : Chain.neededBlocks(graph, problem.root(), targets)) {
      for (int e : block.edges()) {
        int u = graph.from(e);
        int v = graph.to(e);
        boolean forward = v != problem.root() && fromRoot[u] + 1 + toTarget[v] <= longest;
        boolean backward =
            !graph.oneWay(e) && u != problem.root() && fromRoot[v] + 1 + toTarget[u] <= longest;
        if (forward || backward) {
          kept.add(e);
        }
      }
    }
    int[] edges = kept.toArray();
    Arrays.sort(edges);
    return problem.restrict(edges, problem.root(), targets, problem.hopLimit());
  }

  /** Drops the targets that are apart from the root even with everything up. */
  static Problem toReachable(Problem problem) {
    int[] fromRoot = problem.graph().hopsFrom(problem.root());
    return problem.withTargets(
        Arrays.stream(problem.targets())
            .filter(target -> fromRoot[target] < Graph.UNREACHED)
            .toArray());
  }
}
