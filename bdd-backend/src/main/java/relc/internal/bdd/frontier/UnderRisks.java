package relc.internal.bdd.frontier;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.Schedule;
import relc.internal.expr.Expression;
import relc.internal.job.TooLargeException;

/**
 * A frontier whose elements share risks. Each risk is decided just before its first member, and one
 * more word of the state remembers it until the last.
 */
public final class UnderRisks implements Frontier {
  private final Frontier inner;
  private final Events events;
  private final Problem problem;

  /** The member that each of the inner frontier's levels decides, if it decides one. */
  private final int[] components;

  private final Map<Integer, Integer> lastLevel = new HashMap<>();
  private final Map<Integer, Long> bitOf = new HashMap<>();
  private long taken;
  private int words;
  private int level;

  private UnderRisks(Frontier inner, Schedule schedule, Problem problem, Events events) {
    this.inner = inner;
    this.problem = problem;
    this.events = events;
    words = inner.root().length;
    components =
        schedule.levels().stream()
            .mapToInt(each -> Kernel.isTag(each.event()) ? ~each.event() : Problem.NONE)
            .toArray();
    for (int i = 0; i < components.length; i++) {
      for (int cause : causes(i)) {
        if (cause != components[i]) {
          lastLevel.put(cause, i);
        }
      }
    }
  }

  /**
   * Wraps a frontier over a {@link Kernel#tagged} kernel, so that it decides the causes of each
   * tag.
   */
  public static Frontier around(Frontier inner, Schedule schedule, Problem problem, Events events) {
    return problem.hasRisks() ? new UnderRisks(inner, schedule, problem, events) : inner;
  }

  private int[] causes(int innerLevel) {
    return problem.causes(components[innerLevel]);
  }

  @Override
  public int levels() {
    return components.length + lastLevel.size();
  }

  @Override
  public long[] root() {
    return Arrays.copyOf(inner.root(), words + 1);
  }

  @Override
  public Transition next() {
    int own = Expression.ONE;
    long risks = 0;
    for (int cause : causes(level)) {
      if (cause == components[level]) {
        own = events.up(cause);
      } else if (bitOf.containsKey(cause)) {
        risks |= bitOf.get(cause);
      } else {
        return decide(cause);
      }
    }
    for (int cause : causes(level)) {
      if (lastLevel.getOrDefault(cause, -1) == level) {
        taken &= ~bitOf.getOrDefault(cause, 0L);
      }
    }
    level++;
    Transition next = inner.next();
    int event = Kernel.isTag(next.event()) ? own : next.event();
    Member member = new Member(next, event, words, risks, taken);
    words = next.words();
    return new Transition(event, words + 1, member);
  }

  private Transition decide(int risk) {
    long bit = Long.lowestOneBit(~taken);
    if (bit == 0) {
      throw new TooLargeException("more than 64 shared risks span one frontier", null);
    }
    taken |= bit;
    bitOf.put(risk, bit);
    int stride = words + 1;
    Expander expander =
        (states, first, count, children, outcomes) -> {
          Frontier.copy(states, first, count, stride, children, outcomes);
          for (int i = 1; i <= count; i++) {
            children[i * stride - 1] |= bit;
          }
        };
    return new Transition(events.up(risk), stride, expander);
  }

  /** A level of the inner frontier, whose element is also down if one of some risks is. */
  private record Member(Transition inner, int event, int wordsBefore, long risks, long kept)
      implements Expander {
    @Override
    public void expand(long[] states, int first, int count, long[] children, int[] outcomes) {
      long[] bare = new long[count * wordsBefore];
      for (int i = 0; i < count; i++) {
        System.arraycopy(
            states, (first + i) * (wordsBefore + 1), bare, i * wordsBefore, wordsBefore);
      }
      int words = inner.words();
      long[] bareChildren = new long[2 * count * words];
      int[] bareOutcomes = new int[2 * count];
      inner.expander().expand(bare, 0, count, bareChildren, bareOutcomes);
      for (int child = 0; child < 2 * count; child++) {
        long down = states[(first + child % count + 1) * (wordsBefore + 1) - 1];
        boolean up = (down & risks) == 0 && (child >= count || event == Expression.ONE);
        int from = child % count + (up ? count : 0);
        System.arraycopy(bareChildren, from * words, children, child * (words + 1), words);
        children[child * (words + 1) + words] = down & kept;
        outcomes[child] = bareOutcomes[from];
      }
    }
  }

  /** Returns the most risks that an order has to remember at once. */
  public static int mostOpen(Schedule schedule, Problem problem) {
    Map<Integer, Integer> first = new HashMap<>();
    Map<Integer, Integer> last = new HashMap<>();
    for (int i = 0; i < schedule.levels().size(); i++) {
      int event = schedule.levels().get(i).event();
      for (int cause : problem.causes(Kernel.isTag(event) ? ~event : Problem.NONE)) {
        if (cause != ~event) {
          first.putIfAbsent(cause, i);
          last.put(cause, i);
        }
      }
    }
    int[] open = new int[schedule.levels().size() + 1];
    first.values().forEach(level -> open[level]++);
    last.values().forEach(level -> open[level]--);
    Arrays.parallelPrefix(open, Integer::sum);
    return Arrays.stream(open).max().orElse(0);
  }
}
