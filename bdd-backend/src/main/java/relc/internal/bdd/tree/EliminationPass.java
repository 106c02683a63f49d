package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Costs;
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
  private final Supplier<States> encoding;
  private final States states;
  private final Joiner joiner;
  private final StatePool scratch;
  private final @Nullable Trace trace;
  private final int terminals;
  private final Query.Kind kind;
  private final boolean symbolic;
  private final Table last;
  private ReliabilityBounds @Nullable [] marginals;

  /**
   * The share of the states that the terminals' own table has yet to decide. The tables without a
   * terminal matter only for those, and so can leave out more.
   */
  private double undecided = 1;

  private long pairs;
  private double nearShare;
  private double nearLogarithm;
  private long cutWords;
  private long images;
  private double mostBytes;

  /** Runs the pass. */
  EliminationPass(
      ConditionalGraph graph, BucketTree buckets, Query<?> query, double threshold, Job job) {
    this.graph = graph;
    this.buckets = buckets;
    this.threshold = threshold;
    this.job = job;
    kind = query.kind();
    symbolic = query.events().isSymbolic();
    numbers = query.events().numbers();
    encoding = graph.encoding();
    states = encoding.get();
    joiner = new Joiner(encoding, numbers, job);
    scratch = new StatePool(job);
    boolean marginal = kind == Query.Kind.MARGINALS;
    trace = marginal || symbolic ? new Trace(buckets.prefix > 0, marginal) : null;
    terminals = graph.kernel.terminals();
    last = climb();
  }

  /** Returns the probability of the accepted states, and of those of the last table that work. */
  Product product(IntPredicate works, Semiring semiring) {
    Trace.Sums sums =
        semiring instanceof Semiring.Numeric
            ? new Trace.Sums(state -> last.masses[state], last.mass)
            : Objects.requireNonNull(trace).replay(semiring);
    double[] decided = {sums.mass().accepted(), sums.mass().rejected()};
    int[] order = last.likeliestFirst(last.masses);
    for (int k = order.length - 1; k >= 0; k--) {
      int side = works.test(order[k]) ? 0 : 1;
      decided[side] = semiring.plus(sums.states().applyAsDouble(order[k]), decided[side]);
    }
    return Product.of(
        new ReliabilityBounds(decided[0], decided[1], sums.mass().leftOut()), sums.mass().excess());
  }

  Table last() {
    return last;
  }

  /** Returns the pinned slots that reach one of them in a state of the last table. */
  long reaching(int state, int slot) {
    Bag bag = new Bag(0, 0, 0, 0, buckets.pinnedSlots, false, false);
    States.OfReach reach = (States.OfReach) states;
    reach.overlay(last, state, last, state, bag);
    return reach.extendMark(1L << slot, bag);
  }

  /** Returns, for each vertex, the bounds on the root reaching it. */
  public ReliabilityBounds[] marginals(Semiring semiring) {
    Trace steps = Objects.requireNonNull(trace);
    if (semiring instanceof Semiring.Symbolic) {
      return steps.marginals(graph.kernel.terminal.length, null, semiring);
    }
    if (marginals == null) {
      marginals = steps.marginals(graph.kernel.terminal.length, last.mass, semiring);
    }
    return marginals;
  }

  /** Returns the most memory that one table took while it was built. */
  double mostBytes() {
    return mostBytes;
  }

  /** Returns the typical weight of the likeliest pairs left out, as a share of the threshold. */
  double typicalLeftOut() {
    return nearShare > 0 ? Math.pow(2, nearLogarithm / nearShare) : 1;
  }

  /** Returns the marks that a marginal pass followed through a pair. */
  long images() {
    return images;
  }

  /** Returns the capacities that the pairs of a flow added up. */
  long cutWords() {
    return cutWords;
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
      if (graph.vertexEvents[order[i]] != Expression.ONE) {
        tables.add(vertex(order[i]));
      }
      Bucket bucket = new Bucket(i);
      // A parent that brings nothing new leaves in the same join.
      while (i + 1 < order.length
          && buckets.children[i + 1] == 1
          && buckets.edges[i + 1].isEmpty()
          && graph.vertexEvents[order[i + 1]] == Expression.ONE) {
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
    long[] present = states.edge(edge, tail, head, edges.oneWay(edge));
    long slots = states.slots(edge, tail, head);
    return leaf(graph.events[edge], present, states.empty(), graph.conditions[edge], slots, 0);
  }

  private Table vertex(int vertex) {
    int slot = buckets.slotOf[vertex];
    long[] down = states.vertexDown(slot);
    return leaf(
        graph.vertexEvents[vertex], states.empty(), down, new int[0], 1L << slot, 1L << slot);
  }

  /** Makes the table that {@link Trace.Leaf} describes. */
  private Table leaf(
      int event, long[] present, long[] absent, int[] conditions, long slots, long decided) {
    int prefix = buckets.prefix;
    int holding = event == Expression.ONE ? 1 : 2;
    Trace.Leaf leaf = new Trace.Leaf(event, holding - 1 + (1 << conditions.length));
    int[] starts = new int[leaf.size() + 1];
    long[] words =
        new long[present.length + leaf.size() * (prefix + absent.length) - absent.length];
    for (int state = 0; state < leaf.size(); state++) {
      long[] body = state == 0 ? present : absent;
      for (int failing = Math.max(0, state + 1 - holding); failing != 0; failing &= failing - 1) {
        int bit = buckets.bitOf[conditions[Integer.numberOfTrailingZeros(failing)]];
        words[starts[state] + bit / Long.SIZE] |= 1L << bit;
      }
      System.arraycopy(body, 0, words, starts[state] + prefix, body.length);
      starts[state + 1] = starts[state] + prefix + body.length;
    }
    Table.Extent extent = new Table.Extent(slots, buckets.bits(conditions), 0, decided);
    TableMass mass = TableMass.ofLeaf(numbers);
    Table table = new Table(words, starts, leaf.masses(numbers), prefix, mass, extent, nextStep());
    if (trace != null) {
      trace.add(leaf, null);
    }
    return table;
  }

  private boolean hasRoot() {
    return kind == Query.Kind.CONNECTION || kind == Query.Kind.MARGINALS;
  }

  private int nextStep() {
    return trace == null ? 0 : trace.size();
  }

  /** The joins at one vertex. */
  private final class Bucket {
    private final long terminalSlots;
    private final long failingSlots;
    private final int[] eventOfSlot;
    private final double[] qOfSlot;
    private final int[] eventOfBit = new int[Long.SIZE * buckets.prefix];
    private final BitSet closing = new BitSet();
    private final int[] vertexOfSlot = new int[Long.SIZE];
    private long leaving;
    private long root;

    Bucket(int place) {
      terminalSlots = hasRoot() ? buckets.terminals[place] : 0;
      failingSlots = buckets.failing[place];
      eventOfSlot = buckets.eventOfSlot(place);
      qOfSlot = new double[eventOfSlot.length];
      Arrays.setAll(qOfSlot, slot -> numbers.of(eventOfSlot[slot] ^ 1));
      for (int condition : buckets.conditions[place]) {
        eventOfBit[buckets.bitOf[condition]] = graph.conditionEvents.get(condition);
      }
      leave(place);
    }

    void leave(int place) {
      long slot = 1L << buckets.slotOf[buckets.order[place]];
      leaving |= slot & ~buckets.pinnedSlots;
      vertexOfSlot[buckets.slotOf[buckets.order[place]]] = buckets.order[place];
      root |= hasRoot() && buckets.order[place] == graph.kernel.root ? slot : 0;
      closing.or(buckets.bits(buckets.closing[place]));
    }

    Table joinAll(List<Table> tables) {
      while (tables.size() < 2) {
        tables.add(leaf(Expression.ONE, states.empty(), states.empty(), new int[0], 0, 0));
      }
      tables.sort(LARGEST_FIRST);
      while (tables.size() > 2) {
        int last = tables.size() - 1;
        boolean grouped =
            (long) tables.get(last).size() * tables.get(last - 1).size() <= Sizes.SMALL_JOIN_PAIRS;
        int large = grouped ? last - 1 : tables.get(1).size() > Sizes.SMALL_JOIN_PAIRS ? 1 : 0;
        // States merge at a failing vertex only once they know that it is up.
        int small = last;
        for (int k = large + 1; k < last; k++) {
          small = tables.get(k).extent.decided() != 0 ? k : small;
        }
        Table joined = join(tables.remove(small), tables.remove(large), false);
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
      long decided = a.extent.decided() | b.extent.decided();
      long slots = a.extent.slots() | b.extent.slots();
      int eliminated =
          a.extent.terminals() + b.extent.terminals() + Long.bitCount(gone & terminalSlots);
      Table.Extent extent = new Table.Extent(slots & ~gone, open, eliminated, last ? 0 : decided);
      Bag bag =
          new Bag(
              terminalSlots,
              gone,
              gone & root,
              a.extent.slots() & b.extent.slots(),
              slots & (~failingSlots | decided),
              eliminated == terminals,
              kind == Query.Kind.CONNECTION);
      double least =
          (extent.terminals() == 0 ? threshold / undecided : threshold)
              * (a.mass.open() + a.mass.accepted())
              * (b.mass.open() + b.mass.accepted());
      StatePairs taken = new StatePairs(a, b, least, closed, eventOfBit, numbers, scratch);
      pairs += taken.count;
      nearShare += taken.nearShare;
      nearLogarithm += taken.nearLogarithm;
      int[] children = trace == null ? null : children(taken.count);
      Relaxation relaxation =
          failingSlots == 0
              ? null
              : new Relaxation(
                  taken.rowSide.weights(a.masses, numbers),
                  taken.columnSide.weights(b.masses, numbers),
                  qOfSlot,
                  threshold * a.mass.open() * b.mass.open(),
                  symbolic);
      Table joined = joiner.join(a, b, taken, bag, relaxation, extent, children, nextStep());
      MarginalPass marginals =
          trace != null && children != null && trace.marginal
              ? new MarkFinder(a, b, joined.size(), taken, children, bag, trace, job)
                  .find(encoding, least, relaxation, vertexOfSlot, numbers)
              : null;
      images += marginals == null ? 0 : marginals.images();
      TableMass own = joined.mass.withExcess(relaxation == null ? 0 : relaxation.excess());
      boolean dependent = decided != 0;
      joined.mass = own.after(a.mass, b.mass, buckets.prefix > 0, dependent, numbers);
      if (trace != null && children != null) {
        int[] merges = relaxation == null ? new int[0] : relaxation.merges();
        Trace.Join step =
            new Trace.Join(
                a.step, b.step, taken, children, joined.size(), merges, eventOfSlot, dependent);
        trace.add(step, marginals);
      }
      mostBytes =
          Math.max(mostBytes, Costs.TABLE_STATE_BYTES * joined.size() + 32.0 * joined.words.length);
      cutWords += kind == Query.Kind.CUT ? taken.count * Math.max(a.longest, joined.longest) : 0;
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
