package relc.internal.bdd.order;

import java.util.Arrays;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.tuning.Orders;
import relc.internal.graph.Graph;

/**
 * What the searches for a vertex order share: a kernel as a simple graph, and the cost of a
 * frontier.
 */
final class VertexCosts {

  private static final int WIDEST = 256;
  private static final int MOST_TERMINALS = 15;

  final int[][] neighbours;

  /** For each vertex, 1 if it is a terminal. */
  final int[] terminal;

  private final double[] states = new double[(WIDEST + 1) * (MOST_TERMINALS + 1)];
  private final double plainShare;

  VertexCosts(Kernel kernel) {
    Graph graph = kernel.graph;
    int n = graph.vertices();
    neighbours = graph.neighbours();
    terminal = new int[n];

    Arrays.setAll(terminal, v -> kernel.terminal[v] ? 1 : 0);
    plainShare = 1 - (double) kernel.terminals() / n;
  }

  boolean isHub(int vertex) {
    return neighbours[vertex].length > Orders.HUB_DEGREE;
  }

  int vertices() {
    return terminal.length;
  }

  /** Returns the states of a frontier behind which so many terminals lie. */
  double states(int width, int terminals) {
    int w = Math.min(width, WIDEST);
    int t = Math.min(terminals, MOST_TERMINALS);
    int at = w * (MOST_TERMINALS + 1) + t;
    if (states[at] == 0) {
      states[at] = Math.exp(StateEstimate.log(w, (int) Math.round(w * plainShare), t));
    }
    return states[at] * (1 + width - w);
  }
}
