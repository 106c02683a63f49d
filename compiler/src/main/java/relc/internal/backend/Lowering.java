package relc.internal.backend;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Network;

/** Turns a network and an event into a {@link Problem}. */
final class Lowering {
  private final Network network;
  private final int[][] causes;
  private final BitSet down;
  private final Graph.Builder graph = new Graph.Builder();
  private final IntList links = new IntList();

  Lowering(Causes known) {
    network = known.network;
    causes = known.lists.clone();
    down = known.down;
  }

  /** Poses a connection in which only what is joined counts, and not by which links. */
  static Problem ofConnection(Network network, Event event, IntFunction<Role> roles) {
    Causes causes = new Causes(network, event, roles);
    return network.hasDevices() && event.hops().isEmpty() && network.isTwoWay()
        ? ZoneGraph.lower(causes, event)
        : new Lowering(causes).lower(event);
  }

  Problem lower(Event event) {
    OptionalInt hops = event.hops();
    int hub = network.nodes().size();
    int limit = hops.isPresent() && hops.getAsInt() < hub ? hops.getAsInt() : Problem.NO_LIMIT;
    if (event instanceof Event.Connected connected) {
      addLinks(false);
      return down.get(connected.source())
          ? Problem.impossible(causes)
          : problem(
              connected.source(),
              connected.terminals().subList(1, connected.terminals().size()),
              limit);
    }
    // Each client reaches a gateway if and only if a hub behind all gateways reaches it backward.
    Event.Served served = (Event.Served) event;
    addLinks(true);
    for (int gateway : served.gateways()) {
      addEdge(hub, gateway, Problem.NONE);
    }
    return problem(hub, served.terminals(), limit == Problem.NO_LIMIT ? limit : limit + 1);
  }

  Problem forHops(Event event) {
    return event instanceof Event.Served served ? toNearest(served) : lower(event);
  }

  /** Makes one vertex of the gateways. Their causes go to their links. */
  private Problem toNearest(Event.Served served) {
    if (served.terminals().size() == 1 && served.gateways().containsAll(served.terminals())) {
      return lower(new Event.Connected(served.terminals(), served.hops()));
    }
    int hub = network.nodes().size();
    Set<Integer> gateways = new HashSet<>(served.gateways());
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      int id = network.linkId(i);
      boolean leaves = gateways.contains(link.from());
      boolean arrives = gateways.contains(link.to());
      if (!down.get(id)
          && !down.get(link.from())
          && !down.get(link.to())
          && !(leaves && (arrives || link.oneWay()))) {
        if (leaves || arrives) {
          causes[id] =
              IntStream.concat(
                      Arrays.stream(causes[id]),
                      Arrays.stream(causes[leaves ? link.from() : link.to()]))
                  .distinct()
                  .toArray();
        }
        addEdge(arrives ? hub : link.to(), leaves ? hub : link.from(), id);
      }
    }
    return problem(hub, served.terminals(), Problem.NO_LIMIT);
  }

  private void addLinks(boolean backward) {
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (!down.get(network.linkId(i)) && !down.get(link.from())) {
        addEdge(
            backward ? link.to() : link.from(),
            backward ? link.from() : link.to(),
            network.linkId(i));
      }
    }
  }

  private void addEdge(int tail, int head, int component) {
    if (!isDown(head) && !isDown(tail)) {
      graph.add(
          tail,
          head,
          component != Problem.NONE && ((Component.Link) network.component(component)).oneWay());
      links.add(component);
    }
  }

  /** The hub has the number after the nodes, which as an id is a link's. */
  private boolean isDown(int vertex) {
    return vertex < network.nodes().size() && down.get(vertex);
  }

  private Problem problem(int root, List<Integer> terminals, int limit) {
    int hub = network.nodes().size();
    int[] vertices = IntStream.rangeClosed(0, hub).toArray();
    vertices[hub] = Problem.NONE;
    int[] targets = terminals.stream().mapToInt(node -> node).toArray();
    return new Problem(
        graph.build(hub + 1), vertices, links.toArray(), causes, root, targets, limit);
  }
}
