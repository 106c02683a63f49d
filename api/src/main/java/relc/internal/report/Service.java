package relc.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.backend.Causes;
import relc.internal.backend.Role;
import relc.internal.json.Json;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.zone.Supply;
import relc.internal.zone.Zones;

/**
 * The data from which the page finds who is cut off without a component. The script searches the
 * graph at each click, so their size is linear where a table of the answers would be quadratic.
 */
final class Service {
  /** A click takes a search for each origin, and the page a few bytes for each row. */
  private static final long MOST_VISITS = 20_000_000;

  private static final int MOST_ROWS = 50_000;

  /** One search: from some nodes, with or against one-way links, within so many hops unless 0. */
  private record Origin(List<Integer> nodes, boolean backward, int hops) {}

  private Service() {}

  /** Returns what is absent, and the zones. */
  static Map<String, Object> ofNetwork(Network network) {
    Zones zones = Zones.of(network);
    Causes causes =
        new Causes(
            network,
            Event.none(),
            id ->
                network.component(id).isCandidate()
                        || (network.component(id).failure() instanceof Failure.Fixed fixed
                            && fixed.p() == 0)
                    ? Role.DOWN
                    : Role.UP);
    Map<String, Object> data =
        Json.object(
            "absent",
            IntStream.range(0, network.riskId(0)).filter(causes::isDown).boxed().toList());
    data.put("isolation", IntStream.range(0, zones.members()).mapToObj(zones::isolation).toList());
    data.put(
        "protection", IntStream.range(0, zones.members()).mapToObj(zones::protection).toList());
    data.put(
        "trips",
        IntStream.range(0, zones.members())
            .mapToObj(id -> zones.trips(id) ? "1" : "0")
            .collect(Collectors.joining()));
    data.put(
        "oneWay",
        network.links().stream()
            .map(link -> link.oneWay() ? "1" : "0")
            .collect(Collectors.joining()));
    data.put("ties", IntStream.range(0, zones.members()).filter(zones::isTie).boxed().toList());
    return data;
  }

  /** Returns the question of which of some nodes are parted from most of the others. */
  static Map<String, Object> amongThemselves(List<Integer> nodes, boolean whole) {
    return Json.object("members", nodes, "whole", whole);
  }

  /** Returns who must reach whom. It is "whole" if the measure asks for no more than that. */
  static Map<String, Object> of(Network network, Measure measure) {
    Family family = measure.members().orElse(null);
    Event event =
        measure.event() instanceof Event.Within within ? within.connection() : measure.event();
    boolean whole = measure.event().isConnection();
    Zones zones = Zones.of(network);
    boolean symmetric = zones.isSymmetric() && event.hops().isEmpty() && network.isTwoWay();
    List<Integer> all = IntStream.range(0, network.nodes().size()).boxed().toList();
    if (family == null
        && symmetric
        && event instanceof Event.Connected
        && event.terminals().size() > 2) {
      return amongThemselves(event.terminals(), whole);
    }
    boolean pairs = family != null && family.heading().kind() != Family.Kind.NODES;
    // All rows of availability(n, hub) share one search from the hub.
    boolean turned =
        !pairs
            && zones.isSymmetric()
            && event instanceof Event.Connected
            && event.terminals().size() == 2
            && event.terminals().get(0) < 0;
    Map<Origin, List<Object>> searches = new LinkedHashMap<>();
    boolean many = measure.scope().size() > MOST_ROWS;
    for (int row = 0; row < measure.scope().size() && !many; row++) {
      Event own = family == null ? event : family.bind(event, row);
      List<Integer> sources = turned ? own.terminals().subList(1, 2) : Supply.sources(own);
      List<Integer> targets =
          turned
              ? own.terminals().subList(0, 1)
              : own.isConnection()
                  ? own.terminals()
                      .subList(
                          own instanceof Event.Connected && own.terminals().size() > 1 ? 1 : 0,
                          own.terminals().size())
                  : family == null ? all : List.of(family.second(row));
      Origin origin =
          new Origin(
              sources,
              own.isConnection() && (turned || own instanceof Event.Served),
              own.hops().orElse(0));
      List<Object> rows = searches.computeIfAbsent(origin, any -> new ArrayList<>());
      for (int target : targets) {
        rows.add(
            measure.scope().weight(row) == 1
                ? target
                : List.of(target, measure.scope().weight(row)));
      }
      many = sources.isEmpty() || (long) searches.size() * network.size() > MOST_VISITS;
    }
    boolean everyPair =
        family != null
            && symmetric
            && family.heading().kind() == Family.Kind.PAIRS
            && Set.copyOf(event.terminals()).equals(Set.of(Family.FIRST, Family.SECOND));
    if (many || everyPair) {
      return amongThemselves(
          family == null
              ? all
              : IntStream.range(0, family.size())
                  .flatMap(row -> IntStream.of(family.first(row), family.second(row)))
                  .distinct()
                  .boxed()
                  .toList(),
          whole && everyPair);
    }
    List<Object> listed = new ArrayList<>();
    searches.forEach(
        (origin, rows) -> listed.add(List.of(origin.nodes, origin.backward, origin.hops, rows)));
    return Json.object(
        "searches",
        listed,
        "whole",
        whole,
        "weight",
        family == null ? "" : family.heading().weight());
  }
}
