package relc.internal.backend;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import relc.internal.expr.Probabilities;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.model.Event;
import relc.internal.model.Network;

/**
 * A question in the one form that back ends see: are the root and all targets up, and does the root
 * reach each target? Vertices and edges are elements, and an element is up while all its causes
 * are: its own component and the risks that it belongs to.
 */
public final class Problem implements Serializable {
  private static final long serialVersionUID = 1;

  /** The component of an element that the model does not have, such as the hub of the gateways. */
  public static final int NONE = -1;

  public static final int NO_LIMIT = Integer.MAX_VALUE;

  private final Graph graph;
  private final int[] vertexComponent;
  private final int[] edgeComponent;
  final int[][] causes;
  private final int root;
  private final int[] targets;
  private final int hopLimit;

  Problem(
      Graph graph,
      int[] vertexComponent,
      int[] edgeComponent,
      int[][] causes,
      int root,
      int[] targets,
      int hopLimit) {
    this.graph = graph;
    this.vertexComponent = vertexComponent;
    this.edgeComponent = edgeComponent;
    this.causes = causes;
    this.root = root;
    this.targets = targets;
    this.hopLimit = hopLimit;
  }

  /** Poses a measure's question. What is down, and what no path can use, is left out. */
  public static Problem of(Network network, Event event, IntFunction<Role> roles) {
    return Pruning.prune(Lowering.ofConnection(network, event, roles));
  }

  /**
   * As {@link #of}, but a target that cannot be reached is left out, and does not make the problem
   * impossible.
   */
  public static Problem ofEach(Network network, Event event, IntFunction<Role> roles) {
    return Pruning.prune(Pruning.toReachable(Lowering.ofConnection(network, event, roles)));
  }

  /**
   * As {@link #of}, but a path has as many edges as it has links, so that its hops can be counted.
   */
  public static Problem ofHops(Network network, Event event, IntFunction<Role> roles) {
    return Pruning.prune(new Lowering(new Causes(network, event, roles)).forHops(event));
  }

  /** As {@link #ofEach} and {@link #ofHops} at once. A client that is a gateway is left out. */
  public static Problem ofEachHops(Network network, Event event, IntFunction<Role> roles) {
    return Pruning.prune(
        Pruning.toReachable(new Lowering(new Causes(network, event, roles)).forHops(event)));
  }

  public Graph graph() {
    return graph;
  }

  public int root() {
    return root;
  }

  /** Returns the targets, of which none is the root. */
  public int[] targets() {
    return targets.clone();
  }

  /** Returns the most edges that a path may have, or NO_LIMIT. */
  public int hopLimit() {
    return hopLimit;
  }

  /** Returns the number of components and zones, which is the number of inputs. */
  public int inputs() {
    return causes.length;
  }

  /** Returns the component that a vertex stands for, or NONE. */
  public int vertexComponent(int vertex) {
    return vertexComponent[vertex];
  }

  /** Returns the component that an edge stands for, or NONE. */
  public int edgeComponent(int edge) {
    return edgeComponent[edge];
  }

  /**
   * Returns the variables that must all be up for a component, or NONE, to be up. Do not change it.
   */
  public int[] causes(int component) {
    return component == NONE ? Causes.NONE : causes[component];
  }

  public boolean vertexFails(int vertex) {
    return causes(vertexComponent[vertex]).length > 0;
  }

  public boolean edgeFails(int edge) {
    return causes(edgeComponent[edge]).length > 0;
  }

  /** Returns whether a shared risk is among the causes of a component, or of NONE. */
  public boolean isAtRisk(int component) {
    int[] own = causes(component);
    return own.length > 1 || (own.length == 1 && own[0] != component);
  }

  /** Returns whether a shared risk is among the causes of some element. */
  public boolean hasRisks() {
    return components().anyMatch(this::isAtRisk);
  }

  /** Returns whether the answer is no even with everything up. Such a problem has no edges. */
  public boolean isImpossible() {
    return graph.edges() == 0 && targets.length > 0;
  }

  /**
   * Returns the question on some of the edges, with other terminals. It takes time linear in the
   * edges.
   */
  public Problem restrict(int[] edges, int newRoot, int[] newTargets, int limit) {
    Map<Integer, Integer> renumbered = new HashMap<>();
    IntList components = new IntList();
    IntUnaryOperator number =
        vertex -> {
          Integer known = renumbered.putIfAbsent(vertex, components.size());
          if (known != null) {
            return known;
          }
          components.add(vertexComponent[vertex]);
          return components.size() - 1;
        };
    int keptRoot = number.applyAsInt(newRoot);
    Graph.Builder kept = new Graph.Builder();
    for (int e : edges) {
      kept.add(number.applyAsInt(graph.from(e)), number.applyAsInt(graph.to(e)), graph.oneWay(e));
    }
    int[] keptTargets = Arrays.stream(newTargets).map(number).toArray();
    return new Problem(
        kept.build(components.size()),
        components.toArray(),
        Arrays.stream(edges).map(e -> edgeComponent[e]).toArray(),
        causes,
        keptRoot,
        keptTargets,
        limit);
  }

