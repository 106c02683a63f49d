package relc.internal.bdd.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import relc.internal.backend.Problem;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;

/**
 * A graph whose vertices and edges are up with given events: what is left for a frontier to solve.
 */
public final class Kernel {
  public final Graph graph;
  public final int[] vertexEvent;
  public final int[] edgeEvent;

  /** The links that each edge stands for, end to end. */
  public final int[] length;

  /** The root and the targets, which are always up. */
  public final boolean[] terminal;

  public final int root;

  Kernel(
      Graph graph, int[] vertexEvent, int[] edgeEvent, int[] length, boolean[] terminal, int root) {
    this.graph = graph;
    this.vertexEvent = vertexEvent;
    this.edgeEvent = edgeEvent;
    this.length = length;
    this.terminal = terminal;
    this.root = root;
  }

  /** Takes a problem as it is; {@code events} gives the event of each component that can fail. */
  public static Kernel of(Problem problem, IntUnaryOperator events) {
    Graph graph = problem.graph();
    int[] vertexEvent = new int[graph.vertices()];
    IntUnaryOperator eventOf =
        id -> problem.causes(id).length > 0 ? events.applyAsInt(id) : Expression.ONE;
    Arrays.setAll(vertexEvent, v -> eventOf.applyAsInt(problem.vertexComponent(v)));
    int[] edgeEvent = new int[graph.edges()];
    Arrays.setAll(edgeEvent, e -> eventOf.applyAsInt(problem.edgeComponent(e)));
    int[] length = new int[graph.edges()];
    Arrays.fill(length, 1);
    boolean[] terminal = new boolean[graph.vertices()];
    terminal[problem.root()] = true;
    for (int target : problem.targets()) {
      terminal[target] = true;
    }
    return new Kernel(graph, vertexEvent, edgeEvent, length, terminal, problem.root());
  }

  public boolean fails(int vertex) {
    return vertexEvent[vertex] != Expression.ONE;
  }

  public int terminals() {
    int count = 0;
    for (boolean is : terminal) {
      count += is ? 1 : 0;
    }
    return count;
  }

  /** Returns a terminal other than the root. */
  public int target() {
    int v = 0;
    while (!terminal[v] || v == root) {
      v++;
    }
    return v;
  }

  /**
   * Returns the kernel of a problem, in which a tag stands for the event of each member of a risk.
   */
  public static Kernel tagged(Problem problem, Events events) {
    return of(
        problem, component -> problem.isAtRisk(component) ? ~component : events.up(component));
  }

  public static boolean isTag(int event) {
    return event < 0;
  }
}
