package relc.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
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
    return links(
        n,
        (u, v) ->
            IntStream.range(0, n)
                .allMatch(
                    w ->
                        w == u
                            || w == v
                            || squared(at[u], at[w]) + squared(at[v], at[w])
                                >= squared(at[u], at[v])));
  }

  /**
   * Returns radios with a range of a quarter of their square's side, numbered from west to east.
   */
  static String wireless(int n, long seed) {
    double[][] at = points(n, seed);
    return links(n, (u, v) -> squared(at[u], at[v]) <= 0.25 * 0.25);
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
   * Returns a graph grown as BRITE does by Waxman's rule: each new node links to two earlier ones,
   * near ones more often.
   */
  static String waxman(int n, long seed) {
    double[][] at = points(n, seed);
    Random random = new Random(seed);
    List<Set<Integer>> earlier = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      Set<Integer> chosen = new HashSet<>();
      while (chosen.size() < Math.min(2, v)) {
        int u = random.nextInt(v);
        if (random.nextDouble() < Math.exp(-Math.sqrt(squared(at[u], at[v]) / 2) / 0.2)) {
          chosen.add(u);
        }
      }
      earlier.add(chosen);
    }
    return links(n, (u, v) -> earlier.get(v).contains(u));
  }

  /** Returns eight disjoint routes of six nodes from node 1 to node 50. */
  static String disjointRoutes() {
    return links(
        50,
        (u, v) -> u == 0 ? v % 6 == 1 && v < 49 : v == 49 ? u % 6 == 0 : v == u + 1 && u % 6 != 0);
  }

  /**
   * Returns a row of cliques of up to ten nodes, each sharing up to three with the next. With a
   * stray, one node also joins a clique further on, so that it is no interval graph.
   */
  static String cliques(int n, long seed, boolean stray) {
    Random random = new Random(seed);
    List<BitSet> cliques = new ArrayList<>();
    for (int start = 0, end = 0; end < n; start = end - random.nextInt(1, 4)) {
      end = Math.min(n, Math.max(end + 4, start + random.nextInt(6, 11)));
      BitSet clique = new BitSet();
      clique.set(start, end);
      cliques.add(clique);
    }
    if (stray) {
      cliques.get(cliques.size() / 2 + 2).set(cliques.get(cliques.size() / 2 - 1).length());
    }
    return links(n, (u, v) -> cliques.stream().anyMatch(clique -> clique.get(u) && clique.get(v)));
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
    return "import \""
        + Path.of(parts[0]).toAbsolutePath()
        + "\"\nmeasure M = "
        + function
        + "("
        + terminals
        + ")\n";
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
