package relc.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jspecify.annotations.Nullable;

/**
 * The fixed routes of a network as it is built: the shortest, or the pair of least total length
 * that shares least (Suurballe, 1974). Each takes two searches. Safe for all threads.
 */
public final class RouteMap {
  /**
   * Lengths become whole numbers that add up to this, so that no rounding makes a reduced cost
   * negative.
   */
  private static final double STEPS = 0x1p36;

  /** What a second route must keep apart from the first, if there is one. */
  public enum Protection {
    NONE,
    NODES,
    LINKS
  }

  /** The ids of a route's nodes and links, in order. */
  public record Route(List<Integer> nodes, List<Integer> links) {}

  public final Protection protection;
  public final Metric lengths;
  private final Network network;
  private volatile @Nullable RouteMap latest;
  private final Map<List<List<Integer>>, List<Route>> known = new ConcurrentHashMap<>();

  /**
   * Component c is entered at 3c and left at 3c + 1. A second route passes it by 3c + 2, at a
   * price.
   */
  private final SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> gates =
      new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);

  public RouteMap(Network network, Metric lengths, Protection protection) {
    this.network = network;
    this.lengths = lengths;
    this.protection = protection;
    double total =
        IntStream.range(network.linkId(0), network.riskId(0)).mapToDouble(lengths::of).sum();
    for (int id = 0; id < network.riskId(0); id++) {
      Component component = network.component(id);
      IntStream.range(3 * id, 3 * id + 3).forEach(gates::addVertex);
      if (component.isCandidate()) {
        continue;
      }
      double length =
          component instanceof Component.Link
              ? 1 + Math.rint(total > 0 ? lengths.of(id) / total * STEPS : 0)
              : 0;
      join(gates, 3 * id, 3 * id + 1, length);
      boolean mayShare = component instanceof Component.Node && protection == Protection.LINKS;
      join(gates, 3 * id, 3 * id + 2, length + (mayShare ? 0 : 4 * STEPS));
      join(gates, 3 * id + 2, 3 * id + 1, 0);
      if (component instanceof Component.Link link) {
        attach(id, link.from(), link.to());
      }
      if (component instanceof Component.Link link && !link.oneWay()) {
        attach(id, link.to(), link.from());
      }
    }
  }

  /** Returns the routes of a network with the same components, of which others may be built. */
  public RouteMap in(Network other) {
    RouteMap last = latest;
    if (hasSameCandidates(other)) {
      return this;
    }
    if (last == null || !last.hasSameCandidates(other)) {
      last = new RouteMap(other, lengths, protection);
      latest = last;
    }
    return last;
  }

  @SuppressWarnings("ReferenceEquality") // The usual case, for each row of a family.
  private boolean hasSameCandidates(Network other) {
    return other == network
        || IntStream.range(0, network.riskId(0))
            .allMatch(
                id -> network.component(id).isCandidate() == other.component(id).isCandidate());
  }

  private void attach(int link, int tail, int head) {
    joinTwice(gates, 3 * tail + 1, 3 * link, 0);
    joinTwice(gates, 3 * link + 1, 3 * head, 0);
  }

  /** Both routes may take one step, the second at a price. */
  private static void joinTwice(
      Graph<Integer, DefaultWeightedEdge> graph, int from, int to, double price) {
    int aside = spare(graph);
    join(graph, from, to, 0);
    join(graph, from, aside, price);
    join(graph, aside, to, 0);
  }

  private static int spare(Graph<Integer, DefaultWeightedEdge> graph) {
    int vertex = -1 - graph.vertexSet().size();
    graph.addVertex(vertex);
    return vertex;
  }

  private static void join(
      Graph<Integer, DefaultWeightedEdge> graph, int from, int to, double length) {
    graph.setEdgeWeight(graph.addEdge(from, to), length);
  }

  /**
   * Returns the routes from any of some nodes to any of some others, the shorter first. There are
   * none between nodes that are apart.
   */
  public List<Route> between(List<Integer> from, List<Integer> to) {
    return known.computeIfAbsent(List.of(from, to), ends -> find(built(from), built(to)));
  }

  private List<Integer> built(List<Integer> ends) {
    return ends.stream()
        .filter(id -> ends.size() == 1 || !network.component(id).isCandidate())
        .toList();
  }

  private List<Route> find(List<Integer> from, List<Integer> to) {
    if (!Collections.disjoint(from, to)) {
      return from.stream()
          .filter(to::contains)
          .limit(protection == Protection.NONE ? 1 : 2)
          .map(both -> new Route(List.of(both), List.of()))
          .toList();
    }
    boolean sets = from.size() != 1 || to.size() != 1;
    Graph<Integer, DefaultWeightedEdge> graph =
        sets ? new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class) : gates;
    if (sets) {
      Graphs.addGraph(graph, gates);
    }
    int source = sets ? spare(graph) : 3 * from.get(0) + 1;
    int sink = sets ? spare(graph) : 3 * to.get(0);
    if (sets) {
      // Less than any link costs, so that of two pairs as long the one with ends apart wins.
      from.forEach(id -> joinTwice(graph, source, 3 * id + 1, 0.25));
      to.forEach(id -> joinTwice(graph, 3 * id, sink, 0.25));
    }
    GraphPath<Integer, DefaultWeightedEdge> shortest =
        DijkstraShortestPath.findPathBetween(graph, source, sink);
    List<GraphPath<Integer, DefaultWeightedEdge>> paths =
        shortest == null
            ? List.of()
            : protection == Protection.NONE
                ? List.of(shortest)
                : new SuurballeKDisjointShortestPaths<>(graph).getPaths(source, sink, 2);
    return paths.stream()
        .map(this::route)
        .sorted(
            Comparator.comparingDouble(
                route -> route.links.stream().mapToDouble(lengths::of).sum()))
        .distinct()
        .toList();
  }

  private Route route(GraphPath<Integer, DefaultWeightedEdge> path) {
    List<Integer> passed =
        path.getVertexList().stream()
            .filter(gate -> gate >= 0)
            .map(gate -> gate / 3)
            .distinct()
            .toList();
    return new Route(
        passed.stream().filter(id -> id < network.linkId(0)).toList(),
        passed.stream().filter(id -> id >= network.linkId(0)).toList());
  }

  /**
   * Returns the components that two routes share though they should not, and the risks that lie
   * over both apart from their ends.
   */
  public List<Integer> shared(List<Route> routes) {
    if (protection == Protection.NONE || routes.isEmpty()) {
      return List.of();
    }
    Set<Integer> first = inner(routes.get(0));
    Set<Integer> second = inner(routes.get(routes.size() - 1));
    List<Integer> shared = new ArrayList<>(new TreeSet<>(first));
    shared.removeIf(
        id -> !second.contains(id) || (protection == Protection.LINKS && id < network.linkId(0)));
    for (int index = 0; index < network.risks().size(); index++) {
      List<Integer> members = network.risks().get(index).members();
      if (!Collections.disjoint(first, members) && !Collections.disjoint(second, members)) {
        shared.add(network.riskId(index));
      }
    }
    return shared;
  }

  /** Returns the components of a route, without its ends. */
  private static Set<Integer> inner(Route route) {
    Set<Integer> inner = new HashSet<>(route.links);
    route.nodes.stream().skip(1).limit(Math.max(0, route.nodes.size() - 2)).forEach(inner::add);
    return inner;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RouteMap that
        && protection == that.protection
        && lengths.equals(that.lengths);
  }

  @Override
  public int hashCode() {
    return Objects.hash(protection, lengths);
  }
}
