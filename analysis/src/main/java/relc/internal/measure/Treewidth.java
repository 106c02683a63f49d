package relc.internal.measure;

import java.util.stream.IntStream;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.job.Job;

/** An upper bound on treewidth by the minimum-degree heuristic, which tells how hard a graph is. */
public final class Treewidth {
  private Treewidth() {}

  /**
   * Returns the width of the elimination by least degree, or any number above {@code widest} if it
   * is wider.
   */
  public static int byDegree(int[][] neighbours, int widest, Job job) {
    return EliminationTree.byDegree(neighbours, widest, job)
        .map(
            tree ->
                IntStream.range(0, neighbours.length)
                    .map(vertex -> tree.boundary(vertex).length)
                    .max()
                    .orElse(0))
        .orElse(Integer.MAX_VALUE);
  }
}
