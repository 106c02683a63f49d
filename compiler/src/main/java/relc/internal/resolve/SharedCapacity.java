package relc.internal.resolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.graph.Dag;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Metric;
import relc.internal.model.Network;

/**
 * Notes flows that are asked for together and could overload a link, since each has it to itself.
 */
final class SharedCapacity {
  /** Rows beyond these are not looked at, since each takes a pass over the network. */
  private static final int MOST_ROWS = 50;

  private SharedCapacity() {}

  @SuppressWarnings("IdentityHashMapUsage") // A flow that is written twice is asked for twice.
  static void note(Network network, Measure measure, Problems problems) {
    List<Event> flows = measure.event().all().filter(Event.Flow.class::isInstance).toList();
    if ((long) flows.size() * measure.scope().size() < 2) {
      return;
    }
    Dag<Event> dag =
        new Event.AtLeast(2, measure.rows().limit(MOST_ROWS).map(Measure::event).toList()).dag();
    List<BitSet> links = new ArrayList<>();
    Map<Event, Integer> places = new IdentityHashMap<>();
    double[] loads = new double[network.size()];
    for (Event part : dag.nodes) {
      if (part instanceof Event.Flow flow) {
        BitSet own = new BitSet();
        Problem.ofEach(
                network,
                new Event.Served(flow.from(), flow.to(), OptionalInt.empty()),
                Role.withCandidates(network))
            .components()
            .filter(id -> id >= network.linkId(0) && id < network.riskId(0))
            .forEach(own::set);
        own.stream().forEach(id -> loads[id] += Math.min(flow.amount(), flow.capacities().of(id)));
        places.put(flow, links.size());
        links.add(own);
      }
    }
    Metric capacities = ((Event.Flow) flows.get(0)).capacities();
    links.forEach(
        own ->
            IntStream.of(own.stream().toArray())
                .filter(id -> loads[id] <= capacities.of(id))
                .forEach(own::clear));
    BitSet met = new BitSet();
    dag.<BitSet>fold(
        (part, parts) -> {
          BitSet below = new BitSet();
          Optional.ofNullable(places.get(part)).ifPresent(below::set);
          for (BitSet next : parts) {
            if (part instanceof Event.AtLeast gate && gate.count() > 1 && met.isEmpty()) {
              next.stream()
                  .filter(a -> !below.get(a))
                  .forEach(
                      a ->
                          below.stream()
                              .forEach(
                                  b ->
                                      links.get(a).stream()
                                          .filter(links.get(b)::get)
                                          .findFirst()
                                          .ifPresent(met::set)));
            }
            below.or(next);
          }
          return below;
        });
    if (!met.isEmpty()) {
      problems
          .diagnostics()
          .note(
              measure.origin(),
              "the flows of '"
                  + measure.name()
                  + "' do not share capacity: each has all of "
                  + network.component(met.nextSetBit(0)).describe()
                  + ", which may not carry them at once");
    }
  }
}
