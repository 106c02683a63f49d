package relc.internal.bdd.diagram;

import java.util.ArrayList;
import java.util.List;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/**
 * A frontier's levels as they were expanded, before equal nodes are merged. It takes two ints for
 * each state, and two more where edges count hops.
 */
public final class Diagram {

  public static final int REJECTED = -1;
  public static final int ACCEPTED = -2;

  /** A state that was too improbable to follow. */
  public static final int DROPPED = -3;

  /** The branches of a level's nodes: entry 2i is node i's low one, and 2i + 1 its high one. */
  public static final class Level {
    public final int event;

    /** A node of the next level, or one of the three ends. */
    public final int[] children;

    /** The hops that a branch adds, or none at all if no branch adds any. */
    private int[] hops = new int[0];

    Level(int event, int nodes) {
      this.event = event;
      this.children = new int[2 * nodes];
    }

    public int nodes() {
      return children.length / 2;
    }

    public int hops(int branch) {
      return hops.length == 0 ? 0 : hops[branch];
    }

    void setHops(int branch, int count) {
      hops = hops.length == 0 ? new int[children.length] : hops;
      hops[branch] = count;
    }
  }

  public final List<Level> levels = new ArrayList<>();

  public long size() {
    return levels.stream().mapToLong(Level::nodes).sum();
  }

  /**
   * Returns the event that the walk comes to one of the three ends, reduced bottom up (Bryant,
   * 1986). For ACCEPTED it frees each level as it goes, so that call must come last.
   */
  public int reaching(int end, ExpressionBuilder builder, Job job) {
    StateTable distinct = new StateTable(job);
    int[] below = new int[0];
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      job.progress("reducing the diagram", Double.NaN);
      Level level = end == ACCEPTED ? levels.remove(depth) : levels.get(depth);
      distinct.reset(1, level.nodes() + 1L);
      job.reserve(8L * level.nodes());
      int[] made = new int[level.nodes()];
      int[] literals = new int[level.nodes()];
      for (int node = 0; node < literals.length; node++) {
        int low = literal(level.children[2 * node], below, end);
        int high = literal(level.children[2 * node + 1], below, end);
        int before = distinct.size();
        int number = distinct.add((long) high << 32 | low);
        if (number == before) {
          made[number] = builder.chooseOnce(level.event, high, low);
        }
        literals[node] = made[number];
      }
      below = literals;
    }
    return below[0];
  }

  public static int literal(int child, int[] below, int end) {
    return child >= 0 ? below[child] : child == end ? Expression.ONE : Expression.ZERO;
  }
}
