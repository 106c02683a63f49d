package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * One pass of bucket elimination (Dechter, 1999) up a tree, which leaves out the pairs of states
 * below a threshold, as a share of their tables' mass, and sums what they weigh. A frontier is the
 * tree without branches. The cost is the pairs that are taken, which for reliable parts is a power
 * of the width.
 */
public final class EliminationPass {
  static final int WIDEST = Bag.MOST_SLOTS - 1;

  private static final int MOST_TRACED_PAIRS = 1 << 28;
  private static final Comparator<Table> LARGEST_FIRST = (a, b) -> b.size() - a.size();

  private final ConditionalGraph graph;
  private final BucketTree buckets;
  private final Semiring numbers;
  private final double threshold;
  private final Job job;
  private final States states;
  private final Joiner joiner;
  private final StatePool scratch;
  private final @Nullable Trace trace;
  private final int terminals;
  private final ReliabilityBounds bounds;
  private ReliabilityBounds @Nullable [] marginals;

  /**
   * The share of the states that the terminals' own table has yet to decide. The tables without a
   * terminal matter only for those, and so can leave out more.
   */
  private double undecided = 1;

  private long pairs;
  private int largest;

  /** Runs the pass. */
  EliminationPass(
      ConditionalGraph graph, BucketTree buckets, Query<?> query, double threshold, Job job) {
    this.graph = graph;
    this.buckets = buckets;
    this.threshold = threshold;
    this.job = job;
    boolean directed = graph.kernel.graph.hasOneWayEdges();
    Supplier<States> kind = () -> directed ? new ReachStates() : new BlockStates();
    numbers = query.events().numbers();
    states = kind.get();
    joiner = new Joiner(kind, numbers, job);
    scratch = new StatePool(job);
    trace =
        query.marginals() || query.events().isSymbolic()
            ? new Trace(buckets.prefix > 0, query.marginals())
            : null;
    terminals = graph.kernel.terminals();
    TableMass mass = climb().mass;
    bounds = new ReliabilityBounds(mass.accepted(), mass.rejected(), mass.leftOut());
  }

  /** Returns the bounds on the root reaching every target. */
  public ReliabilityBounds bounds(Semiring semiring) {
    return semiring instanceof Semiring.Numeric
        ? bounds
        : Objects.requireNonNull(trace).replay(semiring);
  }

  /** Returns, for each vertex, the bounds on the root reaching it. */
  public ReliabilityBounds[] marginals(Semiring semiring) {
    Trace steps = Objects.requireNonNull(trace);
    if (semiring instanceof Semiring.Symbolic) {
      return steps.marginals(graph.kernel.terminal.length, semiring);
    }
    if (marginals == null) {
      marginals = steps.marginals(graph.kernel.terminal.length, semiring);
    }
    return marginals;
  }

  /** Returns the most states that one table had. */
  int largest() {
    return largest;
  }

  public long pairs() {
    return pairs;
  }

  private Table climb() {
    int[] order = buckets.order;
    Map<Integer, List<Table>> waiting = new HashMap<>();
    for (int i = 0; ; i++) {
      job.progress("joining tables", (double) i / order.length);
      List<Table> tables = Objects.requireNonNullElseGet(waiting.remove(i), ArrayList::new);
      for (int k = 0; k < buckets.edges[i].size(); k++) {
        tables.add(edge(buckets.edges[i].get(k)));
      }
      Bucket bucket = new Bucket(i);
      // A parent that brings nothing new leaves in the same join.
      while (i + 1 < order.length
          && buckets.children[i + 1] == 1
          && buckets.edges[i + 1].isEmpty()) {
        bucket.leave(++i);
      }
      Table table = bucket.joinAll(tables);
      if (i + 1 == order.length) {
        return table;
      }
      waiting.computeIfAbsent(buckets.parent[i], any -> new ArrayList<>()).add(table);
    }
  }

  private Table edge(int edge) {
    Graph edges = graph.kernel.graph;
    int tail = buckets.slotOf[edges.from(edge)];
    int head = buckets.slotOf[edges.to(edge)];
    return leaf(
        graph.events[edge],
        states.edge(tail, head, edges.oneWay(edge)),
        graph.conditions[edge],
        1L << tail | 1L << head);
  }

