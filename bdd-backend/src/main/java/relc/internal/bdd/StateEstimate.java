package relc.internal.bdd;

import relc.internal.graph.Graph;

/** A rough count of the states that a frontier has, by which orders are compared. */
final class StateEstimate {
  private static final int WIDEST = 256;
  private static final double LOG_FAILING = Math.log(1.3);
  private static final double LOG_MARKS = Math.log(1.45);
  private static final double[] LOG_CATALAN = new double[WIDEST + 1];
  private static final double[] LOG = new double[WIDEST + 2];

  static {
    for (int w = 1; w <= WIDEST; w++) {
      LOG_CATALAN[w] = LOG_CATALAN[w - 1] + Math.log((4.0 * w - 2) / (w + 1));
      LOG[w + 1] = Math.log(w + 1);
    }
  }

  private StateEstimate() {}

  /**
   * Returns the logarithm of the states: the non-crossing partitions, as in a planar graph, times
   * the ways to mark blocks for the terminals that have left, times those for vertices to be down.
   */
  static double log(int width, int plain, int terminalsLeft, int failing) {
    int w = Math.min(width, WIDEST);
    return LOG_CATALAN[w]
        + (width - w)
        + Math.min(terminalsLeft * LOG[1 + w * 2 / 5], plain * LOG_MARKS)
        + failing * LOG_FAILING;
  }

  /** Returns the logarithm of the states after each edge of an order. */
  static double[] along(Kernel kernel, int[] order) {
    Graph graph = kernel.graph;
    double[] logs = new double[order.length];
    int[] done = new int[graph.vertices()];
    int width = 0;
    int plain = 0;
    int terminalsLeft = 0;
    int failing = 0;
    // Blocks of several vertices are no more than the vertices that cover the edges so far.
    boolean[] covering = new boolean[graph.vertices()];
    int cover = 0;
    for (int i = 0; i < order.length; i++) {
      int[] ends = {graph.from(order[i]), graph.to(order[i])};
      if (!covering[ends[0]] && !covering[ends[1]]) {
        int next = order[Math.min(i + 1, order.length - 1)];
        covering[graph.from(next) == ends[0] || graph.to(next) == ends[0] ? ends[0] : ends[1]] =
            true;
        cover++;
      }
      for (int v : ends) {
        int left = graph.degree(v) - ++done[v];
        int change = (done[v] == 1 ? 1 : 0) - (left == 0 ? 1 : 0);
        width += change;
        plain += kernel.terminal[v] ? 0 : change;
        terminalsLeft += kernel.terminal[v] && left == 0 ? 1 : 0;
        failing +=
            !kernel.fails(v) ? 0 : done[v] == 1 && left > 1 ? 1 : done[v] > 1 && left == 1 ? -1 : 0;
      }
      logs[i] =
          Math.min(
              log(width, plain, terminalsLeft, failing),
              log(0, 0, 0, failing)
                  + width * LOG[1 + Math.min(cover, WIDEST)]
                  + (plain > 0 ? terminalsLeft * LOG[1 + Math.min(cover, WIDEST)] : 0));
    }
    return logs;
  }
}
