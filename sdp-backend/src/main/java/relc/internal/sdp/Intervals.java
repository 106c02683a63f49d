package relc.internal.sdp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.cycle.ChordalityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import relc.internal.graph.Graph;

/**
 * An interval graph's maximal cliques in a row, with each vertex in a run of them. The row comes
 * from refining the cliques of a lexicographic breadth-first search (Habib, McConnell, Paul and
 * Viennot, 2000); this plain form of it takes cubic time at worst.
 */
final class Intervals {
  private static final int MOST_VERTICES = 1000;

  /** The first and the last clique of each vertex. */
  final int[] first;

  final int[] last;

  private Intervals(int[] first, int[] last) {
    this.first = first;
    this.last = last;
  }

  /** Returns the intervals of a graph, unless it has none or is too large to look for them. */
  static Optional<Intervals> of(Graph graph) {
    if (graph.hasOneWayEdges() || graph.vertices() > MOST_VERTICES) {
      return Optional.empty();
    }
    SimpleGraph<Integer, DefaultEdge> simple = new SimpleGraph<>(null, DefaultEdge::new, false);
    for (int v = 0; v < graph.vertices(); v++) {
      simple.addVertex(v);
    }
    for (int e = 0; e < graph.edges(); e++) {
      simple.addEdge(graph.from(e), graph.to(e));
    }
    ChordalityInspector<Integer, DefaultEdge> inspector =
        new ChordalityInspector<>(simple, ChordalityInspector.IterationOrder.LEX_BFS);
    return inspector.isChordal()
        ? inRow(
            arrange(cliques(graph, inspector.getPerfectEliminationOrder()), graph.vertices()),
            graph.vertices())
        : Optional.empty();
  }

  /** Returns the same intervals from right to left. */
  Intervals mirrored() {
    return new Intervals(
        IntStream.of(last).map(c -> -c).toArray(), IntStream.of(first).map(c -> -c).toArray());
  }

  /** Returns the maximal cliques in the order in which the search completes them. */
  private static List<BitSet> cliques(Graph graph, List<Integer> order) {
    List<BitSet> cliques = new ArrayList<>();
    BitSet visited = new BitSet();
    for (int v : order) {
      BitSet clique = new BitSet();
      for (int i = 0; i < graph.degree(v); i++) {
        clique.set(graph.neighbour(v, i));
      }
      clique.and(visited);
      cliques.remove(clique);
      clique.set(v);
      cliques.add(clique);
      visited.set(v);
    }
    return cliques;
  }

  private static List<BitSet> arrange(List<BitSet> cliques, int vertices) {
    List<List<BitSet>> groups = new ArrayList<>(List.of(cliques));
    BitSet used = new BitSet();
    while (groups.size() < cliques.size()) {
      int before = groups.size();
      for (int v = used.nextClearBit(0); v < vertices; v = used.nextClearBit(v + 1)) {
        used.set(v, gather(groups, v));
      }
      if (groups.size() == before) {
        // Nothing ties this group to the others, so its last clique can stand at its end.
        int at =
            IntStream.range(0, before)
                .filter(i -> groups.get(i).size() > 1)
                .findFirst()
                .orElseThrow();
        BitSet end = groups.get(at).get(groups.get(at).size() - 1);
        split(groups, at, end::equals);
      }
    }
    return groups.stream().map(group -> group.get(0)).toList();
  }

  /** Draws a vertex's cliques together, if they lie in several groups. */
  private static boolean gather(List<List<BitSet>> groups, int vertex) {
    int from = -1;
    int to = -1;
    for (int i = 0; i < groups.size(); i++) {
      for (BitSet clique : groups.get(i)) {
        from = from < 0 && clique.get(vertex) ? i : from;
        to = clique.get(vertex) ? i : to;
      }
    }
    if (from < to) {
      split(groups, to, clique -> !clique.get(vertex));
      split(groups, from, clique -> clique.get(vertex));
    }
    return from < to;
  }

  private static void split(List<List<BitSet>> groups, int at, Predicate<BitSet> goesRight) {
    Map<Boolean, List<BitSet>> sides =
        groups.get(at).stream().collect(Collectors.partitioningBy(goesRight));
    groups.remove(at);
    groups.addAll(
        at, Stream.of(false, true).map(sides::get).filter(side -> !side.isEmpty()).toList());
  }

  private static Optional<Intervals> inRow(List<BitSet> row, int vertices) {
    int[] first = new int[vertices];
    int[] last = new int[vertices];
    for (int c = 1; c <= row.size(); c++) {
      for (int v : row.get(c - 1).stream().toArray()) {
        if (first[v] > 0 && last[v] != c - 1) {
          return Optional.empty();
        }
        first[v] = first[v] > 0 ? first[v] : c;
        last[v] = c;
      }
    }
    return Optional.of(new Intervals(first, last));
  }
}
