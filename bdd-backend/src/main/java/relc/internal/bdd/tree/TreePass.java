package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/**
 * One pass of bucket elimination (Dechter, 1999) up a tree, which leaves out the pairs of states
 * below a share of their tables' mass and counts what they weigh. A frontier is the tree without
 * branches. The cost is the pairs that are taken, which for reliable parts is a power of the width.
 */
final class TreePass {
  static final int WIDEST = Bag.MOST_SLOTS - 1;

  /** Small tables are joined to each other, up to so many pairs, before they meet a large one. */
  private static final int GROUP = 1000;

  private static final Comparator<Table> LARGEST_FIRST = (a, b) -> b.size() - a.size();
  private static final int MOST_TRACED_PAIRS = 1 << 28;

  private final Elements elements;
  private final Events events;
  private final double share;

  private final Job job;
  private final States states;
  private final Joiner joiner;
  private final @Nullable Trace trace;
  private final int terminals;
  private final int[] slotOf;
  private final Chances chances;

  /**
   * The share of the states that the terminals' own table has yet to decide; only they need the
   * rest.
   */
  private double undecided = 1;

  private long pairs;

  /** Runs the pass. It is {@code traced} if it may be replayed. */
  TreePass(
      Elements elements,
      EliminationTree tree,
      Events events,
      double share,
      boolean traced,
      Job job) {
    this.elements = elements;
    this.events = events;
    this.share = share;

    this.job = job;
    Supplier<States> kind =
        () -> elements.directed ? new ReachStates() : new BlockStates(!elements.mortal.isEmpty());
    states = kind.get();
    joiner = new Joiner(kind, new Amounts.Numeric(events), job);
    trace = traced ? new Trace() : null;
    terminals = elements.terminals.cardinality();
    slotOf = new int[elements.vertices];
    Ends ends = climb(tree).ends;
    chances = new Chances(ends.accepted(), ends.rejected(), ends.leftOut());
  }

  Chances chances() {
    return chances;
  }

  Chances replay(Amounts in) {
    return Objects.requireNonNull(trace).replay(in);
  }

  long pairs() {
    return pairs;
  }

  private Table climb(EliminationTree tree) {
    int[] order = tree.postorder(elements.terminals);
    int[] place = new int[order.length];
    List<List<Table>> buckets = new ArrayList<>();
    for (int i = order.length - 1; i >= 0; i--) {
      place[order[i]] = i;
      slotOf[order[i]] = Long.numberOfTrailingZeros(~slots(tree.boundary(order[i]), null));
      buckets.add(new ArrayList<>());
    }
    for (Elements.Element element : elements.all) {
      int first = order.length;
      for (int v : element.vertices()) {
        first = Math.min(first, place[v]);
      }
      buckets.get(first).add(leaf(element));
    }
    for (int i = 0; ; i++) {
      job.progress("joining tables", (double) i / order.length);
      int[] bag = Arrays.copyOf(tree.boundary(order[i]), tree.boundary(order[i]).length + 1);
      bag[bag.length - 1] = order[i];
      List<Table> bucket = buckets.set(i, List.of());
      long leaving = 1L << slotOf[order[i]];
      boolean rootLeaves = order[i] == elements.root;
      // A parent that brings nothing new leaves in the same join.
      while (i + 1 < order.length
          && tree.children(order[i + 1]) == 1
          && buckets.get(i + 1).isEmpty()) {
        leaving |= 1L << slotOf[order[++i]];
        rootLeaves |= order[i] == elements.root;
      }
      Table table =
          joinAll(
              bucket,
              ~slots(bag, elements.mortal),
              slots(bag, elements.terminals),
              leaving,
              rootLeaves ? 1L << slotOf[elements.root] : 0);
      if (i + 1 == order.length) {
        return table;
      }
      buckets.get(place[tree.parent(order[i])]).add(table);
    }
  }

