package relc.internal.zone;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import relc.internal.graph.Blocks;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Network;

/**
 * The protection zones through which alone each node is supplied while the ties are open: its
 * dominators. With two-way links they are the cut vertices of the graph of zones, found in linear
 * time. With one-way links each zone takes a search.
 */
public final class Supply {
  private final Zones zones;
  private final Network network;
  private final IntPredicate counted;

  /** With two-way links, by zone: the nearest counted zone that dominates it. */
  private final int[] above;

  /** With one-way links, by node. */
  private final Map<Integer, IntList> listed = new HashMap<>();

  /** Takes the zones that are of interest. */
  public Supply(Zones zones, Event event, IntPredicate counted) {
    this.zones = zones;
    this.counted = counted;
    network = zones.network();
    above = new int[zones.variables() + 1];
    Arrays.fill(above, Zones.NONE);
    List<Integer> sources = sources(event);
    if (network.isTwoWay()) {
      fromBlocks(sources);
    } else {
      fromSearches(sources, first(event).filter(Event.Served.class::isInstance).isPresent());
    }
  }

  /** Returns an event's gateways or first terminal, which are those of its first connection. */
  public static List<Integer> sources(Event event) {
    return first(event)
        .map(
            part ->
                part instanceof Event.Served served
                    ? served.gateways()
                    : part instanceof Event.Flow flow
                        ? flow.from()
                        : part.terminals().stream().limit(1).toList())
        .orElse(List.of());
  }

  private static Optional<Event> first(Event event) {
    return event
        .all()
        .map(part -> part instanceof Event.Within within ? within.connection() : part)
        .filter(part -> part.parts().isEmpty() && !part.terminals().isEmpty())
        .findFirst();
  }

  /** Returns the counted zones, other than its own, that a node is not supplied without. */
  public IntStream dominators(int node) {
    IntList known = listed.get(node);
    return known != null
        ? IntStream.of(known.toArray())
        : IntStream.iterate(
            above[zones.protection(node)], zone -> zone != Zones.NONE, zone -> above[zone]);
  }

  private void fromBlocks(List<Integer> sources) {
    int hub = zones.variables();
    Graph graph = wiring(zones::protection, hub, sources, false);
    List<Blocks.Block> blocks = Blocks.from(graph, hub);
    for (int i = blocks.size() - 1; i >= 0; i--) {
      int entry = blocks.get(i).entry();
      int nearest = entry != hub && counted.test(entry) ? entry : above[entry];
      for (int edge : blocks.get(i).edges()) {
        for (int zone : new int[] {graph.from(edge), graph.to(edge)}) {
          above[zone] = zone == entry ? above[zone] : nearest;
        }
      }
    }
  }

  private void fromSearches(List<Integer> sources, boolean backward) {
    int hub = zones.members();
    int[] all = wiring(id -> id, hub, sources, backward).hopsFrom(hub);
    for (int zone : IntStream.range(network.size(), zones.variables()).filter(counted).toArray()) {
      int[] left =
          wiring(id -> zones.protection(id) == zone ? Zones.NONE : id, hub, sources, backward)
              .hopsFrom(hub);
      for (int node = 0; node < network.nodes().size(); node++) {
        if (all[node] < Graph.UNREACHED
            && left[node] == Graph.UNREACHED
            && zones.protection(node) != zone) {
          listed.computeIfAbsent(node, any -> new IntList()).add(zone);
        }
      }
    }
  }

  /** Joins the vertex of each closed link to those of its ends, and a hub to the sources. */
  private Graph wiring(IntUnaryOperator vertex, int hub, List<Integer> sources, boolean backward) {
    Graph.Builder graph = new Graph.Builder();
    for (int source : sources) {
      join(hub, place(source, vertex), false, graph);
    }
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      int middle = place(network.linkId(i), vertex);
      join(place(backward ? link.to() : link.from(), vertex), middle, link.oneWay(), graph);
      join(middle, place(backward ? link.from() : link.to(), vertex), link.oneWay(), graph);
    }
    return graph.build(hub + 1);
  }

  private int place(int id, IntUnaryOperator vertex) {
    return zones.isTie(id) || network.component(id).isCandidate()
        ? Zones.NONE
        : vertex.applyAsInt(id);
  }

  private static void join(int from, int to, boolean oneWay, Graph.Builder graph) {
    if (from != to && from != Zones.NONE && to != Zones.NONE) {
      graph.add(from, to, oneWay);
    }
  }
}
