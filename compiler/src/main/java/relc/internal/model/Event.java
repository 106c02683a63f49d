package relc.internal.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** What must hold, for a measure to count a state of the network as working. Nodes go by id. */
public sealed interface Event {
  /** What a derived measure asks of the network, which is nothing. */
  Event NONE = new Connected(List.of(), OptionalInt.empty());

  /** Returns this with nodes in place of {@link Family#FIRST} and {@link Family#SECOND}. */
  Event bind(int first, int second);

  private static List<Integer> bind(List<Integer> nodes, int first, int second) {
    Set<Integer> bound = new LinkedHashSet<>();
    for (int node : nodes) {
      bound.add(node == Family.FIRST ? first : node == Family.SECOND ? second : node);
    }
    return List.copyOf(bound);
  }

  /** Returns the most links that a path may have. */
  OptionalInt hops();

  /** Returns the nodes that the event cannot do without, by its definition. */
  List<Integer> terminals();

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
}
