package relc.internal.resolve;

import java.util.BitSet;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.source.Diagnostics;

/** What is legal in a model, but rarely meant. */
final class Warnings {
  private static final int MOST_NAMED = 5;

  private Warnings() {}

  static void add(Network network, Diagnostics diagnostics) {
    isolatedNodes(network, diagnostics);
    nothingFails(network, diagnostics);
  }

  private static void isolatedNodes(Network network, Diagnostics diagnostics) {
    BitSet isolated = new BitSet();
    isolated.set(0, network.nodes().size());
    for (Component.Link link : network.links()) {
      isolated.clear(link.from());
      isolated.clear(link.to());
    }
    int count = isolated.cardinality();
    for (int id = isolated.nextSetBit(0);
        id >= 0;
        id = count > MOST_NAMED ? -1 : isolated.nextSetBit(id + 1)) {
      Component.Node node = network.nodes().get(id);
      diagnostics.warning(
          node.origin(),
          node.describe()
              + (count > MOST_NAMED ? " and " + (count - 1) + " more have" : " has")
              + " no links",
          "check the spelling, or link it");
    }
  }

  private static void nothingFails(Network network, Diagnostics diagnostics) {
    for (int id = 0; id < network.size(); id++) {
      if (network.component(id).canFail()) {
        return;
      }
    }
    diagnostics.warning(
        null,
        "nothing can fail in this model",
        "add 'default link [p = 0.999]' to a model, or --link-p 0.999 for a graph file");
  }
}