  /** Returns the question on the edges between some vertices, which hold the terminals. */
  public Problem deletingAllBut(BitSet vertices) {
    int[] edges =
        IntStream.range(0, graph.edges())
            .filter(e -> vertices.get(graph.from(e)) && vertices.get(graph.to(e)))
            .toArray();
    return restrict(edges, root, targets, hopLimit);
  }

  /**
   * Returns the question with the other vertices merged into ones that never fail. The given
   * vertices hold the terminals, and {@code merged} maps them to themselves and the ends of any
   * other edge to one vertex.
   */
  public Problem contractingAllBut(BitSet vertices, int[] merged) {
    Graph.Builder minor = new Graph.Builder();
    IntList links = new IntList();
    for (int e = 0; e < graph.edges(); e++) {
      if (merged[graph.from(e)] != merged[graph.to(e)]) {
        minor.add(merged[graph.from(e)], merged[graph.to(e)], graph.oneWay(e));
        links.add(edgeComponent[e]);
      }
    }
    int[] components = new int[vertexComponent.length];
    Arrays.setAll(components, v -> vertices.get(v) ? vertexComponent[v] : NONE);
    return new Problem(
            minor.build(components.length),
            components,
            links.toArray(),
            causes,
            root,
            targets,
            hopLimit)
        .restrict(IntStream.range(0, links.size()).toArray(), root, targets, hopLimit);
  }

  /** Returns the question without the edges that no path can use. */
  public Problem pruned() {
    return Pruning.prune(this);
  }

  /** Returns the question on the same graph with some components taken as always up. */
  public Problem assumingUp(BitSet components) {
    int[][] fewer = causes.clone();
    for (int id = 0; id < fewer.length; id++) {
      IntList kept = new IntList();
      for (int cause : fewer[id]) {
        if (!components.get(cause)) {
          kept.add(cause);
        }
      }
      fewer[id] = kept.size() == fewer[id].length ? fewer[id] : kept.toArray();
    }
    return new Problem(graph, vertexComponent, edgeComponent, fewer, root, targets, hopLimit);
  }

  /** Returns the question as if each element that can fail did so alone, by its own component. */
  public Problem withoutRisks() {
    int[][] own = causes.clone();
    for (int id = 0; id < own.length; id++) {
      own[id] = isAtRisk(id) ? new int[] {id} : own[id];
    }
    return new Problem(graph, vertexComponent, edgeComponent, own, root, targets, hopLimit);
  }

  static Problem impossible(int[][] causes) {
    return new Problem(
        new Graph.Builder().build(2),
        new int[] {NONE, NONE},
        new int[0],
        causes,
        0,
        new int[] {1},
        NO_LIMIT);
  }

  /** Returns the components of the elements that are left. */
  public IntStream components() {
    return IntStream.concat(Arrays.stream(vertexComponent), Arrays.stream(edgeComponent))
        .filter(id -> id != NONE);
  }

  /** Returns the causes of all elements, some of them more than once. */
  public IntStream variables() {
    return components().flatMap(id -> Arrays.stream(causes[id]));
  }

  /** Returns the hops from the root to each vertex, over the elements that cannot fail. */
  public int[] perfectHops() {
    Graph.Builder sure = new Graph.Builder();
    for (int e = 0; e < graph.edges(); e++) {
      if (!edgeFails(e) && !vertexFails(graph.from(e)) && !vertexFails(graph.to(e))) {
        sure.add(graph.from(e), graph.to(e), graph.oneWay(e));
      }
    }
    return sure.build(graph.vertices()).hopsFrom(root);
  }

  /** Returns the question with fewer targets. */
  public Problem withTargets(int[] fewer) {
    return new Problem(graph, vertexComponent, edgeComponent, causes, root, fewer, hopLimit);
  }

  /** Returns whether the answer is yes even with every variable down. */
  public boolean isCertain() {
    int[] hops = perfectHops();
    int most = Math.min(hopLimit, graph.vertices());
    return !vertexFails(root) && Arrays.stream(targets).allMatch(target -> hops[target] <= most);
  }

  /** Returns the mean chance that a variable takes its less likely state. */
  public double meanFailureProbability(Probabilities point) {
    return variables().mapToDouble(id -> Math.min(point.p(id), point.q(id))).average().orElse(0);
  }
}
