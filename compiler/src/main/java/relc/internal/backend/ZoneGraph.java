package relc.internal.backend;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.graph.Blocks;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Network;
import relc.internal.zone.Supply;
import relc.internal.zone.Zones;

/**
 * A connection over two-way links, posed on the graph of isolation zones, since each is up or down
 * as a whole. The terminals hang from their zones as vertices that never fail.
 */
final class ZoneGraph {
  /** An edge's table doubles with each cause, and a tie has one for every breaker upstream. */
  private static final int MOST_CAUSES = 4;

  private final Causes causes;
  private final Zones zones;
  private final int[][] lists;
  private final IntList from = new IntList();
  private final IntList to = new IntList();
  private final IntList edges = new IntList();

  /** A vertex has the number of its node or zone, and the hub the next one. */
  private final int hub;

  private int spareLinks;

  private ZoneGraph(Causes causes) {
    this.causes = causes;
    zones = causes.zones;
    lists = causes.lists.clone();
    hub = zones.variables();
  }

  static Problem lower(Causes causes, Event connection) {
    return new ZoneGraph(causes).lower(connection);
  }

  private Problem lower(Event connection) {
    Network network = causes.network;
    List<Integer> sources = Supply.sources(connection);
    List<Integer> terminals = connection.terminals();
    boolean served = connection instanceof Event.Served;
    int root = served ? hub : sources.get(0);
    for (int i = 0; i < network.links().size(); i++) {
      addLink(network.linkId(i), network.links().get(i));
    }
    sources.forEach(source -> add(root, zones.isolation(source), Problem.NONE));
    int[] targets = terminals.stream().mapToInt(id -> id).filter(id -> id != root).toArray();
    hang(targets);
    if (!served && targets.length == 0) {
      // A lone terminal must still be up.
      targets = new int[] {zones.isolation(root)};
    }
    terminals.forEach(node -> lists[node] = Causes.NONE);
    int[] vertices = IntStream.rangeClosed(0, hub).toArray();
    vertices[hub] = Problem.NONE;
    Arrays.fill(vertices, network.linkId(0), network.riskId(0), Problem.NONE);
    Graph graph = new Graph(hub + 1, from.toArray(), to.toArray(), new boolean[from.size()]);
    keepAtEntries(graph, root, sources, vertices);
    return new Problem(graph, vertices, edges.toArray(), lists, root, targets, Problem.NO_LIMIT);
  }

  /** A zone at the end of a branch, with one target in it, is just the edge to that target. */
  private void hang(int[] targets) {
    int[] degree = new int[hub + 1];
    int[] lastEdge = new int[hub + 1];
    for (int e = 0; e < edges.size(); e++) {
      for (int end : new int[] {from.get(e), to.get(e)}) {
        degree[end]++;
        lastEdge[end] = e;
      }
    }
    int[] held = new int[hub];
    IntStream.of(targets).forEach(target -> held[zones.isolation(target)]++);
    for (int target : targets) {
      int zone = zones.isolation(target);
      int e = lastEdge[zone];
      if (degree[zone] == 1 && held[zone] == 1 && edges.get(e) == Problem.NONE) {
        (from.get(e) == zone ? from : to).set(e, target);
        edges.set(e, zone);
      } else {
        add(zone, target, Problem.NONE);
      }
    }
  }

  /** A link with a device at only one end is part of the zone at its other end. */
  private void addLink(int id, Component.Link link) {
    int own = zones.isolation(id);
    int tail = zones.isolation(link.from());
    int head = zones.isolation(link.to());
    if (!causes.isDown(id)) {
      boolean apart = own != tail && own != head;
      lists[own] = apart ? causes.of(id) : lists[own];
      add(apart ? subdivide(tail, own) : tail, head, apart ? own : Problem.NONE);
    }
  }

  /**
   * Moves the causes that are too many for one edge to others in series with it, and returns the
   * vertex where those end. They take the ids of links, which this graph has no other use for.
   */
  private int subdivide(int tail, int zone) {
    int end = tail;
    while (lists[zone].length > MOST_CAUSES && spareLinks < causes.network.links().size()) {
      int spare = causes.network.linkId(spareLinks++);
      int kept = lists[zone].length - MOST_CAUSES;
      lists[spare] = Arrays.copyOfRange(lists[zone], kept, lists[zone].length);
      lists[zone] = Arrays.copyOf(lists[zone], kept);
      add(end, spare, spare);
      end = spare;
    }
    return end;
  }

  private void add(int tail, int head, int component) {
    if (tail != head && !isDown(tail) && !isDown(head)) {
      from.add(tail);
      to.add(head);
      edges.add(component);
    }
  }

  private boolean isDown(int vertex) {
    return vertex >= causes.network.size() && causes.isDown(vertex);
  }

  /**
   * Takes a protection zone from the causes of what lies behind a part of it, which spares the back
   * ends a shared risk wherever a zone has one way in.
   */
  private void keepAtEntries(Graph graph, int root, List<Integer> sources, int[] vertices) {
    int[] protection = new int[hub + 1];
    Arrays.fill(protection, Zones.NONE);
    for (int id = 0; id < zones.members(); id++) {
      protection[zones.isolation(id)] = zones.protection(id);
    }
    int[] supplying = sources.stream().mapToInt(zones::protection).distinct().toArray();
    int whole = supplying.length == 1 ? supplying[0] : Zones.NONE;
    for (Blocks.Block block : Blocks.from(graph, root)) {
      int entered = protection[block.entry()];
      for (int edge : block.edges()) {
        for (int part : new int[] {graph.from(edge), graph.to(edge), edges.get(edge)}) {
          if (part != Problem.NONE && part != block.entry()) {
            lists[part] =
                IntStream.of(lists[part])
                    .filter(cause -> cause != entered && cause != whole)
                    .toArray();
          }
        }
      }
    }
    if (whole != Zones.NONE) {
      vertices[root] = root == hub ? whole : root;
      lists[vertices[root]] = lists[whole];
    }
  }
}
