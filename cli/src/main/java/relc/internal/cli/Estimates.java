package relc.internal.cli;

import java.util.Map;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Unit;
import relc.internal.sampling.Interval;
import relc.internal.simulate.Estimate;

/** Estimates as JSON and as text, wherever they appear. */
final class Estimates {
  private Estimates() {}

  static Map<String, Object> json(Interval interval) {
    return Json.object("value", interval.value(), "low", interval.low(), "high", interval.high());
  }

  static Map<String, Object> json(Measure measure, Estimate estimate) {
    Map<String, Object> json = json(estimate.interval());
    Interval complement = estimate.complement();
    if (estimate.reason() != null) {
      json.put("reason", estimate.reason());
    }
    if (complement != null) {
      json.putAll(
          Json.object(
              "complement",
              complement.value(),
              "complement_low",
              complement.low(),
              "complement_high",
              complement.high()));
    }
    if (measure.unit() == Unit.HOPS && !measure.isTotal() && measure.event().isConnection()) {
      json.put("distribution", estimate.distribution());
    }
    json.putAll(Json.object("method", estimate.method(), "samples", estimate.samples()));
    return json;
  }
}