  /** Returns the slots of some vertices, or of those among them that are in a set. */
  private long slots(int[] vertices, @Nullable BitSet among) {
    long slots = 0;
    for (int v : vertices) {
      slots |= among == null || among.get(v) ? 1L << slotOf[v] : 0;
    }
    return slots;
  }

  private Table leaf(Elements.Element element) {
    int[] slots = new int[element.vertices().size()];
    long mask = 0;
    for (int i = 0; i < slots.length; i++) {
      slots[i] = slotOf[element.vertices().get(i)];
      mask |= 1L << slots[i];
    }
    return leaf(
        element.event(),
        states.of(element.kind(), slots, true),
        states.of(element.kind(), slots, false),
        mask);
  }

  private Table leaf(int event, long[] happens, long[] fails, long slots) {
    long[] words = Arrays.copyOf(happens, happens.length + fails.length);
    System.arraycopy(fails, 0, words, happens.length, fails.length);
    double[] masses =
        event == Expression.ONE
            ? new double[] {1}
            : new double[] {events.p(event), events.q(event)};
    Table table =
        new Table(
            words,
            new int[] {0, happens.length, words.length},
            masses,
            new Ends(1, 0, 0, 0),
            slots,
            0,
            nextStep());
    if (trace != null) {
      trace.steps.add(new Trace.Leaf(event));
    }
    return table;
  }

  private int nextStep() {
    return trace == null ? 0 : trace.steps.size();
  }

  private Table joinAll(
      List<Table> bucket, long immortal, long terminalSlots, long leaving, long root) {
    if (bucket.size() == 1) {
      bucket.add(leaf(Expression.ONE, states.empty(), states.empty(), 0));
    }
    long passable = immortal & ((1L << Bag.MOST_SLOTS) - 1);
    // Largest first, so that the small ones come off the end.
    bucket.sort(LARGEST_FIRST);
    while (bucket.size() > 2) {
      Table small = bucket.remove(bucket.size() - 1);
      boolean grouped = (long) small.size() * bucket.get(bucket.size() - 1).size() <= GROUP;
      Table other =
          bucket.remove(grouped ? bucket.size() - 1 : bucket.get(1).size() > GROUP ? 1 : 0);
      Table joined =
          join(
              small,
              other,
              new Bag(
                  passable, terminalSlots, 0, 0, small.terminals + other.terminals == terminals));
      int at = Collections.binarySearch(bucket, joined, LARGEST_FIRST);
      bucket.add(at < 0 ? -at - 1 : at, joined);
    }
    int left =
        bucket.get(0).terminals + bucket.get(1).terminals + Long.bitCount(leaving & terminalSlots);
    return join(
        bucket.get(0),
        bucket.get(1),
        new Bag(passable, terminalSlots, leaving, root, left == terminals));
  }

  private Table join(Table one, Table other, Bag bag) {
    Table a = one.size() >= other.size() ? one : other;
    Table b = one.size() >= other.size() ? other : one;
    Pairs taken =
        new Pairs(
            a,
            b,
            (a.terminals + b.terminals == 0 ? share / undecided : share)
                * (a.ends.open() + a.ends.accepted())
                * (b.ends.open() + b.ends.accepted()));
    pairs += taken.count;

    int[] children = null;
    if (trace != null) {
      if (pairs > MOST_TRACED_PAIRS) {
        throw Job.outOfMemory();
      }
      job.reserve(4 * taken.count);
      children = new int[(int) taken.count];
    }
    Table joined = joiner.join(a, b, taken, bag, children, nextStep());
    if (trace != null && children != null) {
      trace.steps.add(new Trace.Join(a.step, b.step, taken, children, joined.size()));
    }
    if (bag.complete() && joined.ends.accepted() > 0) {
      undecided =
          Math.max(
              share,
              (joined.ends.open() + joined.ends.leftOut())
                  / (joined.ends.open() + joined.ends.leftOut() + joined.ends.accepted()));
    }

    return joined;
  }
}
