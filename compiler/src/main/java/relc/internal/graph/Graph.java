package relc.internal.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import relc.internal.model.Network;

/** An immutable multigraph without loops, whose edges may be one-way. */
public final class Graph implements Serializable {
  private static final long serialVersionUID = 1;

  public static final int UNREACHED = Integer.MAX_VALUE / 4;

  private final int[] from;
  private final int[] to;
  private final boolean[] oneWay;
  private final int[] firstIncident;
  private final int[] incident;

  /** Takes over the arrays, which have one entry for each edge. */
  public Graph(int vertices, int[] from, int[] to, boolean[] oneWay) {
    this.from = from;
    this.to = to;
    this.oneWay = oneWay;
    firstIncident = new int[vertices + 1];
    for (int e = 0; e < from.length; e++) {
      firstIncident[from[e] + 1]++;
      firstIncident[to[e] + 1]++;
    }
    for (int v = 0; v < vertices; v++) {
      firstIncident[v + 1] += firstIncident[v];
    }
    incident = new int[2 * from.length];
    int[] next = firstIncident.clone();
    for (int e = 0; e < from.length; e++) {
      incident[next[from[e]]++] = e;
      incident[next[to[e]]++] = e;
    }
  }

  /** Returns the graph of a network, candidates included: edge i is link i. */
  public static Graph of(Network network) {
    Builder graph = new Builder();
    network.links().forEach(link -> graph.add(link.from(), link.to(), link.oneWay()));
    return graph.build(network.nodes().size());
  }

  /** Collects edges, which are numbered in the order in which they come. */
  public static final class Builder {
    private final IntList from = new IntList();
    private final IntList to = new IntList();
    private final BitSet oneWay = new BitSet();

    public void add(int tail, int head, boolean isOneWay) {
      oneWay.set(from.size(), isOneWay);
      from.add(tail);
      to.add(head);
    }

    public Graph build(int vertices) {
      boolean[] directed = new boolean[from.size()];
      oneWay.stream().forEach(edge -> directed[edge] = true);
      return new Graph(vertices, from.toArray(), to.toArray(), directed);
    }
  }

  public int vertices() {
    return firstIncident.length - 1;
  }

  public int edges() {
    return from.length;
  }

  public int from(int edge) {
    return from[edge];
  }

  public int to(int edge) {
    return to[edge];
  }

  public boolean oneWay(int edge) {
    return oneWay[edge];
  }

  public boolean hasOneWayEdges() {
    for (boolean one : oneWay) {
      if (one) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number of edges at a vertex, whichever way they point. */
  public int degree(int vertex) {
    return firstIncident[vertex + 1] - firstIncident[vertex];
  }

  /** Returns the i-th edge at a vertex. */
  public int edge(int vertex, int i) {
    return incident[firstIncident[vertex] + i];
  }

  /** Returns the other end of an edge. */
  public int other(int edge, int vertex) {
    return from[edge] ^ to[edge] ^ vertex;
  }

  /** Returns the other end of the i-th edge at a vertex. */
  public int neighbour(int vertex, int i) {
    return other(edge(vertex, i), vertex);
  }

  /** Returns whether an edge can be taken from this end of it. */
  public boolean leaves(int edge, int vertex) {
    return !oneWay[edge] || from[edge] == vertex;
  }

  /** Returns the hops from a vertex to each other, or UNREACHED. */
  public int[] hopsFrom(int source) {
    return hops(true, true, source);
  }

  /** Returns the hops from each vertex to the nearest sink, or UNREACHED. */
  public int[] hopsTo(int... sinks) {
    return hops(false, true, sinks);
  }

  /** Returns the hops between a vertex and each other, as if no edge were one-way. */
  public int[] hopsAround(int vertex) {
    return hops(true, false, vertex);
  }

  private int[] hops(boolean forward, boolean directed, int... starts) {
    int[] hops = new int[vertices()];
    Arrays.fill(hops, UNREACHED);
    int[] queue = Arrays.copyOf(starts, vertices());
    for (int start : starts) {
      hops[start] = 0;
    }
    for (int head = 0, tail = starts.length; head < tail; head++) {
      int u = queue[head];
      for (int i = firstIncident[u]; i < firstIncident[u + 1]; i++) {
        int v = other(incident[i], u);
        if (hops[v] == UNREACHED && (!directed || leaves(incident[i], forward ? u : v))) {
          hops[v] = hops[u] + 1;
          queue[tail++] = v;
        }
      }
    }
    return hops;
  }

  /** Returns, for each vertex, the others that an edge joins it to, each once. */
  public int[][] neighbours() {
    int[][] neighbours = new int[vertices()][];
    int[] seenFrom = new int[vertices()];
    for (int v = 0; v < neighbours.length; v++) {
      IntList distinct = new IntList();
      for (int i = 0; i < degree(v); i++) {
        if (seenFrom[neighbour(v, i)] != v + 1) {
          distinct.add(neighbour(v, i));
        }
        seenFrom[neighbour(v, i)] = v + 1;
      }
      neighbours[v] = distinct.toArray();
    }
    return neighbours;
  }
}
