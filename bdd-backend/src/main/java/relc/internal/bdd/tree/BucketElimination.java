package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.bdd.tuning.Orders;
import relc.internal.job.Job;

/**
 * Truncated passes up a tree decomposition, for wide blocks of reliable parts. Between passes, a
 * share of the work that they forecast goes to improving the tree.
 */
public final class BucketElimination<R> extends Truncation<R> {
  private final ConditionalGraph graph;
  private final Query<R> query;

  private EliminationTree tree;
  private @Nullable BucketTree buckets;
  private long moves;

  public BucketElimination(
      ConditionalGraph graph,
      EliminationTree tree,
      Query<R> query,
      GapTarget target,
      double estimatedCost,
      Job job) {
    super(target, estimatedCost, job);
    this.graph = graph;
    this.tree = tree;
    this.query = query;
  }

  /** Returns the tree of least degrees, unless it is far too wide. */
  public static Optional<EliminationTree> firstTree(ConditionalGraph graph, Job job) {
    return graph.fitsTables()
        ? EliminationTree.byDegree(graph.kernel.graph.neighbours(), Limits.WIDEST_FIRST_TREE, job)
        : Optional.empty();
  }

  /** Takes the tree of a frontier's order if that promises less work. */
  public void consider(Schedule schedule) {
    consider(EliminationTree.ofRanks(graph.kernel.graph.neighbours(), schedule.leavingRanks()));
  }

  private void consider(EliminationTree other) {
    boolean better =
        Math.max(tree.width(), other.width()) > EliminationPass.WIDEST
            ? other.width() < tree.width()
            : other.cost() < tree.cost();
    tree = better ? other : tree;
    buckets = better ? null : buckets;
  }

  /** Returns about how many pairs a pass takes that leaves nothing out. */
  public double mostPairs() {
    if (isTooWide()) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.pow(tree.allPairs(), graph.kernel.graph.hasOneWayEdges() ? Costs.DIRECTED_POWER : 1)
        * Math.pow(
            2, Arrays.stream(buckets().conditions).mapToInt(known -> known.length).max().orElse(0));
  }

  private BucketTree buckets() {
    buckets = buckets == null ? new BucketTree(graph, tree, pinned()) : buckets;
    return buckets;
  }

  private int[] pinned() {
    return query.kind() == Query.Kind.PINNED ? graph.terminals : new int[0];
  }

  private boolean isTooWide() {
    return tree.width() + pinned().length > EliminationPass.WIDEST;
  }

  /** Returns the vertices in the order of their elimination. */
  public int[] order() {
    return tree.postorder(new BitSet());
  }

  @Override
  protected Round<R> round(double threshold, double workLeft) {
    if (threshold == 0) {
      prepare(Math.min(Limits.MOST_WORK, Costs.PAIR * mostPairs()));
    }
    if (isTooWide() && (!prepare(Limits.MOST_WORK / 100) || isTooWide())) {
      throw GrowthMonitor.tooWide(tree.width());
    }
    EliminationPass pass = new EliminationPass(graph, buckets(), query, threshold, job);
    double pairCost =
        Costs.PAIR
            * (graph.kernel.graph.hasOneWayEdges() ? Costs.DIRECTED_PAIR_FACTOR : 1)
            * (graph.conditionEvents.isEmpty() ? 1 : Costs.CONDITIONAL_PAIR_FACTOR)
            * (graph.hasFailingVertices() ? Costs.HYPEREDGE_PAIR_FACTOR : 1);
    double pairs = (double) pass.pairs();
    double images = (double) pass.images();
    // An image is an int in the trace, and about two nodes in an expression.
    double traceBytes =
        query.events().isSymbolic()
            ? Costs.NODE_BYTES * (pairs + 2 * images)
            : images > 0 ? 16 * pairs + 5 * images : 0;
    double joins =
        (pairCost * pairs + Costs.MARK_IMAGE * images)
            * (query.events().isSymbolic() ? Costs.SYMBOLIC_FACTOR : 1);
    double work =
        joins + Costs.CUT_WORD * (double) pass.cutWords() + Costs.TABLE * graph.events.length;
    return new Round<>(
        query.bounds().apply(pass),
        pass.pairs(),
        work,
        pass.mostBytes() + traceBytes,
        pass.typicalLeftOut(),
        () -> query.result().apply(pass));
  }

  @Override
  protected boolean prepare(double work) {
    long more =
        (long)
            Math.min(
                Orders.TREE_SHARE * work / Costs.TREE_MOVE,
                Orders.TREE_MOVES_A_CUBE_ROOT
                    * Math.cbrt(work)
                    * Math.max(1, graph.kernel.graph.vertices() / Orders.LARGE_TREE));
    return more >= Math.max(Orders.LEAST_TREE_MOVES, 2 * moves) && anneal(more);
  }

  /** Tries so many moves to improve the tree, and returns whether they did. */
  public boolean anneal(long more) {
    moves = more;
    EliminationTree start = tree;
    EliminationTree[] found = new EliminationTree[Orders.TREE_RUNS];
    job.parallel(found.length, (run, worker) -> found[run] = start.annealed(more, run, job));
    for (EliminationTree other : found) {
      consider(other);
    }
    return !tree.equals(start);
  }
}
