package relc.internal.bdd.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * Series, parallel and degree-2 reductions (Satyanarayana and Wood, 1985), in linear time. A merged
 * edge is an event over the components that it replaces, so each of them stays a variable. Members
 * of a shared risk are not independent, and stay as they are.
 */
public final class Reduction {
  private final Kernel original;
  private final Events events;
  private final boolean keepLengths;
  private final boolean undirected;
  private final boolean[] terminal;

  /** For each vertex, the edges at it, gone or not, and how many of them are left. */
  private final IntList[] incident;

  private final int[] degree;
  private final List<Edge> edges = new ArrayList<>();
  private final Map<Long, Edge> byEnds = new HashMap<>();
  private final IntList waiting = new IntList();
  private int root;
  private int factor = Expression.ONE;

  /** What is left, and an independent event that must happen as well. */
  public record Result(Kernel kernel, int factor) {}

  private static final class Edge {
    final int from;
    final int to;
    final boolean oneWay;
    final int length;
    int event;
    boolean gone;

    Edge(int from, int to, boolean oneWay, int length, int event) {
      this.from = from;
      this.to = to;
      this.oneWay = oneWay;
      this.length = length;
      this.event = event;
    }

    int other(int vertex) {
      return from ^ to ^ vertex;
    }

    boolean leaves(int vertex) {
      return !oneWay || from == vertex;
    }
  }

  private Reduction(Kernel original, Events events, boolean keepLengths) {
    this.original = original;
    this.events = events;
    this.keepLengths = keepLengths;
    undirected = !original.graph.hasOneWayEdges();
    terminal = original.terminal.clone();
    incident = new IntList[terminal.length];
    for (int v = 0; v < incident.length; v++) {
      incident[v] = new IntList();
    }
    degree = new int[terminal.length];
  }

  /** Reduces a kernel for the question whether its terminals connect. */
  public static Result forConnection(Kernel kernel, Events events) {
    return new Reduction(kernel, events, false).run();
  }

  /** Reduces a kernel so that the lengths of its paths are kept too. */
  public static Kernel forDistance(Kernel kernel, Events events) {
    return new Reduction(kernel, events, true).run().kernel();
  }

  private Result run() {
    Graph graph = original.graph;
    int[] merged = contractPerfectEdges();
    root = merged[original.root];
    for (int e = 0; e < graph.edges(); e++) {
      add(
          merged[graph.from(e)],
          merged[graph.to(e)],
          graph.oneWay(e),
          original.length[e],
          original.edgeEvent[e]);
    }
    for (int v = terminal.length - 1; v >= 0; v--) {
      waiting.add(v);
    }
    while (!waiting.isEmpty()) {
      reduceAt(waiting.removeLast());
    }
    return new Result(remainder(), factor);
  }

  /** Makes one vertex of those that are always joined, and returns which it is for each. */
  private int[] contractPerfectEdges() {
    Graph graph = original.graph;
    int[] merged = new int[graph.vertices()];
    Arrays.fill(merged, -1);
    IntList open = new IntList();
    for (int start = 0; start < merged.length; start++) {
      if (merged[start] >= 0) {
        continue;
      }
      merged[start] = start;
      if (!keepLengths && !original.fails(start)) {
        open.add(start);
      }
      while (!open.isEmpty()) {
        int u = open.removeLast();
        for (int i = 0; i < graph.degree(u); i++) {
          int e = graph.edge(u, i);
          int v = graph.other(e, u);
          if (merged[v] < 0
              && original.edgeEvent[e] == Expression.ONE
              && !graph.oneWay(e)
              && !original.fails(v)) {
            merged[v] = start;
            terminal[start] |= terminal[v];
            open.add(v);
          }
        }
      }
    }
    return merged;
  }

