package relc.internal.cli;

import java.util.Map;
import java.util.TreeMap;
import relc.internal.backend.Value;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Unit;

/** The JSON of a network and of a measure's value, wherever they appear. */
final class ValueJson {
  private ValueJson() {}

  static Map<String, Object> network(Network network) {
    return Json.object("nodes", network.nodes().size(), "links", network.links().size());
  }

  static Map<String, Object> value(Measure measure, Value value) {
    Map<String, Object> json = Json.object("value", value.value());
    if (value.reason() != null) {
      json.put("reason", value.reason());
    }
    if (value.complement().isPresent()) {
      json.put("complement", value.complement().getAsDouble());
    }
    if (measure.unit() == Unit.HOPS && !measure.isTotal() && measure.event().isConnection()) {
      json.put("distribution", value.distribution());
    }
    json.putAll(value.details());
    json.put("exact", value.isExact());
    if (!value.isExact()) {
      json.putAll(bounds(value));
    }
    json.put("backend", value.effort().backend());
    json.putAll(new TreeMap<>(value.effort().counts()));
    return json;
  }

  static Map<String, Object> bounds(Value value) {
    Value.Bounds bounds = value.range();
    Map<String, Object> json = Json.object("low", bounds.low(), "high", bounds.high());
    if (value.complement().isPresent()) {
      json.putAll(
          Json.object(
              "complement_low",
              bounds.complementLow(),
              "complement_high",
              bounds.complementHigh()));
    }
    return json;
  }
}
