package relc.internal.bdd.order;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;

/**
 * An edge order as levels of steps on frontier slots. A vertex holds a slot from its first edge to
 * its last. Each level decides one event; steps that decide nothing join a neighbouring level.
 *
 * @param slots the most slots in use at once
 */
public record Schedule(Kernel kernel, List<Level> levels, int slots) {
  /** What a step does. */
  public enum Action {
    /** A vertex takes its slot; in the low branch of a decision it is down. */
    ENTER,
    /** An edge joins two slots; in the low branch of a decision it does not. */
    JOIN,
    /** A vertex that may be down has one edge left. If down it is now as good as up and alone. */
    REVIVE,
    /** A vertex gives up its slot. */
    LEAVE
  }

  /**
   * A step on the vertex or edge {@code element}; an edge goes from {@code slot} to {@code other}.
   */
  public record Step(Action action, int element, int slot, int other, boolean decision) {}

  /** Steps of which at most one is a decision, about {@code event}. */
  public record Level(int event, List<Step> steps) {}

  public static Schedule of(Kernel kernel, int[] order) {
    Graph graph = kernel.graph;
    int[] slotOf = new int[graph.vertices()];
    int[] done = new int[graph.vertices()];
    BitSet taken = new BitSet();
    Levels levels = new Levels();
    int slots = 0;
    for (int edge : order) {
      int[] ends = {graph.from(edge), graph.to(edge)};
      for (int v : ends) {
        if (done[v] == 0) {
          slotOf[v] = taken.nextClearBit(0);
          taken.set(slotOf[v]);
          levels.add(Action.ENTER, v, slotOf[v], -1, kernel.vertexEvent[v]);
        }
      }
      slots = Math.max(slots, taken.length());
      levels.add(Action.JOIN, edge, slotOf[ends[0]], slotOf[ends[1]], kernel.edgeEvent[edge]);
      for (int v : ends) {
        int left = graph.degree(v) - ++done[v];
        if (left == 0) {
          taken.clear(slotOf[v]);
          levels.add(Action.LEAVE, v, slotOf[v], -1, Expression.ONE);
        } else if (left == 1 && kernel.fails(v)) {
          levels.add(Action.REVIVE, v, slotOf[v], -1, Expression.ONE);
        }
      }
    }
    return new Schedule(kernel, levels.finish(), slots);
  }

  /** Returns, for each vertex, how many others leave before it. */
  public int[] leavingRanks() {
    int[] ranks = new int[kernel.graph.vertices()];
    int next = 0;
    for (Level level : levels) {
      for (Step step : level.steps()) {
        if (step.action() == Action.LEAVE) {
          ranks[step.element()] = next++;
        }
      }
    }
    return ranks;
  }

  private static final class Levels {
    private final List<Level> levels = new ArrayList<>();
    private List<Step> steps = new ArrayList<>();
    private int event = Expression.ONE;

    void add(Action action, int element, int slot, int other, int stepEvent) {
      if (stepEvent != Expression.ONE) {
        if (event != Expression.ONE) {
          finish();
        }
        event = stepEvent;
      }
      steps.add(new Step(action, element, slot, other, stepEvent != Expression.ONE));
    }

    List<Level> finish() {
      levels.add(new Level(event, steps));
      steps = new ArrayList<>();
      return levels;
    }
  }
}
