package relc.internal.zone;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import relc.internal.graph.DisjointSets;
import relc.internal.model.Component;
import relc.internal.model.Network;

/**
 * The isolation and protection zones of a network as it is built (Billinton and Allan, 1996), found
 * in linear time. Each zone is a variable, with an id after those of the components: the isolation
 * zones first. A network without devices has none.
 */
public final class Zones {
  public static final int NONE = -1;

  private final Network network;

  /** By the id of a node or link. */
  private final int[] isolation;

  private final int[] protection;
  private final BitSet ties = new BitSet();
  private final int firstProtection;
  private int variables;

  private Zones(Network network) {
    this.network = network;
    variables = network.size();
    isolation = cutAt(device -> true);
    firstProtection = variables;
    protection = cutAt(device -> device.kind().protects);
    for (Component.Device device : network.devices()) {
      if (device.kind() == Component.Device.Kind.TIE) {
        ties.set(device.link());
      }
    }
  }

  public static Zones of(Network network) {
    return new Zones(network);
  }

  /** Numbers the pieces that some devices leave. What is not built is a piece of its own. */
  private int[] cutAt(Predicate<Component.Device> opens) {
    int[] zones = new int[network.hasDevices() ? network.riskId(0) : 0];
    BitSet cut = new BitSet();
    for (Component.Device device : network.devices()) {
      if (!device.isCandidate() && opens.test(device)) {
        int link = device.link();
        boolean first = device.node() == ((Component.Link) network.component(link)).from();
        cut.set(2 * link + (first ? 0 : 1));
        if (device.kind() == Component.Device.Kind.TIE) {
          cut.set(2 * link + 1);
        }
      }
    }
    DisjointSets pieces = new DisjointSets();
    pieces.reset(zones.length);
    for (int id = network.linkId(0); id < zones.length; id++) {
      Component.Link link = (Component.Link) network.component(id);
      for (int end = 0; end < 2; end++) {
        int node = end == 0 ? link.from() : link.to();
        if (!cut.get(2 * id + end)
            && !link.isCandidate()
            && !network.component(node).isCandidate()) {
          pieces.union(id, node);
        }
      }
    }
    // A piece is known by its least member.
    for (int id = 0; id < zones.length; id++) {
      zones[id] = pieces.find(id) == id ? variables++ : zones[pieces.find(id)];
    }
    return zones;
  }

  public Network network() {
    return network;
  }

  /** Returns the number of components and zones. */
  public int variables() {
    return variables;
  }

  /** Returns the number of components that lie in zones, which are those with the lowest ids. */
  public int members() {
    return isolation.length;
  }

  /** Returns the zone that is down until a component is repaired, or NONE. */
  public int isolation(int id) {
    return id < isolation.length ? isolation[id] : NONE;
  }

  /** Returns the zone that is down until a component's fault is isolated, or NONE. */
  public int protection(int id) {
    return id < protection.length ? protection[id] : NONE;
  }

  /** Returns the variable that a component's failure brings down until it is repaired. */
  public int variable(int id) {
    return id < isolation.length ? isolation[id] : id;
  }

  public boolean isProtection(int variable) {
    return variable >= firstProtection;
  }

  public boolean isTie(int id) {
    return ties.get(id);
  }

  public boolean hasTies() {
    return !ties.isEmpty();
  }

  /** Returns whether a component has a faulted stage, in which its protection zone is down. */
  public boolean trips(int id) {
    return id < protection.length && network.component(id).failure().switching() > 0;
  }

  /** Returns whether building a candidate changes the zones, so that it can be no variable. */
  public boolean isReshapedBy(int id) {
    return network.hasDevices() && network.component(id).isCandidate() && !isTie(id);
  }

  /** Returns whether a component can bring down one of some variables. */
  public boolean affects(int id, IntPredicate variables) {
    return variables.test(id)
        || variables.test(variable(id))
        || (trips(id) && variables.test(protection[id]));
  }

  /** Returns one link of each loop that is closed while the ties are open. */
  public List<Component.Link> closingLoops() {
    DisjointSets joined = new DisjointSets();
    joined.reset(network.nodes().size());
    List<Component.Link> closing = new ArrayList<>();
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (isClosed(network.linkId(i)) && !joined.union(link.from(), link.to())) {
        closing.add(link);
      }
    }
    return closing;
  }

  /** Returns whether a link is built, with both its ends, and is no tie. */
  private boolean isClosed(int id) {
    Component.Link link = (Component.Link) network.component(id);
    return !isTie(id)
        && IntStream.of(id, link.from(), link.to())
            .noneMatch(part -> network.component(part).isCandidate());
  }

  /** Returns whether it matters to a connection which nodes supply the network. */
  public boolean dependsOnSupply() {
    return hasTies() && IntStream.range(0, members()).anyMatch(this::trips);
  }

  /**
   * Returns whether either of two nodes may be taken as the supply of the other. That holds where
   * closed two-way links join all nodes: a fault that parts a third from just one of them parts the
   * two.
   */
  public boolean isSymmetric() {
    return !dependsOnSupply()
        || (network.isTwoWay()
            && IntStream.range(network.linkId(0), members()).filter(this::isClosed).count()
                    - closingLoops().size()
                == network.nodes().stream().filter(node -> !node.isCandidate()).count() - 1);
  }

  /** Returns the nodes and links of each zone, by the zone's id. */
  public SortedMap<Integer, List<Integer>> contents() {
    SortedMap<Integer, List<Integer>> contents = new TreeMap<>();
    for (int id = 0; id < isolation.length; id++) {
      contents.computeIfAbsent(isolation[id], any -> new ArrayList<>()).add(id);
      contents.computeIfAbsent(protection[id], any -> new ArrayList<>()).add(id);
    }
    return contents;
  }
}
