package relc.internal.bdd.frontier;

import java.util.Arrays;
import relc.internal.backend.Problem;
import relc.internal.bdd.frontier.Lookahead.Future;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.order.Schedule.Step;

/**
 * The length of the shortest working path between two terminals. A state holds the distances among
 * the frontier, less those that cannot shorten a path; hops that all its paths share move onto the
 * diagram's edges, so that states do not multiply along a long network. A step costs time quadratic
 * in the width.
 */
public final class Distances implements Frontier {
  public static final int MOST_SLOTS = 63;

  private final Lookahead lookahead;
  private final Schedule schedule;
  private final int limit;
  private final int longest;
  private final int bits;
  private int level;

  /** With a limit on the hops, a state is accepted as soon as some path keeps it. */
  public Distances(Lookahead lookahead, int limit) {
    this.lookahead = lookahead;
    this.schedule = lookahead.schedule;
    this.limit = limit;
    longest = Math.min(limit, Arrays.stream(schedule.kernel().length).sum());
    bits = 32 - Integer.numberOfLeadingZeros(longest + 2);
  }

  @Override
  public int levels() {
    return schedule.levels().size();
  }

  @Override
  public long[] root() {
    Future start = lookahead.after(0);
    long[] root = new long[words(start)];
    DistanceState state = new DistanceState(schedule.slots());
    state.limit(limit == Problem.NO_LIMIT ? limit : longest);
    state.write(new BitFields(root), start.live(), bits);
    return root;
  }

  private int words(Future at) {
    return BitFields.words(DistanceState.bits(at.live().length, bits));
  }

  @Override
  public Transition next() {
    Schedule.Level next = schedule.levels().get(level);
    Future before = lookahead.after(level);
    Future after = lookahead.after(++level);
    int words = words(after);
    Expander expander =
        (states, first, count, children, outcomes) -> {
          BitFields in = new BitFields(states);
          BitFields out = new BitFields(children);
          DistanceState low = new DistanceState(schedule.slots());
          DistanceState high = new DistanceState(schedule.slots());
          for (int i = 0; i < count; i++) {
            in.seek((first + i) * words(before));
            low.read(in, before.live(), bits);
            high.copy(low);
            out.clear(i * words, words);
            outcomes[i] = child(low, next, false, after, out);
            out.clear((count + i) * words, words);
            outcomes[count + i] = child(high, next, true, after, out);
          }
        };
    return new Transition(next.event(), words, expander);
  }

  private int child(
      DistanceState state, Schedule.Level taken, boolean happens, Future after, BitFields out) {
    for (Step step : taken.steps()) {
      state.apply(step, happens || !step.decision(), schedule.kernel());
    }
    boolean limited = limit != Problem.NO_LIMIT;
    if (limited && state.found()) {
      return ACCEPTED;
    }
    if (!state.forget(after, longest)) {
      return state.found() ? ACCEPTED | state.best() << HOP_SHIFT : REJECTED;
    }
    int common = state.takeCommonHops(after);
    state.write(out, after.live(), bits);
    return limited ? OPEN : common << HOP_SHIFT;
  }
}
