package relc.internal.bdd.frontier;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.order.Schedule.Step;

/**
 * Undirected connection, whose state is the partition of the frontier into connected blocks (Hardy,
 * Lucet and Limnios, 2007). Each slot holds a label: the slot of the vertex in its block that
 * leaves last. That form is canonical without renumbering, so a step costs a few word operations.
 * The last vertex's own label is free to say that its block holds a terminal, or that it is down.
 */
public final class Partitions implements Frontier {
  /**
   * The steps on states of one layout. Each works on the states from {@code from} to {@code to}.
   */
  interface Labels {
    int words();

    /** Returns the state in which each slot is a block of its own. */
    long[] singletons();

    void mark(int slot, long[] states, int from, int to);

    void putDown(int slot, long[] states, int from, int to);

    void revive(int slot, long[] states, int from, int to);

    /** Joins two blocks; {@code ranks} orders the slots by when they leave. */
    void join(int a, int b, int[] ranks, long[] states, int from, int to);

    /** Accepts the states with one marked block. */
    void acceptIfMet(long[] states, int[] outcomes, int from, int to);

    /** Frees a slot, and gives {@code closed} to the states where a terminal's block ends there. */
    void leave(int slot, int closed, long[] states, int[] outcomes, int from, int to);
  }

  private final Schedule schedule;
  private final Labels labels;
  private final boolean marks;
  private final int[] leavingRanks;
  private int[] ranks;
  private int terminalsToCome;
  private int level;

  public Partitions(Schedule schedule) {
    this.schedule = schedule;
    Kernel kernel = schedule.kernel();
    terminalsToCome = kernel.terminals();
    marks = terminalsToCome < kernel.graph.vertices();
    boolean failing = IntStream.range(0, kernel.graph.vertices()).anyMatch(kernel::fails);
    int labelsNeeded = schedule.slots() + (marks ? 1 : 0) + (failing ? 1 : 0);
    labels =
        labelsNeeded <= 16
            ? new PackedLabels(schedule.slots(), marks, failing)
            : new WideLabels(schedule.slots(), marks);
    leavingRanks = schedule.leavingRanks();
    ranks = new int[Math.max(16, schedule.slots())];
  }

  @Override
  public int levels() {
    return schedule.levels().size();
  }

  @Override
  public long[] root() {
    return labels.singletons();
  }

  @Override
  public Transition next() {
    Schedule.Level next = schedule.levels().get(level++);
    List<Prepared> steps = new ArrayList<>(next.steps().size());
    for (Step step : next.steps()) {
      if (step.action() == Schedule.Action.ENTER) {
        ranks = ranks.clone();
        ranks[step.slot()] = leavingRanks[step.element()];
        terminalsToCome -= schedule.kernel().terminal[step.element()] ? 1 : 0;
      }
      steps.add(new Prepared(step, ranks, terminalsToCome == 0));
    }
    // One step at a time over a whole batch keeps the loops short and free of branches.
    Expander expander =
        (states, first, count, children, outcomes) -> {
          Frontier.copy(states, first, count, labels.words(), children, outcomes);
          for (Prepared prepared : steps) {
            apply(prepared, children, outcomes, count);
          }
        };
    return new Transition(next.event(), labels.words(), expander);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Prepared(Step step, int[] ranks, boolean allTerminalsIn) {}

  private void apply(Prepared prepared, long[] children, int[] outcomes, int count) {
    Step step = prepared.step;
    switch (step.action()) {
      case ENTER -> {
        if (step.decision()) {
          labels.putDown(step.slot(), children, 0, count);
        } else if (marks && schedule.kernel().terminal[step.element()]) {
          labels.mark(step.slot(), children, 0, 2 * count);
        }
      }
      case JOIN -> {
        int from = step.decision() ? count : 0;
        labels.join(step.slot(), step.other(), prepared.ranks, children, from, 2 * count);
        if (marks && prepared.allTerminalsIn) {
          labels.acceptIfMet(children, outcomes, from, 2 * count);
        }
      }
      case REVIVE -> labels.revive(step.slot(), children, 0, 2 * count);
      case LEAVE -> {
        boolean last = leavingRanks[step.element()] == leavingRanks.length - 1;
        int closed = last && !marks ? ACCEPTED : REJECTED;
        labels.leave(step.slot(), closed, children, outcomes, 0, 2 * count);
      }
    }
  }
}
