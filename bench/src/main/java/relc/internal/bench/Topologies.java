package relc.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.syntax.Name;

/** Seeded networks for the benchmarks, as link statements. */
final class Topologies {
  private Topologies() {}

  /**
   * Returns the Gabriel graph of random points, a common model of fibre backbones, on nodes 1 to n.
   */
  static String gabriel(int n, long seed) {
    double[][] at = points(n, seed);
    return links(n, (u, v) -> Stream.of(at).noneMatch(other -> isInCircle(other, at[u], at[v])));
  }

  /** Returns whether a point is inside the circle whose diameter joins two others. */
  private static boolean isInCircle(double[] point, double[] a, double[] b) {
    return squared(a, point) + squared(b, point) < squared(a, b);
  }

  /** Returns a ring with a random chord at every node, which is far from planar. */
  static String cubic(int n, long seed) {
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(shuffled, new Random(seed));
    return links(
        n,
        (u, v) ->
            v == u + 1
                || (u == 0 && v == n - 1)
                || shuffled.indexOf(u) / 2 == shuffled.indexOf(v) / 2);
  }

  /**
   * Returns a model's lines for an argument such as {@code net.gml:A,B}, with a function of its
   * terminals.
   */
  static String imported(String argument, String function) {
    String[] parts = argument.split(":", 2);
    String terminals =
        parts.length == 1
            ? "all"
            : Stream.of(parts[1].split(",", -1)).map(Name::spell).collect(Collectors.joining(", "));
    Path file = Path.of(parts[0]).toAbsolutePath();
    return "import \"" + file + "\"\nmeasure M = " + function + "(" + terminals + ")\n";
  }

  private interface Adjacency {
    boolean holds(int u, int v);
  }

  private static String links(int n, Adjacency adjacency) {
    StringBuilder text = new StringBuilder();
    for (int u = 0; u < n; u++) {
      for (int v = u + 1; v < n; v++) {
        text.append(adjacency.holds(u, v) ? "link " + (u + 1) + " -- " + (v + 1) + "\n" : "");
      }
    }
    return text.toString();
  }

  private static double[][] points(int n, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(2).toArray())
        .limit(n)
        .sorted(Comparator.comparingDouble(point -> point[0]))
        .toArray(double[][]::new);
  }

  private static double squared(double[] a, double[] b) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
  }
}
