package relc.internal.model;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What must hold, for a measure to count a state of the network as working. Components go by id. No
 * better component makes it less likely.
 */
public sealed interface Event {
  /** Returns what a derived measure asks of the network, which is nothing. */
  static Event none() {
    return new Connected(List.of(), OptionalInt.empty());
  }

  /** Returns this with nodes in place of {@link Family#FIRST} and {@link Family#SECOND}. */
  Event bind(int first, int second);

  /** Returns the most links that a path may have. */
  default OptionalInt hops() {
    return OptionalInt.empty();
  }

  /** Returns a connection with paths of at most so many links, and any other event as it is. */
  default Event within(int most) {
    OptionalInt limit = OptionalInt.of(Math.min(most, hops().orElse(most)));
    return this instanceof Connected connected
        ? new Connected(connected.terminals, limit)
        : this instanceof Served served
            ? new Served(served.terminals, served.gateways, limit)
            : this;
  }

  /** Returns the nodes that the event cannot do without, by its definition. */
  default List<Integer> terminals() {
    return List.of();
  }

  /** Returns the events that this one is made of. */
  default List<Event> parts() {
    return List.of();
  }

  /** Returns this and all that it is made of. */
  default Stream<Event> all() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(Event::all));
  }

  /** Returns whether this asks only which nodes are joined. */
  default boolean isConnection() {
    return this instanceof Connected || this instanceof Served;
  }

  private static int bind(int node, int first, int second) {
    return node == Family.FIRST ? first : node == Family.SECOND ? second : node;
  }

  private static List<Integer> bind(List<Integer> nodes, int first, int second) {
    Set<Integer> bound = new LinkedHashSet<>();
    for (int node : nodes) {
      bound.add(bind(node, first, second));
    }
    return List.copyOf(bound);
  }

  /** Every terminal is up, and the first reaches all the others. No node is listed twice. */
  record Connected(List<Integer> terminals, OptionalInt hops) implements Event {
    @Override
    public Event bind(int first, int second) {
      return new Connected(Event.bind(terminals, first, second), hops);
    }

    public int source() {
      return terminals.get(0);
    }

    /** Returns the last terminal, which is the source itself if there is only one. */
    public int sink() {
      return terminals.get(terminals.size() - 1);
    }
  }

  /** Every terminal is up and reaches some gateway that is up. */
  record Served(List<Integer> terminals, List<Integer> gateways, OptionalInt hops)
      implements Event {
    @Override
    public Event bind(int first, int second) {
      return new Served(
          Event.bind(terminals, first, second), Event.bind(gateways, first, second), hops);
    }
  }

  /**
   * A connection by paths whose lengths add up to at most a limit, which is infinite for an
   * expected length.
   */
  record Within(Event connection, Metric lengths, double limit) implements Event {
    @Override
    public Event bind(int first, int second) {
      return new Within(connection.bind(first, second), lengths, limit);
    }

    @Override
    public List<Integer> terminals() {
      return connection.terminals();
    }
  }

  /** A component is up, and so are the risks over it. */
  record Up(int component) implements Event {
    @Override
    public Event bind(int first, int second) {
      return new Up(Event.bind(component, first, second));
    }
  }

  /** So many of some events hold: all for {@code and}, and one for {@code or}. */
  record AtLeast(int count, List<Event> parts) implements Event {
    @Override
    public Event bind(int first, int second) {
      return new AtLeast(count, parts.stream().map(part -> part.bind(first, second)).toList());
    }

    @Override
    public List<Integer> terminals() {
      Map<Integer, Long> needs =
          parts.stream()
              .flatMap(part -> part.terminals().stream().distinct())
              .collect(Collectors.groupingBy(node -> node, TreeMap::new, Collectors.counting()));
      return needs.keySet().stream()
          .filter(node -> needs.getOrDefault(node, 0L) > parts.size() - count)
          .toList();
    }
  }

  /** An event that a model has named. */
  record Named(String name, Event event) implements Event {
    @Override
    public Event bind(int first, int second) {
      return this;
    }

    @Override
    public List<Event> parts() {
      return List.of(event);
    }

    @Override
    public List<Integer> terminals() {
      return event.terminals();
    }
  }

  /** These nodes are up, and so is a link from each to the next. */
  record Walk(List<Integer> nodes) implements Event {
    @Override
    public Event bind(int first, int second) {
      return new Walk(nodes.stream().map(node -> Event.bind(node, first, second)).toList());
    }
  }

  /** One of the fixed routes between two nodes is whole. */
  record Routed(int from, int to, RouteMap map) implements Event {
    @Override
    public Event bind(int first, int second) {
      return new Routed(Event.bind(from, first, second), Event.bind(to, first, second), map);
    }

    @Override
    public List<Integer> terminals() {
      return List.of(from, to);
    }

    /** Returns the routes in a network where some candidates may have been built. */
    public List<RouteMap.Route> routes(Network network) {
      return map.in(network).between(from, to);
    }

    public List<RouteMap.Route> routes() {
      return map.between(from, to);
    }
  }

  /** At least so much can flow from some nodes to some others. */
  record Flow(List<Integer> from, List<Integer> to, Metric capacities, double amount)
      implements Event {
    @Override
    public Event bind(int first, int second) {
      return new Flow(
          Event.bind(from, first, second), Event.bind(to, first, second), capacities, amount);
    }

    @Override
    public List<Integer> terminals() {
      return Stream.of(from, to)
          .filter(side -> side.size() == 1 && Collections.disjoint(from, to))
          .flatMap(List::stream)
          .toList();
    }
  }
}
