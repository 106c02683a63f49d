package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Circuit;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Capacities;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * A kernel as edges and conditions. An edge is there if its own event happens and all its
 * conditions hold. A condition is shared by several edges: it is a risk, or a vertex that can fail
 * unless the states themselves take care of that.
 */
public final class ConditionalGraph {
  /** An edge's table has a state for each choice of its conditions. */
  private static final int MOST_CONDITIONS = 14;

  final Kernel kernel;
  final int[] events;
  final int[][] conditions;

  /** The event of each vertex that is no condition. */
  final int[] vertexEvents;

  /** The event that each condition holds. */
  final IntList conditionEvents = new IntList();

  private final Map<Integer, Integer> byCause = new HashMap<>();

  /** How many tagged elements have each cause. One that only one has is no condition. */
  private final Map<Integer, Integer> uses = new HashMap<>();

  /** The root and then the targets, where the kernel is not reduced. */
  final int[] terminals;

  /** The capacity of each edge, if this is the graph of a flow. */
  final long[] capacities;

  /** Takes a kernel of the problem, in which tags stand for the members of risks. */
  public ConditionalGraph(Kernel kernel, Problem problem, Events source) {
    this(kernel, problem, new long[0], source);
  }

  public ConditionalGraph(Circuit.Flow flow, Events source) {
    this(
        Kernel.tagged(flow.problem(), source),
        flow.problem(),
        IntStream.range(0, flow.problem().graph().edges())
            .mapToLong(edge -> Capacities.of(flow, edge))
            .toArray(),
        source);
  }

  private ConditionalGraph(Kernel kernel, Problem problem, long[] capacities, Events source) {
    this.kernel = kernel;
    this.capacities = capacities;
    terminals =
        IntStream.concat(IntStream.of(problem.root()), IntStream.of(problem.targets())).toArray();
    Graph graph = kernel.graph;
    IntStream.concat(IntStream.of(kernel.vertexEvent), IntStream.of(kernel.edgeEvent))
        .filter(Kernel::isTag)
        .flatMap(tag -> IntStream.of(problem.causes(~tag)))
        .forEach(cause -> uses.merge(cause, 1, Integer::sum));
    int[][] atVertex = new int[graph.vertices()][];
    vertexEvents = kernel.vertexEvent.clone();
    boolean directed = graph.hasOneWayEdges() || capacities.length > 0;
    for (int v = 0; v < atVertex.length; v++) {
      atVertex[v] = separateRisks(vertexEvents, v, problem, source);
      if (directed && vertexEvents[v] != Expression.ONE) {
        atVertex[v] = Arrays.copyOf(atVertex[v], atVertex[v].length + 1);
        atVertex[v][atVertex[v].length - 1] = add(vertexEvents[v]);
        vertexEvents[v] = Expression.ONE;
      }
    }
    events = kernel.edgeEvent.clone();
    conditions = new int[events.length][];
    for (int e = 0; e < events.length; e++) {
      int[] own = separateRisks(events, e, problem, source);
      conditions[e] =
          conditionEvents.isEmpty()
              ? own
              : Stream.of(own, atVertex[graph.from(e)], atVertex[graph.to(e)])
                  .flatMapToInt(Arrays::stream)
                  .distinct()
                  .toArray();
    }
  }

  /** Puts an element's own event in place of its tag, and returns the conditions of its risks. */
  private int[] separateRisks(int[] elementEvents, int element, Problem problem, Events source) {
    if (!Kernel.isTag(elementEvents[element])) {
      return new int[0];
    }
    int component = ~elementEvents[element];
    IntList risks = new IntList();
    int own = Expression.ONE;
    for (int cause : problem.causes(component)) {
      if (uses.getOrDefault(cause, 0) == 1) {
        own = source.and(source.up(cause), own);
      } else {
        risks.add(byCause.computeIfAbsent(cause, id -> add(source.up(id))));
      }
    }
    elementEvents[element] = own;
    return risks.toArray();
  }

  /** Returns a maker of the states that suit it. */
  Supplier<States> encoding() {
    if (capacities.length > 0) {
      return () -> new CutStates(this);
    }
    if (kernel.graph.hasOneWayEdges()) {
      return ReachStates::new;
    }
    return hasFailingVertices() ? HyperedgeStates::new : BlockStates::new;
  }

  boolean hasFailingVertices() {
    return !Arrays.stream(vertexEvents).allMatch(event -> event == Expression.ONE);
  }

  private int add(int event) {
    conditionEvents.add(event);
    return conditionEvents.size() - 1;
  }

  public boolean fitsTables() {
    return Arrays.stream(conditions).allMatch(own -> own.length <= MOST_CONDITIONS);
  }
}
