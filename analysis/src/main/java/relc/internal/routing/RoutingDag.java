package relc.internal.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.backend.Causes;
import relc.internal.backend.Role;
import relc.internal.graph.IntList;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** The one-way links of a network that are there to be used, known to hold no cycle. */
public final class RoutingDag {
  private static final int MOST_NAMED = 12;

  private final Network network;
  private final Causes causes;
  private final int[][] out;
  private final int[][] in;
  private final int[] order;

  /**
   * Takes the links that the roles do not put down.
   *
   * @throws InputException naming a two-way link or a cycle
   */
  public static RoutingDag of(Network network, Measure measure, IntFunction<Role> roles) {
    if (network.hasDevices()) {
      throw new InputException(
          measure.origin(),
          measure.describe() + " follows packets, which breakers, switches and ties do not act on",
          "leave the devices out, or use reliability(...)");
    }
    return new RoutingDag(network, measure, roles);
  }

  private RoutingDag(Network network, Measure measure, IntFunction<Role> roles) {
    this.network = network;
    causes = new Causes(network, measure.event(), roles);
    int[] links =
        IntStream.range(network.linkId(0), network.riskId(0))
            .filter(id -> !isDown(id) && !isDown(tail(id)) && !isDown(head(id)))
            .toArray();
    requireOneWay(links, measure);
    out = group(links, this::tail);
    in = group(links, this::head);
    order = sorted(new ArrayDeque<>());
    if (order.length < nodes()) {
      throw cycle(measure);
    }
  }

  Network network() {
    return network;
  }

  int nodes() {
    return network.nodes().size();
  }

  /** Returns the nodes, each before those that it sends to. */
  int[] order() {
    return order;
  }

  /** Returns the component ids of the links that leave a node. */
  int[] out(int node) {
    return out[node];
  }

  int[] in(int node) {
    return in[node];
  }

  int tail(int link) {
    return ((Component.Link) network.component(link)).from();
  }

  int head(int link) {
    return ((Component.Link) network.component(link)).to();
  }

  boolean isDown(int component) {
    return causes.isDown(component);
  }

  /** Returns the variables that a node or a link needs: itself and its shared risks. */
  int[] causes(int component) {
    return causes.of(component);
  }

  /** Returns the nodes that a packet from a source can come to, if it stops at {@code end}. */
  BitSet reached(List<Integer> sources, int end) {
    BitSet reached = new BitSet();
    sources.forEach(reached::set);
    for (int node : order) {
      if (reached.get(node) && node != end) {
        for (int link : out[node]) {
          reached.set(head(link));
        }
      }
    }
    return reached;
  }

  /**
   * Returns a topological order (Kahn, 1962), in which a queue picks among the nodes that are
   * ready.
   */
  int[] sorted(Queue<Integer> ready) {
    int[] waiting = new int[nodes()];
    for (int node = 0; node < waiting.length; node++) {
      waiting[node] = in[node].length;
      if (waiting[node] == 0) {
        ready.add(node);
      }
    }
    IntList sorted = new IntList();
    while (!ready.isEmpty()) {
      int node = ready.remove();
      sorted.add(node);
      for (int link : out[node]) {
        if (--waiting[head(link)] == 0) {
          ready.add(head(link));
        }
      }
    }
    return sorted.toArray();
  }

  /** Returns the links on the longest path from each node. */
  int[] heights() {
    int[] heights = new int[nodes()];
    for (int i = order.length - 1; i >= 0; i--) {
      for (int link : out[order[i]]) {
        heights[order[i]] = Math.max(heights[order[i]], heights[head(link)] + 1);
      }
    }
    return heights;
  }

  static int[] union(int[] a, int[] b) {
    return b.length == 0
        ? a
        : a.length == 0
            ? b
            : IntStream.concat(Arrays.stream(a), Arrays.stream(b)).distinct().toArray();
  }

  private int[][] group(int[] links, IntUnaryOperator end) {
    int[] counts = new int[nodes()];
    for (int link : links) {
      counts[end.applyAsInt(link)]++;
    }
    int[][] groups = new int[nodes()][];
    Arrays.setAll(groups, node -> new int[counts[node]]);
    for (int i = links.length - 1; i >= 0; i--) {
      int node = end.applyAsInt(links[i]);
      groups[node][--counts[node]] = links[i];
    }
    return groups;
  }

  private void requireOneWay(int[] links, Measure measure) {
    for (int id : links) {
      if (network.component(id) instanceof Component.Link link && !link.oneWay()) {
        throw new InputException(
            link.origin(),
            link.describe() + " is two-way, but " + needsDag(measure),
            "write it with '->', or let 'relc route' direct the links towards "
                + Setting.SINK.with("NODE"));
      }
    }
  }

  /** Walks backward among the nodes that could not be sorted, until one comes again. */
  private InputException cycle(Measure measure) {
    BitSet sorted = new BitSet();
    Arrays.stream(order).forEach(sorted::set);
    int[] entry = new int[nodes()];
    int node = sorted.nextClearBit(0);
    while (entry[node] == 0) {
      entry[node] =
          Arrays.stream(in[node]).filter(link -> !sorted.get(tail(link))).findFirst().orElseThrow();
      node = tail(entry[node]);
    }
    Deque<String> names = new ArrayDeque<>();
    int newest = 0;
    for (int at = node; names.isEmpty() || at != node; at = tail(entry[at])) {
      names.addFirst(network.component(tail(entry[at])).name());
      newest = Math.max(newest, entry[at]);
    }
    String cycle =
        names.stream().limit(MOST_NAMED).collect(Collectors.joining(" -> "))
            + (names.size() > MOST_NAMED ? " -> ... -> " : " -> ")
            + names.getFirst();
    return new InputException(
        network.component(newest).origin(),
        "the links form the cycle " + cycle + ", but " + needsDag(measure),
        "remove or turn a link of the cycle; reliability(...) allows cycles");
  }

  private static String needsDag(Measure measure) {
    return "the "
        + measure.function()
        + " of "
        + measure.describe()
        + " needs a DAG of one-way links";
  }
}
