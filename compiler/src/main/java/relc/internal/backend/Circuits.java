package relc.internal.backend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.graph.Dag;
import relc.internal.model.Event;
import relc.internal.model.Network;
import relc.internal.model.RouteMap;

/** Turns a network and any event into a {@link Circuit}. */
public final class Circuits {
  private static final Circuit NEVER = new Circuit.Gate(1, List.of());

  private final Network network;
  private final Causes causes;

  private Circuits(Causes causes) {
    this.causes = causes;
    network = causes.network;
  }

  public static Circuit of(Network network, Event event, IntFunction<Role> roles) {
    return event.isConnection()
        ? new Circuit.Reach(Problem.of(network, event, roles))
        : new Circuits(new Causes(network, event, roles)).of(event.dag());
  }

  private Circuit of(Dag<Event> events) {
    Map<Event, Circuit> leaves = new HashMap<>();
    return events.fold(
        (event, parts) ->
            event instanceof Event.AtLeast gate
                ? new Circuit.Gate(gate.count(), parts)
                : parts.isEmpty() ? leaves.computeIfAbsent(event, this::leaf) : parts.get(0));
  }

  private Circuit leaf(Event event) {
    if (event instanceof Event.Up up) {
      return up(up.component());
    }
    if (event instanceof Event.Walk walk) {
      return walk(walk.nodes());
    }
    if (event instanceof Event.Routed routed) {
      return any(routed.routes(network).stream().map(this::whole));
    }
    if (event instanceof Event.Flow flow) {
      if (flow.amount() == 0) {
        return all(Stream.empty());
      }
      // The hub of the sinks draws the flow backward.
      Event backward = new Event.Served(flow.from(), flow.to(), OptionalInt.empty());
      Problem problem = Pruning.prune(Pruning.toReachable(new Lowering(causes).lower(backward)));
      return new Circuit.Flow(problem, flow.capacities(), flow.amount());
    }
    return event instanceof Event.Within within
        ? new Circuit.Within(problem(within.connection()), within.lengths(), within.limit())
        : new Circuit.Reach(problem(event));
  }

  private Problem problem(Event connection) {
    return Pruning.prune(new Lowering(causes).lower(connection));
  }

  private Circuit whole(RouteMap.Route route) {
    return all(Stream.concat(route.nodes().stream(), route.links().stream()).map(this::up));
  }

  private Circuit walk(List<Integer> nodes) {
    List<Circuit> parts = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      if (i > 0 && !nodes.get(i - 1).equals(nodes.get(i))) {
        parts.add(any(network.linksFrom(nodes.get(i - 1), nodes.get(i)).stream().map(this::up)));
      }
      parts.add(up(nodes.get(i)));
    }
    return all(parts.stream());
  }

  private Circuit up(int component) {
    return causes.isDown(component)
        ? NEVER
        : all(IntStream.of(causes.of(component)).mapToObj(Circuit.Variable::new));
  }

  private static Circuit all(Stream<Circuit> parts) {
    List<Circuit> list = parts.toList();
    return list.size() == 1 ? list.get(0) : new Circuit.Gate(list.size(), list);
  }

  private static Circuit any(Stream<Circuit> parts) {
    return new Circuit.Gate(1, parts.toList());
  }
}
