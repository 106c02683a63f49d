package relc.internal.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.quantity.RoutingValues;
import relc.internal.routing.Delivery;

/** What {@code eval} adds to a routing measure. */
final class RoutingOutput {
  private RoutingOutput() {}

  static Map<String, Object> json(Network network, RoutingValues routing) {
    List<Delivery> values = routing.values();
    Map<String, Object> json = Json.object();
    routing.range().ifPresent(bounds -> json.put("range", json(bounds)));
    Map<String, Object> nodes = Json.object();
    for (int node : shown(network, values)) {
      Map<String, Object> entry =
          Json.object(
              "value", values.get(node).value(), "complement", values.get(node).complement());
      if (!routing.ranges().isEmpty()) {
        entry.put("range", json(routing.ranges().get(node)));
      }
      nodes.put(network.component(node).name(), entry);
    }
    if (!values.isEmpty()) {
      json.put("per_node", nodes);
    }
    return json;
  }

  private static Map<String, Object> json(Value.Bounds bounds) {
    return Json.object("low", bounds.low(), "high", bounds.high());
  }

  /** Returns the table of the nodes' values, after an empty line, or nothing. */
  static String text(Network network, Measure measure, RoutingValues routing) {
    List<Delivery> values = routing.values();
    if (values.isEmpty()) {
      return "";
    }
    Table table = new Table(measure.name() + " " + routing.direction(), "value", "range");
    for (int node : shown(network, values)) {
      Delivery value = values.get(node);
      table.row(
          network.component(node).name(),
          Numbers.probability(value.value(), value.complement()),
          routing.ranges().isEmpty() ? "" : text(routing.ranges().get(node)));
    }
    return "\n" + table;
  }

  static String text(Value.Bounds bounds) {
    return Numbers.significant(bounds.low(), 6) + " to " + Numbers.significant(bounds.high(), 6);
  }

  private static int[] shown(Network network, List<Delivery> values) {
    return IntStream.range(0, values.size())
        .filter(node -> !network.component(node).isCandidate())
        .toArray();
  }
}
