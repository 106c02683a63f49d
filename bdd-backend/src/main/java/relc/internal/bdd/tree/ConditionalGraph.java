package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * A kernel as edges and conditions. An edge is there if its own event happens and all its
 * conditions hold. A condition is shared by several edges: it is a risk, or a vertex that can fail.
 */
public final class ConditionalGraph {
  /** An edge's table has a state for each choice of its conditions. */
  private static final int MOST_CONDITIONS = 14;

  final Kernel kernel;
  final int[] events;
  final int[][] conditions;

  /** The event that each condition holds. */
  final IntList conditionEvents = new IntList();

  private final Map<Integer, Integer> byCause = new HashMap<>();

  /** Takes a kernel of the problem, in which tags stand for the members of risks. */
  public ConditionalGraph(Kernel kernel, Problem problem, Events source) {
    this.kernel = kernel;
    Graph graph = kernel.graph;
    int[][] atVertex = new int[graph.vertices()][];
    for (int v = 0; v < atVertex.length; v++) {
      int event = kernel.vertexEvent[v];
      atVertex[v] =
          Kernel.isTag(event)
              ? shared(problem.causes(~event), Problem.NONE, source)
              : event == Expression.ONE ? new int[0] : new int[] {add(event)};
    }
    events = kernel.edgeEvent.clone();
    conditions = new int[events.length][];
    for (int e = 0; e < events.length; e++) {
      int[] own = new int[0];
      if (Kernel.isTag(events[e])) {
        int link = ~events[e];
        own = shared(problem.causes(link), link, source);
        events[e] = own.length < problem.causes(link).length ? source.up(link) : Expression.ONE;
      }
      conditions[e] =
          conditionEvents.isEmpty()
              ? own
              : Stream.of(own, atVertex[graph.from(e)], atVertex[graph.to(e)])
                  .flatMapToInt(Arrays::stream)
                  .distinct()
                  .toArray();
    }
  }

  private int[] shared(int[] causes, int but, Events source) {
    return Arrays.stream(causes)
        .filter(cause -> cause != but)
        .map(cause -> byCause.computeIfAbsent(cause, id -> add(source.up(id))))
        .toArray();
  }

  private int add(int event) {
    conditionEvents.add(event);
    return conditionEvents.size() - 1;
  }

  public boolean fitsTables() {
    for (int[] own : conditions) {
      if (own.length > MOST_CONDITIONS) {
        return false;
      }
    }
    return true;
  }
}
