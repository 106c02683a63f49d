package relc.internal.resolve;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.Diagnostics;
import relc.internal.zone.Supply;
import relc.internal.zone.Zones;

/** What is rarely meant in a network with devices. */
final class ZoneWarnings {
  private ZoneWarnings() {}

  static void add(Network network, List<Measure> measures, Diagnostics diagnostics) {
    Zones zones = Zones.of(network);
    if (zones.hasTies()) {
      closedLoops(zones, diagnostics);
    }
    if (network.hasDevices()) {
      unclearedFaults(zones, measures, diagnostics);
    }
  }

  private static void closedLoops(Zones zones, Diagnostics diagnostics) {
    List<Component.Link> closing = zones.closingLoops();
    if (!closing.isEmpty()) {
      diagnostics.warning(
          closing.get(0).origin(),
          closing.get(0).describe()
              + (closing.size() == 1
                  ? " closes a loop"
                  : " and " + (closing.size() - 1) + " more close loops")
              + " that no tie opens",
          "if the network is run radially, make one link of each loop a 'tie'");
    }
  }

  /** Where valves alone isolate at once, no fault needs a breaker. */
  private static void unclearedFaults(
      Zones zones, List<Measure> measures, Diagnostics diagnostics) {
    Network network = zones.network();
    boolean breakers =
        network.devices().stream()
            .anyMatch(
                device -> device.kind().protects && device.kind() != Component.Device.Kind.TIE);
    BitSet sources = new BitSet();
    measures.stream()
        .flatMap(measure -> Supply.sources(measure.event()).stream())
        .filter(node -> node >= 0)
        .forEach(sources::set);
    Map<Integer, Integer> supplying = new HashMap<>();
    sources.stream().forEach(node -> supplying.putIfAbsent(zones.protection(node), node));
    int[] uncleared =
        IntStream.range(0, zones.members())
            .filter(id -> !sources.get(id) && supplying.containsKey(zones.protection(id)))
            .filter(id -> zones.trips(id) || (breakers && network.component(id).canFail()))
            .toArray();
    if (uncleared.length > 0) {
      Component first = network.component(uncleared[0]);
      diagnostics.warning(
          first.origin(),
          "no breaker or fuse clears a fault of %s%s, so it takes down the supply at '%s'"
              .formatted(
                  first.describe(),
                  uncleared.length > 1 ? " or of " + (uncleared.length - 1) + " more" : "",
                  network
                      .component(supplying.getOrDefault(zones.protection(uncleared[0]), 0))
                      .name()),
          "put a 'breaker' on each link that leaves the supply");
    }
  }
}
