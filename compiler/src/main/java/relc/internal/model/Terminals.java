package relc.internal.model;

import java.util.List;

/** The nodes that a measure is about, by id. */
public sealed interface Terminals {
  /** Every node is up, and the first reaches all the others. No node is listed twice. */
  record Connected(List<Integer> nodes) implements Terminals {
    public int source() {
      return nodes.get(0);
    }

    /** Returns the last node, which is the source itself if there is only one. */
    public int sink() {
      return nodes.get(nodes.size() - 1);
    }
  }

  /** Every client is up and reaches some gateway that is up. */
  record Served(List<Integer> clients, List<Integer> gateways) implements Terminals {}
}