  private void add(int from, int to, boolean oneWay, int length, int event) {
    if (from == to) {
      return;
    }
    long ends =
        (oneWay ? ~((long) from << 32 | to) : (long) Math.min(from, to) << 32 | Math.max(from, to))
            * 0x9E3779B97F4A7C15L;
    Edge parallel = byEnds.get(ends);
    if (parallel != null
        && !parallel.gone
        && !Kernel.isTag(event)
        && !Kernel.isTag(parallel.event)
        && (!keepLengths || parallel.length == length)) {
      parallel.event = events.or(parallel.event, event);
      return;
    }
    Edge edge = new Edge(from, to, oneWay, length, event);
    byEnds.put(ends, edge);
    incident[from].add(edges.size());
    incident[to].add(edges.size());
    edges.add(edge);
    degree[from]++;
    degree[to]++;
  }

  private void remove(Edge edge) {
    edge.gone = true;
    degree[edge.from]--;
    degree[edge.to]--;
    waiting.add(edge.from);
    waiting.add(edge.to);
  }

  private void reduceAt(int v) {
    if (degree[v] == 0 || degree[v] > 2) {
      return;
    }
    List<Edge> left = new ArrayList<>(2);
    IntList stillThere = new IntList();
    for (int i = 0; i < incident[v].size(); i++) {
      Edge edge = edges.get(incident[v].get(i));
      if (!edge.gone) {
        left.add(edge);
        stillThere.add(incident[v].get(i));
      }
    }
    incident[v] = stillThere;
    boolean independent =
        !Kernel.isTag(original.vertexEvent[v])
            && !Kernel.isTag(left.get(0).event)
            && !Kernel.isTag(left.get(left.size() - 1).event);
    if (!terminal[v] && left.size() == 1) {
      remove(left.get(0));
    } else if (independent && !terminal[v]) {
      series(left.get(0), v, left.get(1));
    } else if (independent && left.size() == 2 && undirected && !keepLengths) {
      betweenTerminals(left.get(0), v, left.get(1));
    }
  }

  private void series(Edge first, int v, Edge second) {
    int a = first.other(v);
    int b = second.other(v);
    boolean forward = first.leaves(a) && second.leaves(v);
    boolean backward = second.leaves(b) && first.leaves(v);
    remove(first);
    remove(second);
    if (forward || backward) {
      add(
          forward ? a : b,
          forward ? b : a,
          forward != backward,
          first.length + second.length,
          events.and(first.event, events.and(original.vertexEvent[v], second.event)));
    }
  }

  /** A terminal between two others needs one of its edges, and joins the two if it has both. */
  private void betweenTerminals(Edge first, int v, Edge second) {
    int a = first.other(v);
    int b = second.other(v);
    OptionalInt both =
        a != b && terminal[a] && terminal[b]
            ? events.bothGivenEither(first.event, second.event)
            : OptionalInt.empty();
    if (both.isPresent()) {
      factor = events.and(events.or(first.event, second.event), factor);
      root = root == v ? a : root;
      remove(first);
      remove(second);
      add(a, b, false, first.length + second.length, both.getAsInt());
    }
  }

  private Kernel remainder() {
    int[] number = new int[terminal.length];
    IntList vertexEvent = new IntList();
    for (int v = 0; v < number.length; v++) {
      number[v] = degree[v] > 0 || v == root ? vertexEvent.size() : -1;
      if (number[v] >= 0) {
        vertexEvent.add(original.vertexEvent[v]);
      }
    }
    boolean[] keptTerminal = new boolean[vertexEvent.size()];
    for (int v = 0; v < number.length; v++) {
      if (number[v] >= 0) {
        keptTerminal[number[v]] = terminal[v];
      }
    }
    List<Edge> kept = new ArrayList<>();
    for (Edge edge : edges) {
      if (!edge.gone) {
        kept.add(edge);
      }
    }
    int[] from = new int[kept.size()];
    int[] to = new int[kept.size()];
    int[] length = new int[kept.size()];
    int[] event = new int[kept.size()];
    boolean[] oneWay = new boolean[kept.size()];
    for (int e = 0; e < from.length; e++) {
      Edge edge = kept.get(e);
      from[e] = number[edge.from];
      to[e] = number[edge.to];
      length[e] = edge.length;
      event[e] = edge.event;
      oneWay[e] = edge.oneWay;
    }
    return new Kernel(
        new Graph(keptTerminal.length, from, to, oneWay),
        vertexEvent.toArray(),
        event,
        length,
        keptTerminal,
        number[root]);
  }
}
