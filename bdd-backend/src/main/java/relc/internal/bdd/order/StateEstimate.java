package relc.internal.bdd.order;

import relc.internal.bdd.kernel.Kernel;
import relc.internal.graph.DisjointSets;
import relc.internal.graph.Graph;

/**
 * A rough count of the states after each edge of an order, by which orders are compared. On planar
 * and sparse graphs it is mostly within a factor of two.
 */
public final class StateEstimate {
  private static final int WIDEST = 256;

  /** Measured factors: for a frontier vertex that may be down, and for one that may be marked. */
  private static final double LOG_FAILING = Math.log(1.3);

  private static final double LOG_MARKS = Math.log(1.45);
  private static final double[] LOG_CATALAN = new double[WIDEST + 1];
  private static final double[] LOG_MARKABLE = new double[WIDEST + 1];

  static {
    for (int w = 1; w <= WIDEST; w++) {
      LOG_CATALAN[w] = LOG_CATALAN[w - 1] + Math.log((4.0 * w - 2) / (w + 1));
      LOG_MARKABLE[w] = Math.log(1 + 0.2 * w);
    }
  }

  private final Kernel kernel;
  private final int[] done;

  /** The edges so far make pieces, whose states multiply. These are indexed by a piece's leader. */
  private final DisjointSets pieces = new DisjointSets();

  private final int[] width;
  private final int[] plain;
  private final int[] terminalsLeft;
  private double logOfPieces;
  private int totalWidth;
  private int failing;

  private StateEstimate(Kernel kernel) {
    this.kernel = kernel;
    int n = kernel.graph.vertices();
    done = new int[n];
    pieces.reset(n);
    width = new int[n];
    plain = new int[n];
    terminalsLeft = new int[n];
  }

  /**
   * Returns the logarithm of the states of one piece: the non-crossing partitions, as in a planar
   * graph, times the ways to mark blocks for the terminals that have left.
   */
  public static double log(int width, int plain, int terminalsLeft) {
    int w = Math.min(width, WIDEST);
    return LOG_CATALAN[w]
        + (width - w)
        + Math.min(terminalsLeft * LOG_MARKABLE[w], plain * LOG_MARKS);
  }

  /** Returns the logarithm of the states after each edge of an order. */
  static double[] along(Kernel kernel, int[] order) {
    Graph graph = kernel.graph;
    StateEstimate estimate = new StateEstimate(kernel);
    double[] logs = new double[order.length];
    // Dense graphs: blocks of several vertices are no more than the vertices that cover the edges.
    boolean[] covering = new boolean[graph.vertices()];
    int cover = 0;
    double logChoices = 0;
    for (int i = 0; i < order.length; i++) {
      int u = graph.from(order[i]);
      int v = graph.to(order[i]);
      if (!covering[u] && !covering[v]) {
        int next = order[Math.min(i + 1, order.length - 1)];
        covering[graph.from(next) == u || graph.to(next) == u ? u : v] = true;
        logChoices = Math.log(++cover + 1);
      }
      estimate.add(u, v);
      logs[i] =
          Math.min(estimate.logOfPieces, (estimate.totalWidth + 1) * logChoices)
              + estimate.failing * LOG_FAILING;
    }
    return logs;
  }

  private void add(int u, int v) {
    int piece = pieces.find(u);
    int other = pieces.find(v);
    logOfPieces -= logOf(piece);
    if (other != piece) {
      logOfPieces -= logOf(other);
      pieces.union(piece, other);
      int joined = pieces.find(u);
      width[joined] = width[piece] + width[other];
      plain[joined] = plain[piece] + plain[other];
      terminalsLeft[joined] = terminalsLeft[piece] + terminalsLeft[other];
      piece = joined;
    }
    count(u, piece);
    count(v, piece);
    logOfPieces += logOf(piece);
  }

  private void count(int vertex, int piece) {
    int left = kernel.graph.degree(vertex) - ++done[vertex];
    int change = (done[vertex] == 1 ? 1 : 0) - (left == 0 ? 1 : 0);
    totalWidth += change;
    width[piece] += change;
    plain[piece] += kernel.terminal[vertex] ? 0 : change;
    terminalsLeft[piece] += kernel.terminal[vertex] && left == 0 ? 1 : 0;
    if (kernel.fails(vertex)) {
      failing += done[vertex] == 1 && left > 1 ? 1 : done[vertex] > 1 && left == 1 ? -1 : 0;
    }
  }

  private double logOf(int piece) {
    return log(width[piece], plain[piece], terminalsLeft[piece]);
  }
}
