package relc.internal.plan.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.graph.Blocks;
import relc.internal.graph.DisjointSets;
import relc.internal.graph.Graph;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.zone.Zones;

/**
 * A network, or a region of one, as a graph with a vertex for each node and link and an edge for
 * each end of a link. Vertex 0 is the supply, the parts follow, and any further vertices each stand
 * for a piece of the network outside the region. It is immutable.
 *
 * @param parts the ids of its nodes and links
 * @param devices by edge, the ids of the devices that can open it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Wiring(int[] parts, double[] weights, Graph graph, List<int[]> devices) {
  /** Collects edges, each with some numbers. */
  private static final class Edges {
    final Graph.Builder graph = new Graph.Builder();
    final List<int[]> devices = new ArrayList<>();

    void add(int one, int other, int... opening) {
      graph.add(one, other, false);
      devices.add(opening);
    }
  }

  /**
   * Returns a whole network as faults see it: once they are isolated, or else with the ties open.
   */
  static Wiring of(Zones zones, List<Integer> sources, double[] weights, boolean isolated) {
    Network network = zones.network();
    Map<Integer, List<Integer>> byLink =
        IntStream.range(network.deviceId(0), network.size())
            .boxed()
            .collect(
                Collectors.groupingBy(id -> ((Component.Device) network.component(id)).link()));
    Edges edges = new Edges();
    sources.forEach(source -> edges.add(0, 1 + source));
    for (int id = network.linkId(0); id < zones.members(); id++) {
      Component.Link link = (Component.Link) network.component(id);
      for (int node :
          isolated || !zones.isTie(id) ? List.of(link.from(), link.to()) : List.<Integer>of()) {
        IntPredicate opens =
            each ->
                network.component(each) instanceof Component.Device device
                    && (isolated || device.kind().protects)
                    && (device.node() == node || device.kind() == Component.Device.Kind.TIE);
        edges.add(
            1 + id,
            1 + node,
            byLink.getOrDefault(id, List.of()).stream()
                .mapToInt(each -> each)
                .filter(opens)
                .toArray());
      }
    }
    return new Wiring(
        IntStream.range(0, zones.members()).toArray(),
        weights,
        edges.graph.build(weights.length),
        edges.devices);
  }

  /** Returns each vertex's zone, by its least vertex, or -1 for a part that is not there. */
  int[] zones(IntPredicate present) {
    IntPredicate joins = v -> v > 0 && v <= parts.length && present.test(parts[v - 1]);
    DisjointSets zones = new DisjointSets();
    zones.reset(weights.length);
    for (int e = 0; e < graph.edges(); e++) {
      boolean closed = joins.test(graph.from(e)) && joins.test(graph.to(e));
      for (int device : devices.get(e)) {
        closed &= !present.test(device);
      }
      if (closed) {
        zones.union(graph.from(e), graph.to(e));
      }
    }
    int[] zoneOf = new int[weights.length];
    Arrays.setAll(zoneOf, v -> v == 0 || v > parts.length || joins.test(v) ? zones.find(v) : -1);
    return zoneOf;
  }

  /** The block-cut tree of the graph of some zones, seen from the supply. It takes linear time. */
  final class Tree {
    private final int[] zones;

    /** By zone, its weight and that which is supplied only through it. */
    private final double[] beyond = new double[weights.length];

    private final boolean[] supplied = new boolean[weights.length];

    /** By edge: the zone through which its block is entered, and the block's number. */
    private final int[] entries = new int[graph.edges()];

    private final int[] blocks = new int[graph.edges()];
    private final double[] blockWeights;

    Tree(int[] zones) {
      this.zones = zones;
      Edges between = new Edges();
      for (int e = 0; e < graph.edges(); e++) {
        int one = zones[graph.from(e)];
        int other = zones[graph.to(e)];
        if (one != other && one >= 0 && other >= 0) {
          between.add(one, other, e);
        }
      }
      for (int v = 1; v < zones.length; v++) {
        beyond[Math.max(0, zones[v])] += weights[v];
      }
      Graph ofZones = between.graph.build(zones.length);
      List<Blocks.Block> found = Blocks.from(ofZones, 0);
      blockWeights = new double[1 + found.size()];
      for (int k = 1; k <= found.size(); k++) {
        int entry = found.get(k - 1).entry();
        for (int edge : found.get(k - 1).edges()) {
          entries[between.devices.get(edge)[0]] = entry;
          blocks[between.devices.get(edge)[0]] = k;
          for (int zone : new int[] {ofZones.from(edge), ofZones.to(edge)}) {
            blockWeights[k] += zone == entry || supplied[zone] ? 0 : beyond[zone];
            supplied[zone] |= zone != entry;
          }
        }
        beyond[entry] += blockWeights[k];
      }
    }

    boolean isSupplied(int vertex) {
      return zones[vertex] >= 0 && supplied[zones[vertex]];
    }

    /** Returns the weight that loses its supply with a vertex's zone. */
    double lost(int vertex) {
      return isSupplied(vertex) ? beyond[zones[vertex]] : 0;
    }

    /** Returns the weight that has no supply with everything up. */
    double unsupplied() {
      return IntStream.range(1, zones.length)
          .mapToDouble(v -> isSupplied(v) ? 0 : weights[v])
          .sum();
    }

    /**
     * Joins the zones of each loop through a part that is chosen, but for the one that supplies it.
     */
    void joinLoops(IntPredicate chosen, DisjointSets joined) {
      int[] through = new int[blockWeights.length];
      for (int e = 0; e < blocks.length; e++) {
        through[blocks[e]] =
            graph.from(e) > 0 && chosen.test(parts[graph.from(e) - 1])
                ? graph.from(e)
                : through[blocks[e]];
      }
      for (int e = 0; e < blocks.length; e++) {
        for (int v : new int[] {graph.from(e), graph.to(e)}) {
          if (blocks[e] > 0 && through[blocks[e]] > 0 && zones[v] != entries[e]) {
            joined.union(v, through[blocks[e]]);
          }
        }
      }
    }

    /**
     * Returns the wiring of one zone, given its parts in order. Each block that hangs from it
     * becomes a vertex, and the block above it the supply.
     */
    Wiring around(int[] members) {
      Edges edges = new Edges();
      Map<Integer, Integer> pieces = new LinkedHashMap<>();
      for (int k = 0; k < members.length; k++) {
        int v = 1 + members[k];
        for (int i = 0; i < graph.degree(v); i++) {
          int e = graph.edge(v, i);
          int other = graph.other(e, v);
          if (zones[other] == zones[v] && other < v) {
            edges.add(1 + k, 1 + Arrays.binarySearch(members, other - 1), devices.get(e));
          } else if (blocks[e] > 0) {
            edges.add(
                1 + k,
                entries[e] != zones[v]
                    ? 0
                    : pieces.computeIfAbsent(blocks[e], any -> 1 + members.length + pieces.size()));
          }
        }
      }
      double[] own =
          Stream.of(
                  DoubleStream.of(0),
                  IntStream.of(members).mapToDouble(id -> weights[1 + id]),
                  pieces.keySet().stream().mapToDouble(block -> blockWeights[block]))
              .flatMapToDouble(each -> each)
              .toArray();
      return new Wiring(members, own, edges.graph.build(own.length), edges.devices);
    }
  }
}
