package relc.internal.resolve;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.Diagnostics;

/**
 * Notes flows that are asked for together and could overload a link, since each has it to itself.
 */
final class SharedCapacity {
  /** Rows beyond these are not looked at, since each takes a pass over the network. */
  private static final int MOST_ROWS = 50;

  private SharedCapacity() {}

  static void note(Network network, Measure measure, Diagnostics diagnostics) {
    long flows = measure.event().all().filter(Event.Flow.class::isInstance).count();
    if (flows * measure.scope().size() < 2) {
      return;
    }
    Event rows = new Event.AtLeast(2, measure.rows().limit(MOST_ROWS).map(Measure::event).toList());
    // By link, the share of its capacity that an event may need.
    Map<Integer, Double> loads = rows.dag().fold((event, parts) -> loads(network, event, parts));
    loads.values().removeIf(load -> !(load > 1 + 1e-9));
    if (!loads.isEmpty()) {
      String link = network.component(Collections.min(loads.keySet())).describe();
      diagnostics.note(
          measure.origin(),
          "the flows of '%s' do not share capacity: each has all of %s, which may not carry them at once"
              .formatted(measure.name(), link));
    }
  }

  private static Map<Integer, Double> loads(
      Network network, Event event, List<Map<Integer, Double>> parts) {
    Map<Integer, Double> own =
        event instanceof Event.Flow flow ? loads(network, flow) : new TreeMap<>();
    boolean together = event instanceof Event.AtLeast gate && gate.count() > 1;
    for (Map<Integer, Double> part : parts) {
      part.forEach((link, load) -> own.merge(link, load, together ? Double::sum : Math::max));
    }
    return own;
  }

  private static Map<Integer, Double> loads(Network network, Event.Flow flow) {
    Map<Integer, Double> loads = new TreeMap<>();
    Event ends = new Event.Served(flow.from(), flow.to(), OptionalInt.empty());
    Problem.ofEach(network, ends, Role.asBuilt(network))
        .components()
        .filter(
            id -> id >= network.linkId(0) && id < network.riskId(0) && flow.capacities().of(id) > 0)
        .forEach(id -> loads.put(id, Math.min(1, flow.amount() / flow.capacities().of(id))));
    return loads;
  }
}
