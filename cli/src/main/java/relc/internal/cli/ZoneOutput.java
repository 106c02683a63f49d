package relc.internal.cli;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.source.Suggestions;
import relc.internal.zone.Zones;

/** The devices and zones of a network, as {@code check} lists them. */
final class ZoneOutput {
  private static final int MOST_ZONES = 30;

  private ZoneOutput() {}

  /** Returns "4 breakers, 2 ties". */
  static String devices(Network network) {
    Map<Component.Device.Kind, Integer> counts = new TreeMap<>();
    built(network).forEach(device -> counts.merge(device.kind(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(kind -> Numbers.count(kind.getValue(), kind.getKey().word()))
        .collect(Collectors.joining(", "));
  }

  private static Stream<Component.Device> built(Network network) {
    return network.devices().stream().filter(device -> !device.isCandidate());
  }

  /** Lists each isolation zone under the number of its protection zone. */
  static void describe(Output out, Network network) {
    Zones zones = Zones.of(network);
    List<List<Integer>> isolated =
        zones.contents().entrySet().stream()
            .filter(zone -> !zones.isProtection(zone.getKey()))
            .map(Map.Entry::getValue)
            .filter(members -> !network.component(members.get(0)).isCandidate())
            .sorted(Comparator.comparing(members -> zones.protection(members.get(0))))
            .toList();
    out.json("devices", built(network).map(Component::name).toList());
    Output.Table table = out.list("zones");
    Map<Integer, Integer> numbers = new HashMap<>();
    int shown = out.shown(isolated.size(), MOST_ZONES);
    for (int i = 0; i < shown; i++) {
      List<Integer> members = isolated.get(i);
      int protection =
          numbers.computeIfAbsent(zones.protection(members.get(0)), any -> numbers.size() + 1);
      List<String> nodes = names(network, members, true);
      List<String> links = names(network, members, false);
      table
          .add()
          .field("protection_zone", protection, "protection zone", Integer.toString(protection))
          .field("isolation_zone", i + 1, "isolation zone", Integer.toString(i + 1))
          .field("nodes", nodes, "nodes", Suggestions.list(nodes))
          .field(
              "links",
              links,
              "links",
              Suggestions.list(links) + (zones.isTie(members.get(0)) ? " (tie)" : ""));
    }
    if (shown < isolated.size()) {
      table.append(
          "Not shown: "
              + Numbers.count(isolated.size() - shown, "isolation zone")
              + ". --json has them all.");
    }
  }

  private static List<String> names(Network network, List<Integer> ids, boolean nodes) {
    return ids.stream()
        .filter(id -> (id < network.linkId(0)) == nodes)
        .map(id -> network.component(id).name())
        .toList();
  }
}