  /** Makes the table that {@link Trace.Leaf} describes. */
  private Table leaf(int event, long[] there, int[] conditions, long slots) {
    int prefix = buckets.prefix;
    int holding = event == Expression.ONE ? 1 : 2;
    Trace.Leaf leaf = new Trace.Leaf(event, holding - 1 + (1 << conditions.length));
    int[] starts = new int[leaf.size() + 1];
    long[] words =
        new long
            [there.length + leaf.size() * (prefix + states.empty().length) - states.empty().length];
    for (int state = 0; state < leaf.size(); state++) {
      long[] body = state == 0 ? there : states.empty();
      for (int failing = Math.max(0, state + 1 - holding); failing != 0; failing &= failing - 1) {
        int bit = buckets.bitOf[conditions[Integer.numberOfTrailingZeros(failing)]];
        words[starts[state] + bit / Long.SIZE] |= 1L << bit;
      }
      System.arraycopy(body, 0, words, starts[state] + prefix, body.length);
      starts[state + 1] = starts[state] + prefix + body.length;
    }
    Table table =
        new Table(
            words,
            starts,
            leaf.masses(numbers),
            prefix,
            new TableMass(1, 0, 0, 0),
            new Table.Extent(slots, buckets.bits(conditions), 0),
            nextStep());
    if (trace != null) {
      trace.add(leaf, null);
    }
    return table;
  }

  private int nextStep() {
    return trace == null ? 0 : trace.size();
  }

  /** The joins at one vertex. */
  private final class Bucket {
    private final long terminalSlots;
    private final int[] eventOfBit = new int[Long.SIZE * buckets.prefix];
    private final BitSet closing = new BitSet();
    private final int[] vertexOfSlot = new int[Long.SIZE];
    private long leaving;
    private long root;

    Bucket(int place) {
      terminalSlots = buckets.terminals[place];
      for (int condition : buckets.conditions[place]) {
        eventOfBit[buckets.bitOf[condition]] = graph.conditionEvents.get(condition);
      }
      leave(place);
    }

    void leave(int place) {
      long slot = 1L << buckets.slotOf[buckets.order[place]];
      leaving |= slot;
      vertexOfSlot[buckets.slotOf[buckets.order[place]]] = buckets.order[place];
      root |= buckets.order[place] == graph.kernel.root ? slot : 0;
      closing.or(buckets.bits(buckets.closing[place]));
    }

    Table joinAll(List<Table> tables) {
      if (tables.size() == 1) {
        tables.add(leaf(Expression.ONE, states.empty(), new int[0], 0));
      }
      tables.sort(LARGEST_FIRST);
      while (tables.size() > 2) {
        Table small = tables.remove(tables.size() - 1);
        boolean grouped =
            (long) small.size() * tables.get(tables.size() - 1).size() <= Sizes.SMALL_JOIN_PAIRS;
        Table joined =
            join(
                small,
                tables.remove(
                    grouped
                        ? tables.size() - 1
                        : tables.get(1).size() > Sizes.SMALL_JOIN_PAIRS ? 1 : 0),
                false);
        int at = Collections.binarySearch(tables, joined, LARGEST_FIRST);
        tables.add(at < 0 ? -at - 1 : at, joined);
      }
      return join(tables.get(0), tables.get(1), true);
    }

    private Table join(Table one, Table other, boolean last) {
      Table a = one.size() >= other.size() ? one : other;
      Table b = one.size() >= other.size() ? other : one;
      long gone = last ? leaving : 0;
      BitSet closed = last ? closing : new BitSet();
      BitSet open = (BitSet) a.extent.conditions().clone();
      open.or(b.extent.conditions());
      open.andNot(closed);
      Table.Extent extent =
          new Table.Extent(
              (a.extent.slots() | b.extent.slots()) & ~gone,
              open,
              a.extent.terminals() + b.extent.terminals() + Long.bitCount(gone & terminalSlots));
      Bag bag =
          new Bag(
              terminalSlots,
              gone,
              gone & root,
              a.extent.slots() & b.extent.slots(),
              extent.terminals() == terminals,
              trace == null || !trace.marginal);
      double least =
          (extent.terminals() == 0 ? threshold / undecided : threshold)
              * (a.mass.open() + a.mass.accepted())
              * (b.mass.open() + b.mass.accepted());
      StatePairs taken = new StatePairs(a, b, least, closed, eventOfBit, numbers, scratch);
      pairs += taken.count;
      int[] children = trace == null ? null : children(taken.count);
      Table joined = joiner.join(a, b, taken, bag, extent, children, nextStep());
      if (trace != null && children != null) {
        trace.add(
            new Trace.Join(a.step, b.step, taken, children, joined.size()),
            trace.marginal
                ? new MarginalPass(
                    states, a, b, taken, bag, vertexOfSlot, children, joined.size(), trace, job)
                : null);
      }
      largest = Math.max(largest, joined.size());
      double pending = joined.mass.open() + joined.mass.leftOut();
      undecided =
          joined.mass.accepted() > 0
              ? Math.max(threshold, pending / (pending + joined.mass.accepted()))
              : undecided;
      return joined;
    }

    private int[] children(long count) {
      if (pairs > MOST_TRACED_PAIRS) {
        throw Job.outOfMemory();
      }
      job.reserve(4 * count);
      return new int[(int) count];
    }
  }
}
