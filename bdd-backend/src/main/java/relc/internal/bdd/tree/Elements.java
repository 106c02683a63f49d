package relc.internal.bdd.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * A kernel as independent elements: edges, and outages that each take some vertices down. A vertex
 * that can fail has an outage of its own. An edge under a shared risk is cut by a gate, a new
 * vertex that the risk's outage takes down.
 */
public final class Elements {
  /**
   * An edge from the first vertex to the second while its event happens, or an outage unless it
   * does.
   */
  record Element(Kind kind, int event, List<Integer> vertices) {}

  enum Kind {
    TWO_WAY,
    ONE_WAY,
    OUTAGE
  }

  final List<Element> all = new ArrayList<>();
  final BitSet mortal = new BitSet();
  final BitSet terminals = new BitSet();
  final int root;
  final boolean directed;
  int vertices;

  private final Map<Integer, Integer> gates = new HashMap<>();

  /** Takes a kernel of the problem, in which tags stand for the members of risks. */
  public Elements(Kernel kernel, Problem problem, Events events) {
    Graph graph = kernel.graph;
    root = kernel.root;
    directed = graph.hasOneWayEdges();
    vertices = graph.vertices();
    Map<Integer, List<Integer>> risks = new TreeMap<>();
    for (int v = 0; v < graph.vertices(); v++) {
      terminals.set(v, kernel.terminal[v]);
      int own = ownEvent(kernel.vertexEvent[v], v, problem, events, risks);
      if (own != Expression.ONE) {
        addOutage(own, List.of(v));
      }
    }
    for (int e = 0; e < graph.edges(); e++) {
      Kind kind = graph.oneWay(e) ? Kind.ONE_WAY : Kind.TWO_WAY;
      int from = graph.from(e);
      if (Kernel.isTag(kernel.edgeEvent[e])) {
        all.add(new Element(kind, Expression.ONE, List.of(from, vertices)));
        gates.put(e, vertices);
        from = vertices++;
      }
      all.add(
          new Element(
              kind,
              ownEvent(kernel.edgeEvent[e], from, problem, events, risks),
              List.of(from, graph.to(e))));
    }
    risks.forEach((risk, members) -> addOutage(events.up(risk), members));
  }

  /** Returns an event without its risks, and lists a vertex under each of those. */
  private static int ownEvent(
      int event, int vertex, Problem problem, Events events, Map<Integer, List<Integer>> risks) {
    if (!Kernel.isTag(event)) {
      return event;
    }
    int own = Expression.ONE;
    for (int cause : problem.causes(~event)) {
      if (cause == ~event) {
        own = events.up(cause);
      } else {
        risks.computeIfAbsent(cause, any -> new ArrayList<>()).add(vertex);
      }
    }
    return own;
  }

  private void addOutage(int event, List<Integer> members) {
    all.add(new Element(Kind.OUTAGE, event, members));
    for (int member : members) {
      mortal.set(member);
    }
  }

  /** Returns, for each vertex, the others with which it shares an element. */
  public int[][] neighbours() {
    IntList[] lists = new IntList[vertices];
    for (int v = 0; v < vertices; v++) {
      lists[v] = new IntList();
    }
    for (int i = 0; i < all.size(); i++) {
      for (int v : all.get(i).vertices) {
        lists[v].add(i);
      }
    }
    int[][] neighbours = new int[vertices][];
    int[] seenFrom = new int[vertices];
    for (int v = 0; v < vertices; v++) {
      IntList distinct = new IntList();
      seenFrom[v] = v + 1;
      for (int i = 0; i < lists[v].size(); i++) {
        for (int u : all.get(lists[v].get(i)).vertices) {
          if (seenFrom[u] != v + 1) {
            seenFrom[u] = v + 1;
            distinct.add(u);
          }
        }
      }
      neighbours[v] = distinct.toArray();
    }
    return neighbours;
  }

  /**
   * Returns the vertices in the order in which they leave the frontier of an order of the kernel's
   * edges.
   */
  int[] leavingOrder(Graph graph, int[] edges) {
    int[] done = new int[graph.vertices()];
    IntList order = new IntList();
    for (int edge : edges) {
      if (gates.containsKey(edge)) {
        order.add(gates.get(edge));
      }
      for (int v : new int[] {graph.from(edge), graph.to(edge)}) {
        if (++done[v] == graph.degree(v)) {
          order.add(v);
        }
      }
    }
    return order.toArray();
  }
}
