package relc.internal.bdd.frontier;

import java.util.Arrays;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.order.Schedule.Step;
import relc.internal.graph.Graph;

/**
 * Connection over one-way edges (after Maehara, Suzuki and Ishihata, 2017). A state says which
 * frontier vertices the root reaches, which of the others reach each other, and for each target not
 * yet reached its need: the frontier vertices of which one must be reached. A step costs time
 * linear in the width.
 */
public final class Reachability implements Frontier {
  public static final int MOST_SLOTS = 63;

  /** A state has more needs than it has room for; the work must start again with more room. */
  public static final class OutOfRoom extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Schedule schedule;
  private final Kernel kernel;
  private final int slots;
  private final int room;
  private final int[] arcsIn;
  private final int[] arcsOut;

  /** The slots that edges yet to come can enter, and those that they can leave. */
  private long enterable;

  private long leavable;
  private int targetsToCome;
  private boolean rootIn;
  private int level;

  public Reachability(Schedule schedule, int room) {
    this.schedule = schedule;
    this.kernel = schedule.kernel();
    this.slots = schedule.slots();
    this.room = room;
    targetsToCome = kernel.terminals() - 1;
    Graph graph = kernel.graph;
    arcsIn = new int[graph.vertices()];
    arcsOut = new int[graph.vertices()];
    for (int e = 0; e < graph.edges(); e++) {
      countArcs(e, 1);
    }
  }

  private void countArcs(int edge, int change) {
    Graph graph = kernel.graph;
    arcsOut[graph.from(edge)] += change;
    arcsIn[graph.to(edge)] += change;
    if (!graph.oneWay(edge)) {
      arcsOut[graph.to(edge)] += change;
      arcsIn[graph.from(edge)] += change;
    }
  }

  @Override
  public int levels() {
    return schedule.levels().size();
  }

  @Override
  public long[] root() {
    return new long[words(0)];
  }

  private int words(long rows) {
    return BitFields.words((2L + Long.bitCount(rows) + room) * slots);
  }

  @Override
  public Transition next() {
    Schedule.Level next = schedule.levels().get(level++);
    long rowsBefore = enterable;
    for (Step step : next.steps()) {
      if (step.action() == Schedule.Action.ENTER) {
        rootIn |= step.element() == kernel.root;
        targetsToCome -= kernel.terminal[step.element()] && step.element() != kernel.root ? 1 : 0;
        update(step.element(), step.slot());
      } else if (step.action() == Schedule.Action.JOIN) {
        countArcs(step.element(), -1);
        update(kernel.graph.from(step.element()), step.slot());
        update(kernel.graph.to(step.element()), step.other());
      }
    }
    return new Transition(next.event(), words(enterable), new Level(next, rowsBefore));
  }

  private void update(int vertex, int slot) {
    enterable = arcsIn[vertex] > 0 ? enterable | 1L << slot : enterable & ~(1L << slot);
    leavable = arcsOut[vertex] > 0 ? leavable | 1L << slot : leavable & ~(1L << slot);
  }

  private final class Level implements Expander {
    private final Schedule.Level level;
    private final long rowsBefore;
    // Copies, since the frontier moves on while a level is still in use.
    private final long enterable = Reachability.this.enterable;
    private final long leavable = Reachability.this.leavable;
    private final boolean rootIn = Reachability.this.rootIn;
    private final boolean targetsIn = targetsToCome == 0;

    Level(Schedule.Level level, long rowsBefore) {
      this.level = level;
      this.rowsBefore = rowsBefore;
    }

    @Override
    public void expand(long[] states, int first, int count, long[] children, int[] outcomes) {
      int words = words(enterable);
      BitFields in = new BitFields(states);
      BitFields out = new BitFields(children);
      State state = new State(room + level.steps().size());
      for (int child = 0; child < 2 * count; child++) {
        in.seek((first + child % count) * words(rowsBefore));
        state.read(in, rowsBefore);
        for (Step step : level.steps()) {
          state.apply(step, child >= count || !step.decision());
        }
        state.forget(enterable, leavable);
        boolean hopeless =
            (state.needCount > 0 && state.needs[0] == 0) || (rootIn && state.reached == 0);
        outcomes[child] = targetsIn && state.needCount == 0 ? ACCEPTED : hopeless ? REJECTED : OPEN;
        out.clear(child * words, words);
        if (outcomes[child] == OPEN) {
          state.write(out, enterable);
        }
      }
    }
  }

