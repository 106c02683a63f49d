package relc.internal.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.graph.Dag;

/**
 * What must hold, for a measure to count a state of the network as working. Components go by id. No
 * better component makes it less likely. Named events are shared and nest to any depth, so code
 * that looks inside them goes through {@link #dag}.
 */
public sealed interface Event {
  /** Returns what a derived measure asks of the network, which is nothing. */
  static Event none() {
    return new Connected(List.of(), OptionalInt.empty());
  }

  /** Returns this with the nodes and numbers of one row, in place of what stands for them. */
  Event bind(Family.Row row);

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

  default Dag<Event> dag() {
    return new Dag<>(this, Event::parts);
  }

  /** Returns all that this is made of, each once and after its parts, and last itself. */
  default Stream<Event> all() {
    return dag().nodes.stream();
  }

  /** Returns whether this asks only which nodes are joined. */
  default boolean isConnection() {
    return this instanceof Connected || this instanceof Served;
  }

  @SuppressWarnings("ReferenceEquality") // It spares the walk.
  private static boolean same(Event gate, Object other) {
    return gate == other
        || (other instanceof Event that
            && gate.hashCode() == that.hashCode()
            && gate.dag().matches(that.dag(), Event::label));
  }

  /** Returns what tells an event from another with the same parts. */
  private static Object label(Event event) {
    if (event instanceof AtLeast some) {
      return some.count;
    }
    return event instanceof Named named ? named.name : event;
  }

  /** Returns the terminals of more parts than a gate can spare. */
  private static List<Integer> needed(Event event, List<List<Integer>> parts) {
    if (!(event instanceof AtLeast gate)) {
      return parts.isEmpty() ? event.terminals() : parts.get(0);
    }
    Map<Integer, Long> needs =
        parts.stream()
            .flatMap(part -> part.stream().distinct())
            .collect(Collectors.groupingBy(node -> node, TreeMap::new, Collectors.counting()));
    needs.values().removeIf(count -> count <= parts.size() - gate.count);
    return List.copyOf(needs.keySet());
  }

  /** Every terminal is up, and the first reaches all the others. No node is listed twice. */
  record Connected(List<Integer> terminals, OptionalInt hops) implements Event {
    @Override
    public Event bind(Family.Row row) {
      return new Connected(row.nodes(terminals), row.hops(hops));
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
    public Event bind(Family.Row row) {
      return new Served(row.nodes(terminals), row.nodes(gateways), row.hops(hops));
    }
  }

  /**
   * A connection by paths whose lengths add up to at most a limit, which is infinite for an
   * expected length.
   */
  record Within(Event connection, Metric lengths, double limit) implements Event {
    @Override
    public Event bind(Family.Row row) {
      return new Within(connection.bind(row), lengths, row.number(limit));
    }

    @Override
    public List<Integer> terminals() {
      return connection.terminals();
    }
  }

  /** A component is up, and so are the risks over it. */
  record Up(int component) implements Event {
    @Override
    public Event bind(Family.Row row) {
      return new Up(row.node(component));
    }
  }

  /** So many of some events hold: all for {@code and}, and one for {@code or}. */
  record AtLeast(int count, List<Event> parts) implements Event {
    @Override
    public Event bind(Family.Row row) {
      return new AtLeast(
          (int) row.number(count), parts.stream().map(part -> part.bind(row)).toList());
    }

    @Override
    public List<Integer> terminals() {
      return dag().fold(Event::needed);
    }

    @Override
    public boolean equals(Object other) {
      return same(this, other);
    }

    @Override
    public int hashCode() {
      return 31 * parts.hashCode() + count;
    }
  }

  /** An event that a model has named. It is the same in every row of a family. */
  record Named(String name, Event event) implements Event {
    @Override
    public Event bind(Family.Row row) {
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

    @Override
    public boolean equals(Object other) {
      return same(this, other);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  /** These nodes are up, and so is a link from each to the next. */
  record Walk(List<Integer> nodes) implements Event {
    @Override
    public Event bind(Family.Row row) {
      return new Walk(nodes.stream().map(node -> row.node(node)).toList());
    }

    @Override
    public List<Integer> terminals() {
      return Stream.of(nodes.get(0), nodes.get(nodes.size() - 1)).distinct().toList();
    }
  }

  /** One of the fixed routes from any of some nodes to any of some others is whole. */
  record Routed(List<Integer> from, List<Integer> to, RouteMap map) implements Event {
    @Override
    public Event bind(Family.Row row) {
      return new Routed(row.nodes(from), row.nodes(to), map);
    }

    @Override
    public List<Integer> terminals() {
      return Stream.of(from, to).filter(side -> side.size() == 1).flatMap(List::stream).toList();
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
    public Event bind(Family.Row row) {
      return new Flow(row.nodes(from), row.nodes(to), capacities, row.number(amount));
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
