package relc.internal.bdd.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import relc.internal.expr.Expression;
import relc.internal.graph.DisjointSets;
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
    Arrays.setAll(incident, v -> new IntList());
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
    DisjointSets merged = contractPerfectEdges();
    root = merged.find(original.root);
    for (int e = 0; e < graph.edges(); e++) {
      int from = merged.find(graph.from(e));
      int to = merged.find(graph.to(e));
      add(from, to, graph.oneWay(e), original.length[e], original.edgeEvent[e]);
    }
    for (int v = terminal.length - 1; v >= 0; v--) {
      waiting.add(v);
    }
    while (!waiting.isEmpty()) {
      reduceAt(waiting.removeLast());
    }
    return new Result(remainder(), factor);
  }

  /** Makes one vertex of those that are always joined. */
  private DisjointSets contractPerfectEdges() {
    Graph graph = original.graph;
    DisjointSets merged = new DisjointSets();
    merged.reset(graph.vertices());
    for (int e = 0; e < graph.edges() && !keepLengths; e++) {
      boolean perfectEnds = !original.fails(graph.from(e)) && !original.fails(graph.to(e));
      if (perfectEnds && original.edgeEvent[e] == Expression.ONE && !graph.oneWay(e)) {
        merged.union(graph.from(e), graph.to(e));
      }
    }
    for (int v = 0; v < terminal.length; v++) {
      terminal[merged.find(v)] |= terminal[v];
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
      int event = events.and(first.event, events.and(original.vertexEvent[v], second.event));
      int length = first.length + second.length;
      add(forward ? a : b, forward ? b : a, forward != backward, length, event);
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
    int[] left =
        IntStream.range(0, number.length).filter(v -> degree[v] > 0 || v == root).toArray();
    int[] vertexEvent = new int[left.length];
    boolean[] keptTerminal = new boolean[left.length];
    for (int i = 0; i < left.length; i++) {
      number[left[i]] = i;
      vertexEvent[i] = original.vertexEvent[left[i]];
      keptTerminal[i] = terminal[left[i]];
    }
    List<Edge> kept = edges.stream().filter(edge -> !edge.gone).toList();
    Graph.Builder graph = new Graph.Builder();
    kept.forEach(edge -> graph.add(number[edge.from], number[edge.to], edge.oneWay));
    int[] event = kept.stream().mapToInt(edge -> edge.event).toArray();
    int[] length = kept.stream().mapToInt(edge -> edge.length).toArray();
    return new Kernel(
        graph.build(left.length), vertexEvent, event, length, keptTerminal, number[root]);
  }
}
