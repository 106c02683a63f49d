package relc.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * Places nodes so that distances follow hop counts, by stochastic descent on the stress (Zheng,
 * Pawar and Goodman, 2019). Beyond a few hundred nodes only the distances from some are kept, so a
 * round takes linear time. Spring layouts fold a mesh over itself; this one does not.
 */
final class StressLayout {
  private static final int MOST_SOURCES = 250;
  private static final int ROUNDS = 30;
  private static final int MOST_PULLS = 1_000_000;

  private final double[] x;
  private final double[] y;

  private StressLayout(int vertices, SplittableRandom random) {
    x = random.doubles(vertices).toArray();
    y = random.doubles(vertices).toArray();
  }

  static List<Layout.Point> of(Graph graph, Job job) {
    int n = graph.vertices();
    SplittableRandom random = new SplittableRandom(1);
    int[] sources =
        IntStream.range(0, Math.min(n, MOST_SOURCES))
            .map(i -> (int) ((long) i * n / Math.min(n, MOST_SOURCES)))
            .toArray();
    int[][] hops = Arrays.stream(sources).mapToObj(graph::hopsAround).toArray(int[][]::new);
    int far =
        1
            + Arrays.stream(hops)
                .flatMapToInt(Arrays::stream)
                .filter(h -> h < Graph.UNREACHED)
                .max()
                .orElse(0);
    StressLayout layout = new StressLayout(n, random);
    for (int round = 0; round < ROUNDS; round++) {
      job.progress("laying out the map", (double) round / ROUNDS);
      double rate = (double) far * far * Math.pow(0.05 / far / far, round / (ROUNDS - 1.0));
      for (int i = Math.max(2000, Math.min(MOST_PULLS, sources.length * n)); n > 0 && i > 0; i--) {
        int source = random.nextInt(sources.length);
        int v = random.nextInt(n);
        layout.pull(sources[source], v, Math.min(far, hops[source][v]), rate);
      }
      for (int e = 0; e < graph.edges(); e++) {
        layout.pull(graph.from(e), graph.to(e), 1, rate);
      }
    }
    return layout.lyingFlat();
  }

  private void pull(int u, int v, double wanted, double rate) {
    double dx = x[u] - x[v];
    double dy = y[u] - y[v];
    double distance = Math.sqrt(dx * dx + dy * dy);
    if (distance > 0) {
      double move = Math.min(1, rate / (wanted * wanted)) * (distance - wanted) / (2 * distance);
      x[u] -= move * dx;
      y[u] -= move * dy;
      x[v] += move * dx;
      y[v] += move * dy;
    }
  }

  /** Turns the longest axis level, with the first node on the left. */
  private List<Layout.Point> lyingFlat() {
    List<Layout.Point> points =
        IntStream.range(0, x.length).mapToObj(v -> new Layout.Point(x[v], y[v])).toList();
    Layout.Point centre = Layout.mean(points);
    double skew = 0;
    double spread = 0;
    for (Layout.Point point : points) {
      double dx = point.x() - centre.x();
      double dy = point.y() - centre.y();
      skew += 2 * dx * dy;
      spread += dx * dx - dy * dy;
    }
    double axis = Math.atan2(skew, spread) / 2;
    boolean flip =
        x.length > 0
            && (x[0] - centre.x()) * Math.cos(axis) + (y[0] - centre.y()) * Math.sin(axis) > 0;
    double cos = Math.cos(flip ? axis + Math.PI : axis);
    double sin = Math.sin(flip ? axis + Math.PI : axis);
    return points.stream()
        .map(p -> new Layout.Point(p.x() * cos + p.y() * sin, p.y() * cos - p.x() * sin))
        .toList();
  }
}
