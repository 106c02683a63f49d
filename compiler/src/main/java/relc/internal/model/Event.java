package relc.internal.model;

import java.util.List;
import java.util.OptionalInt;

/** What must hold, for a measure to count a state of the network as working. Nodes go by id. */
public sealed interface Event {
  /** Returns the most links that a path may have. */
  OptionalInt hops();

  /** Returns the nodes that the event cannot do without, by its definition. */
  List<Integer> terminals();

  /** Every terminal is up, and the first reaches all the others. No node is listed twice. */
  record Connected(List<Integer> terminals, OptionalInt hops) implements Event {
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
      implements Event {}
}
