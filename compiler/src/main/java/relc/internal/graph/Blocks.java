package relc.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The biconnected blocks of a graph, with directions ignored (Hopcroft and Tarjan, 1973), in linear
 * time. It keeps its own stack, because a recursive search overflows on a long chain.
 */
public final class Blocks {
  private Blocks() {}

  /**
   * A block: its edges, which must not be changed, and the vertex through which the root enters it.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Block(int entry, int[] edges) {
    public int size() {
      return edges.length;
    }
  }

  /** Returns the blocks that a root is connected to, each after all that lie beyond it. */
  public static List<Block> from(Graph graph, int root) {
    List<Block> blocks = new ArrayList<>();
    new Search(graph, blocks).run(root);
    return blocks;
  }

  /** Returns every block; one with a single edge is a bridge. */
  public static List<Block> all(Graph graph) {
    List<Block> blocks = new ArrayList<>();
    Search search = new Search(graph, blocks);
    for (int root = 0; root < graph.vertices(); root++) {
      if (search.order[root] == 0) {
        search.run(root);
      }
    }
    return blocks;
  }

  private static final class Search {
    private final Graph graph;
    private final List<Block> blocks;
    private final int[] order;
    private final int[] low;
    private final int[] next;
    private final int[] treeEdge;
    private final IntList open = new IntList();
    private int visited;

    Search(Graph graph, List<Block> blocks) {
      this.graph = graph;
      this.blocks = blocks;
      order = new int[graph.vertices()];
      low = new int[graph.vertices()];
      next = new int[graph.vertices()];
      treeEdge = new int[graph.vertices()];
    }

    void run(int root) {
      visit(root, -1);
      int u = root;
      while (u != root || next[u] < graph.degree(u)) {
        if (next[u] == graph.degree(u)) {
          u = retreat(u);
          continue;
        }
        int edge = graph.edge(u, next[u]++);
        int v = graph.other(edge, u);
        if (order[v] == 0) {
          open.add(edge);
          visit(v, edge);
          u = v;
        } else if (edge != treeEdge[u] && order[v] < order[u]) {
          open.add(edge);
          low[u] = Math.min(low[u], order[v]);
        }
      }
    }

    private void visit(int vertex, int edge) {
      order[vertex] = ++visited;
      low[vertex] = visited;
      treeEdge[vertex] = edge;
    }

    private int retreat(int vertex) {
      int parent = graph.other(treeEdge[vertex], vertex);
      low[parent] = Math.min(low[parent], low[vertex]);
      if (low[vertex] >= order[parent]) {
        IntList edges = new IntList();
        do {
          edges.add(open.removeLast());
        } while (edges.get(edges.size() - 1) != treeEdge[vertex]);
        int[] sorted = edges.toArray();
        Arrays.sort(sorted);
        blocks.add(new Block(parent, sorted));
      }
      return parent;
    }
  }
}