  /** One state, unpacked. Sets of slots are bit masks. */
  private final class State {
    private long reached;
    private long down;

    /** For each slot that is not reached, the others that it reaches. */
    private final long[] rows = new long[slots];

    private final long[] needs;
    private int needCount;

    State(int mostNeeds) {
      needs = new long[mostNeeds];
    }

    void read(BitFields in, long storedRows) {
      reached = in.read(slots);
      down = in.read(slots);
      for (int slot = 0; slot < slots; slot++) {
        rows[slot] = (storedRows >>> slot & 1) == 0 ? 0 : in.read(slots);
      }
      needCount = 0;
      while (needCount < room && (needs[needCount] = in.read(slots)) != 0) {
        needCount++;
      }
    }

    void write(BitFields out, long storedRows) {
      if (needCount > room) {
        throw new OutOfRoom();
      }
      out.write(reached, slots);
      out.write(down, slots);
      for (long left = storedRows; left != 0; left &= left - 1) {
        out.write(rows[Long.numberOfTrailingZeros(left)], slots);
      }
      for (int i = 0; i < needCount; i++) {
        out.write(needs[i], slots);
      }
    }

    void apply(Step step, boolean up) {
      long bit = 1L << step.slot();
      switch (step.action()) {
        case ENTER -> {
          down |= up ? 0 : bit;
          reached |= step.element() == kernel.root ? bit : 0;
          if (kernel.terminal[step.element()] && step.element() != kernel.root) {
            needs[needCount++] = bit;
          }
        }
        case JOIN -> {
          if (up && (down & (bit | 1L << step.other())) == 0) {
            arc(step.slot(), step.other());
            if (!kernel.graph.oneWay(step.element())) {
              arc(step.other(), step.slot());
            }
          }
        }
        case REVIVE -> down &= ~bit;
        case LEAVE -> restrict(~bit, ~bit);
      }
    }

    private void arc(int from, int to) {
      long beyond = rows[to] | 1L << to;
      boolean fromReached = (reached >>> from & 1) != 0;
      long before = 1L << from;
      for (int slot = 0; slot < slots && !fromReached; slot++) {
        if (slot == from || (rows[slot] >>> from & 1) != 0) {
          before |= 1L << slot;
          rows[slot] |= beyond;
        }
      }
      reached |= fromReached ? beyond : 0;
      for (int i = needCount - 1; i >= 0; i--) {
        if ((needs[i] & beyond) != 0) {
          needs[i] = fromReached ? needs[--needCount] : needs[i] | before;
        }
      }
    }

    private void restrict(long enterable, long leavable) {
      for (int slot = 0; slot < slots; slot++) {
        boolean matters = ((enterable & ~reached) >>> slot & 1) != 0;
        rows[slot] = matters ? rows[slot] & leavable & ~reached & ~(1L << slot) : 0;
      }
      reached &= leavable;
      down &= enterable;
      for (int i = 0; i < needCount; i++) {
        needs[i] &= enterable;
      }
    }

    /** Drops what the edges to come cannot use, and each need that another implies. */
    void forget(long enterable, long leavable) {
      restrict(enterable, leavable);
      needCount = keepMinimal(needs, needCount);
    }
  }

  /** Sorts some needs, drops each that another implies, and returns how many are left. */
  public static int keepMinimal(long[] needs, int count) {
    Arrays.sort(needs, 0, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      boolean implied = false;
      for (int k = 0; k < kept; k++) {
        implied |= (needs[k] & ~needs[i]) == 0;
      }
      if (!implied) {
        needs[kept++] = needs[i];
      }
    }
    return kept;
  }
}
