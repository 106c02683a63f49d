package relc.internal.pathset;

import java.util.stream.IntStream;
import relc.internal.backend.Circuit;
import relc.internal.backend.Problem;
import relc.internal.graph.IntList;

/**
 * Paths to every target: the shortest if there is a limit or a length, and else those with the
 * fewest free variables.
 */
final class PathFinder extends PathSearch {
  private final double limit;
  private final double[] lengths;

  PathFinder(Circuit.OfGraph circuit) {
    super(circuit.problem());
    boolean limited = problem.hopLimit() != Problem.NO_LIMIT;
    limit =
        circuit instanceof Circuit.Within within
            ? within.reach()
            : limited ? problem.hopLimit() : Double.POSITIVE_INFINITY;
    lengths =
        IntStream.range(0, circuit instanceof Circuit.Within || limited ? graph.edges() : 0)
            .mapToDouble(edge -> circuit instanceof Circuit.Within within ? within.length(edge) : 1)
            .toArray();
  }

  @Override
  double cost(int edge, int from, int freeCount) {
    return !graph.leaves(edge, from)
        ? Double.POSITIVE_INFINITY
        : lengths.length > 0 ? lengths[edge] : freeCount;
  }

  @Override
  public double find(int[] state, IntList free, double least) {
    search(state);
    double longest = costs[problem.root()];
    for (int target : targets) {
      longest = Math.max(longest, costs[target]);
    }
    if (longest > limit || Double.isInfinite(longest)) {
      return NONE;
    }
    int first = free.size();
    listPath(problem.root(), state, free);
    for (int target : targets) {
      listPath(target, state, free);
    }
    PathSetFinder.release(state, free, first);
    return lengths.length > 0 ? longest : 0;
  }
}
