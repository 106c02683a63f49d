package relc.internal.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.measure.Measures;
import relc.internal.measure.RoutingValues;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.routing.Delivery;

/**
 * What {@code eval} adds to a routing measure. The lists go by node id, and are empty unless they
 * were asked for.
 */
record RoutingOutput(
    Network network,
    Measure measure,
    Optional<Value.Bounds> range,
    List<Delivery> values,
    List<Value.Bounds> ranges) {
  static RoutingOutput of(
      Measures measures,
      Model model,
      Measure measure,
      boolean perNode,
      @Nullable Double uncertainty) {
    RoutingValues routing = new RoutingValues(measures, model, measure);
    return new RoutingOutput(
        model.network(),
        measure,
        Optional.ofNullable(uncertainty).map(routing::bounds),
        perNode ? routing.perNode() : List.of(),
        perNode && uncertainty != null ? routing.perNodeBounds(uncertainty) : List.of());
  }

  Map<String, Object> json() {
    Map<String, Object> json = Json.object();
    range.ifPresent(bounds -> json.put("range", json(bounds)));
    Map<String, Object> nodes = Json.object();
    for (int node : shown()) {
      Map<String, Object> entry =
          Json.object(
              "value", values.get(node).value(), "complement", values.get(node).complement());
      if (!ranges.isEmpty()) {
        entry.put("range", json(ranges.get(node)));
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
  String text() {
    if (values.isEmpty()) {
      return "";
    }
    Table table =
        new Table(
            measure.name() + (measure.kind() == Measure.Kind.FPP ? " to" : " from"),
            "value",
            "range");
    for (int node : shown()) {
      Delivery value = values.get(node);
      table.row(
          network.component(node).name(),
          Numbers.probability(value.value(), value.complement()),
          ranges.isEmpty() ? "" : text(ranges.get(node)));
    }
    return "\n" + table;
  }

  static String text(Value.Bounds bounds) {
    return Numbers.significant(bounds.low(), 6) + " to " + Numbers.significant(bounds.high(), 6);
  }

  private int[] shown() {
    return IntStream.range(0, values.size())
        .filter(node -> !network.component(node).isCandidate())
        .toArray();
  }
}
