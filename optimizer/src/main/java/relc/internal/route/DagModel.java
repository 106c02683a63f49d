package relc.internal.route;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Scope;
import relc.internal.model.Uncertain;
import relc.internal.quantity.UnicastDelivery;
import relc.internal.routing.Forwarding;

/**
 * Makes the model of a routing DAG: the built nodes, the chosen links made one-way, and a measure a
 * node.
 */
final class DagModel {
  private DagModel() {}

  static Model of(Model model, int sink, Topology topology, Forwarding metric) {
    Network network = model.network();
    List<Component.Node> nodes = new ArrayList<>();
    int[] ids = new int[network.nodes().size()];
    for (int node = 0; node < ids.length; node++) {
      ids[node] = nodes.size();
      if (!network.nodes().get(node).isCandidate()) {
        nodes.add(network.nodes().get(node));
      }
    }
    Set<String> names =
        nodes.stream().map(Component.Node::name).collect(Collectors.toCollection(HashSet::new));
    List<Component.Link> links = new ArrayList<>();
    for (Mesh.Arc arc :
        topology.order().stream()
            .flatMap(node -> topology.arcs(node).stream())
            .sorted(Comparator.comparingInt(Mesh.Arc::link))
            .toList()) {
      Component.Link link = network.links().get(arc.link());
      links.add(
          new Component.Link(
              unused(name(network, link, arc), names),
              ids[arc.from()],
              ids[arc.to()],
              true,
              link.failure(),
              link.length(),
              link.capacity(),
              link.buildCost(),
              link.data(),
              link.origin()));
    }
    Quantity quantity = metric == Forwarding.URF ? UnicastDelivery.URF : UnicastDelivery.RRURF;
    List<Measure> measures = new ArrayList<>();
    for (int id = 0; id < nodes.size(); id++) {
      if (id != ids[sink]) {
        Component.Node node = nodes.get(id);
        Event event = new Event.Connected(List.of(id, ids[sink]), OptionalInt.empty());
        measures.add(
            new Measure(
                node.name(), event, quantity, OptionalDouble.empty(), Scope.ONE, node.origin()));
      }
    }
    return new Model(
        model.source(),
        model.title(),
        new Network(nodes, links, List.of()),
        Map.of(),
        List.copyOf(measures),
        List.of(),
        List.of(),
        model.wireless(),
        Uncertain.NOTHING,
        List.of());
  }

  /** A name that the user gave stays, and one that was made from the ends is made anew. */
  private static String name(Network network, Component.Link link, Mesh.Arc arc) {
    String from = network.component(arc.from()).name();
    String to = network.component(arc.to()).name();
    return Stream.of(from + "--" + to, to + "--" + from, from + "->" + to)
            .anyMatch(link.name()::startsWith)
        ? from + "->" + to
        : link.name();
  }

  private static String unused(String stem, Set<String> names) {
    String name = stem;
    for (int ordinal = 2; !names.add(name); ordinal++) {
      name = stem + "/" + ordinal;
    }
    return name;
  }
}
