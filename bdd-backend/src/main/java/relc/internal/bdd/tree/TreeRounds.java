package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.order.Forecast;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.race.Rounds;
import relc.internal.job.Job;

/**
 * Passes over a tree decomposition, which is improved with a share of the work that they forecast.
 */
public final class TreeRounds extends Rounds {
  /** What a pair costs, and what a table does however small. */
  private static final double PAIR_COST = 7;

  private static final double TABLE_COST = 20;

  /** What a state takes while its table is built, and a pair as a node that is evaluated. */
  private static final double STATE_BYTES = 150;

  private static final double NODE_BYTES = 60;

  /** How many times the work it takes to follow every vertex. */
  private static final double FOLLOWING = 4;

  private static final double MOVE_COST = 50;
  private static final double SEARCH_SHARE = 0.05;
  private static final long LEAST_MOVES = 100_000;
  private static final double MOVES_A_ROOT = 600;
  private static final int RUNS = 2;

  /** A tree may start this wide, since annealing narrows it. */
  private static final int WIDEST_START = 90;

  private final Elements elements;
  private final Events events;
  private final Job job;
  private EliminationTree tree;
  private @Nullable Buckets buckets;
  private long moves;
  private @Nullable TreePass pass;
  private @Nullable Function<Chances[], Chances> mean;
  private Chances[] reached = new Chances[0];

  public TreeRounds(
      Elements elements, EliminationTree tree, Events events, Goal goal, double claim, Job job) {
    super(goal, claim, job);
    this.elements = elements;
    this.tree = tree;
    this.events = events;
    this.job = job;
  }

  /** Returns the tree of least degrees, unless it is far too wide. */
  public static Optional<EliminationTree> start(Elements elements, Job job) {
    return elements.fitsTables()
        ? EliminationTree.byDegree(elements.kernel.graph.neighbours(), WIDEST_START, job)
        : Optional.empty();
  }

  /** Takes the tree of a frontier's order if that promises less work. */
  public void consider(Schedule schedule) {
    int[] ranks = schedule.leavingRanks();
    int[] order = new int[ranks.length];
    for (int v = 0; v < ranks.length; v++) {
      order[ranks[v]] = v;
    }
    take(EliminationTree.of(elements.kernel.graph.neighbours(), order));
  }

  /**
   * Makes each pass find whether the root, the only terminal, reaches each vertex. The goal is for
   * what a function makes of those chances.
   */
  public void follow(Function<Chances[], Chances> summary) {
    mean = summary;
  }

  /** Returns about how many pairs a pass takes that leaves nothing out. */
  public double mostPairs() {
    if (tree.width() > TreePass.WIDEST) {
      return Double.POSITIVE_INFINITY;
    }
    buckets = buckets == null ? new Buckets(elements, tree) : buckets;
    return Math.pow(tree.allPairs(), elements.kernel.graph.hasOneWayEdges() ? 1.5 : 1)
        * Math.pow(
            2, Arrays.stream(buckets.conditions).mapToInt(known -> known.length).max().orElse(0));
  }

  /** Returns the vertices in the order in which they leave. */
  public int[] order() {
    return tree.postorder(new BitSet());
  }

  public void leaveNothingOut() {
    prepare(Math.min(REACH, PAIR_COST * mostPairs()));
    round(0);
  }

  /** Returns the chances of each vertex in the last pass, as numbers. */
  public Chances[] reached() {
    return reached;
  }

  public Chances[] reached(Amounts in) {
    return Objects.requireNonNull(pass).trace().reached(elements.kernel.terminal.length, in);
  }

  private void take(EliminationTree other) {
    boolean better =
        Math.max(tree.width(), other.width()) > TreePass.WIDEST
            ? other.width() < tree.width()
            : other.cost() < tree.cost();
    tree = better ? other : tree;
    buckets = better ? null : buckets;
  }

  @Override
  protected Chances round(double least) {
    if (tree.width() > TreePass.WIDEST
        && (!prepare(Rounds.REACH / 100) || tree.width() > TreePass.WIDEST)) {
      throw Forecast.tooWide(tree.width());
    }
    pass = null;
    buckets = buckets == null ? new Buckets(elements, tree) : buckets;
    pass =
        new TreePass(
            elements,
            buckets,
            events,
            least,
            mean != null || events instanceof Events.Symbolic
                ? new Trace(buckets.head > 0, mean != null)
                : null,
            job);
    if (mean == null) {
      return pass.chances();
    }
    reached = reached(new Amounts.Numeric(events));
    return mean.apply(reached);
  }

  @Override
  protected double work() {
    return pairCost() * (double) pairs() + TABLE_COST * elements.events.length;
  }

  private double pairCost() {
    return PAIR_COST
        * (elements.kernel.graph.hasOneWayEdges() ? 6 : 1)
        * (elements.conditionEvents.isEmpty() ? 1 : 2)
        * (mean == null ? 1 : FOLLOWING);
  }

  public long pairs() {
    return pass == null ? 0 : pass.pairs();
  }

  @Override
  protected boolean prepare(double work) {
    // The first moves gain the most, so those for much work grow only with its cube root.
    long more = (long) Math.min(SEARCH_SHARE * work / MOVE_COST, MOVES_A_ROOT * Math.cbrt(work));
    if (more < Math.max(LEAST_MOVES, 2 * moves)) {
      return false;
    }
    return anneal(more);
  }

  /** Tries so many moves to improve the tree, and returns whether they did. */
  public boolean anneal(long more) {
    moves = more;
    EliminationTree start = tree;
    EliminationTree[] found = new EliminationTree[RUNS];
    job.parallel(RUNS, (run, worker) -> found[run] = start.annealed(more, run, job));
    for (EliminationTree other : found) {
      take(other);
    }
    return !tree.equals(start);
  }

  /** Returns the chances of the last pass, as an expression. */
  public Chances replay(Amounts in) {
    return Objects.requireNonNull(pass).trace().replay(in);
  }

  @Override
  protected double bytes() {
    return pass == null
        ? 0
        : STATE_BYTES * pass.largest()
            + (events instanceof Events.Symbolic
                    ? NODE_BYTES * (mean == null ? 1 : 2 * FOLLOWING)
                    : mean == null ? 0 : 8 * FOLLOWING)
                * (double) pass.pairs();
  }
}
