package relc.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.routing.Delivery;
import relc.internal.routing.Forwarding;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;

/**
 * A loop-free routing DAG toward a sink. Candidates are no part of it.
 *
 * @param routes those of the sink and of each node that reaches it, in the order of the network
 * @param unreachable the names of the nodes without a route
 * @param late how many of those have a path to the sink, but did not join in URF-DT's rounds
 * @param model the DAG, with a measure for each node but the sink, under the node's name
 */
public record Routes(
    String sink,
    Forwarding metric,
    List<Route> routes,
    List<String> unreachable,
    int late,
    Model model) {
  /**
   * One node's part.
   *
   * @param hops the links on its longest route
   * @param minHops the links on its shortest route
   * @param parents the nodes that it sends to, the best first
   */
  public record Route(
      String node, Delivery urf, Delivery rrurf, int hops, int minHops, List<String> parents) {
    public Delivery value(Forwarding metric) {
      return metric == Forwarding.URF ? urf : rrurf;
    }
  }

  /**
   * Builds the routes. URF-GG takes d^4 steps for a node of d links, and so does URF-DT for each of
   * its hop counts.
   */
  public static Routes build(Model model, String sinkName, RouteOptions options, Job job) {
    model.wireless().requireClosedForm();
    List<String> names = model.network().nodes().stream().map(Component.Node::name).toList();
    if (!names.contains(sinkName)) {
      throw new InputException(
          null,
          model.source().name() + " has no node '" + sinkName + "'",
          Suggestions.hint(sinkName, names, "nodes"));
    }
    Mesh mesh = new Mesh(model.network(), names.indexOf(sinkName));
    Topology topology =
        switch (options.algorithm()) {
          case MINHOP -> MinHop.build(mesh, options.metric(), job);
          case URF_DT -> new DelayedThresholds(mesh, options, job).build();
          case URF_GG -> GlobalGreedy.build(mesh, options.metric(), job);
        };
    int[] possible = mesh.hops(mesh::out);
    int[] unrouted =
        IntStream.range(0, mesh.nodes())
            .filter(
                node -> !topology.hasJoined(node) && !model.network().component(node).isCandidate())
            .toArray();
    return new Routes(
        sinkName,
        options.metric(),
        routes(mesh, topology, options.metric(), names, job),
        Arrays.stream(unrouted).mapToObj(names::get).toList(),
        (int) Arrays.stream(unrouted).filter(node -> possible[node] != Graph.UNREACHED).count(),
        DagModel.of(model, mesh.sink(), topology, options.metric()));
  }

  private static List<Route> routes(
      Mesh mesh, Topology topology, Forwarding metric, List<String> names, Job job) {
    Topology urf = new Topology(mesh, Forwarding.URF);
    Topology rrurf = new Topology(mesh, Forwarding.RRURF);
    int[] longest = new int[mesh.nodes()];
    for (int node : topology.order()) {
      job.check();
      // In the order of the links, as the model has them, so that it gives the same last digits.
      List<Mesh.Arc> arcs =
          topology.arcs(node).stream().sorted(Comparator.comparingInt(Mesh.Arc::link)).toList();
      urf.join(node, urf.using(arcs));
      rrurf.join(node, rrurf.using(arcs));
      longest[node] = 1 + arcs.stream().mapToInt(arc -> longest[arc.to()]).max().orElseThrow();
    }
    int[] shortest = mesh.hops(topology::arcs);
    Topology chosen = metric == Forwarding.URF ? urf : rrurf;
    Comparator<Integer> bestFirst = Comparator.comparing(chosen::value, Comparator.reverseOrder());
    List<Route> routes = new ArrayList<>();
    for (int node = 0; node < mesh.nodes(); node++) {
      if (topology.hasJoined(node)) {
        Stream<Integer> next = chosen.arcs(node).stream().map(Mesh.Arc::to).distinct();
        List<String> parents = next.sorted(bestFirst).map(names::get).toList();
        routes.add(
            new Route(
                names.get(node),
                urf.value(node),
                rrurf.value(node),
                longest[node],
                shortest[node],
                parents));
      }
    }
    return List.copyOf(routes);
  }

  /** Returns the routes without the sink's. */
  public List<Route> senders() {
    return routes.stream().filter(route -> !route.node.equals(sink)).toList();
  }

  /** Returns the mean of the metric over the senders, or NaN if there is none. */
  public double mean() {
    return senders().stream()
        .mapToDouble(route -> route.value(metric).value())
        .average()
        .orElse(Double.NaN);
  }
}
