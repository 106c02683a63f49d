package relc.internal.bdd.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.expr.Expression;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * Connection in a small block of two-way edges, by a recursion over the subsets of its vertices
 * (after Buzacott, 1980). Without its last vertex a connected set falls into parts that each touch
 * that vertex and not each other, so every term is positive. It takes 3^n / 4 steps and two arrays
 * of 2^n / 2 numbers, however dense the block is.
 */
public final class SubsetRecursion {

  private final Semiring semiring;
  private final Job job;

  /** By bit; the root is the last. */
  private final int[] vertexEvents;

  private final int[][] edgeEvents;

  /** The factor for the chance that two vertices have no edge. */
  private final double[][] gaps;

  private final Map<Integer, double[]> apartByBits = new HashMap<>();

  /** Takes the bit of each vertex, which several may share, and the way to join parallel edges. */
  private SubsetRecursion(
      Kernel kernel, int[] bitOf, IntBinaryOperator either, Semiring semiring, Job job) {
    this.semiring = semiring;
    this.job = job;
    Graph graph = kernel.graph;
    int n = bitOf[kernel.root] + 1;
    vertexEvents = new int[n];
    for (int v = 0; v < bitOf.length; v++) {
      vertexEvents[bitOf[v]] = kernel.vertexEvent[v];
    }
    edgeEvents = new int[n][n];
    for (int[] row : edgeEvents) {
      Arrays.fill(row, Expression.ZERO);
    }
    for (int e = 0; e < graph.edges(); e++) {
      int u = bitOf[graph.from(e)];
      int v = bitOf[graph.to(e)];
      edgeEvents[u][v] =
          edgeEvents[u][v] == Expression.ZERO
              ? kernel.edgeEvent[e]
              : either.applyAsInt(edgeEvents[u][v], kernel.edgeEvent[e]);
      edgeEvents[v][u] = edgeEvents[u][v];
    }
    gaps = new double[n][n];
    for (int u = 0; u < n; u++) {
      int[] row = edgeEvents[u];
      Arrays.setAll(gaps[u], v -> semiring.factor(semiring.of(row[v] ^ 1)));
    }
  }

  /**
   * Returns the steps for a reduced kernel without risks, which are infinite if it does not suit.
   */
  public static double steps(Kernel kernel) {
    return steps(kernel.graph.vertices(), kernel.graph);
  }

  /** Returns the steps of {@link #ofEach}. */
  public static double steps(Problem problem) {
    return problem.hasRisks() || problem.hopLimit() != Problem.NO_LIMIT
        ? Double.POSITIVE_INFINITY
        : steps(bits(problem)[problem.root()] + 1, problem.graph());
  }

  public static double stepCost(Events events) {
    return events.isSymbolic() ? Costs.KEPT_SUBSET_STEP : Costs.SUBSET_STEP;
  }

  private static double steps(int n, Graph graph) {
    return n > Limits.MOST_SUBSET_VERTICES || graph.hasOneWayEdges()
        ? Double.POSITIVE_INFINITY
        : Math.pow(3, n) / 4 + 4 * n * Math.pow(2, n);
  }

  public static ReliabilityBounds of(Kernel kernel, Semiring semiring, Job job) {
    int last = kernel.graph.vertices() - 1;
    int[] bitOf =
        IntStream.rangeClosed(0, last)
            .map(v -> v == kernel.root ? last : v == last ? kernel.root : v)
            .toArray();
    int targets =
        IntStream.rangeClosed(0, last)
            .filter(v -> kernel.terminal[v] && v != kernel.root)
            .map(v -> 1 << bitOf[v])
            .sum();
    // A reduced kernel has no parallel edges.
    SubsetRecursion recursion = new SubsetRecursion(kernel, bitOf, (a, b) -> b, semiring, job);
    return recursion.bounds(recursion.rootParts(), targets);
  }

  /** Returns the chance that the root reaches each target, all from one recursion. */
  public static List<ReliabilityBounds> ofEach(Problem problem, Events events, Job job) {
    Kernel kernel = Kernel.of(problem, events::up);
    int[] bitOf = bits(problem);
    Semiring semiring = events.semiring();
    SubsetRecursion recursion = new SubsetRecursion(kernel, bitOf, events::or, semiring, job);
    double[] parts = recursion.rootParts();
    ReliabilityBounds rootUp = ReliabilityBounds.of(kernel.vertexEvent[kernel.root], semiring);
    List<ReliabilityBounds> each = new ArrayList<>();
    for (int target : problem.targets()) {
      boolean joined = bitOf[target] == bitOf[kernel.root];
      each.add(joined ? rootUp : rootUp.and(recursion.bounds(parts, 1 << bitOf[target]), semiring));
    }
    return each;
  }

  /** What perfect parts join to the root shares its bit. */
  private static int[] bits(Problem problem) {
    int[] hops = problem.perfectHops();
    int root = (int) Arrays.stream(hops).filter(each -> each == Graph.UNREACHED).count();
    int[] bitOf = new int[hops.length];
    for (int v = 0, next = 0; v < hops.length; v++) {
      bitOf[v] = hops[v] == Graph.UNREACHED ? next++ : root;
    }
    return bitOf;
  }

  /** Returns, for each set of the other vertices, the chance that it is what the root reaches. */
  private double[] rootParts() {
    int root = vertexEvents.length - 1;
    job.reserve(40L << root);
    // By set: the chance that it is connected. The root's half has an array of its own.
    double[] connected = new double[1 << root];
    for (int v = 0; v < root; v++) {
      System.arraycopy(withVertex(v, connected), 0, connected, 1 << v, 1 << v);
    }
    double[] whole = withVertex(root, connected);
    for (int v = 0; v < root; v++) {
      // A set is the root's part if its vertices are up, and each other one is down or has no edge
      // to it.
      int event = vertexEvents[v];
      double up = semiring.factor(semiring.of(event));
      double down = semiring.of(event ^ 1);
      double[] misses = misses(v, root, semiring.of(edgeEvents[v][root] ^ 1));
      for (int set = 0; set < whole.length; set++) {
        boolean inside = (set >> v & 1) != 0;
        double factor = inside ? up : semiring.factor(semiring.multiplyAdd(misses[set], up, down));
        whole[set] = semiring.scale(whole[set], factor);
      }
    }
    return whole;
  }

  private ReliabilityBounds bounds(double[] whole, int targets) {
    return new ReliabilityBounds(
        sum(whole, 0, whole.length, targets, true),
        sum(whole, 0, whole.length, targets, false),
        semiring.zero());
  }

  /**
   * Sums by halves the sets that hold all the targets, or the others, so that no small term is
   * lost.
   */
  private double sum(double[] terms, int from, int count, int targets, boolean holding) {
    if (count == 1) {
      return ((from & targets) == targets) == holding ? terms[from] : semiring.zero();
    }
    return semiring.plus(
        sum(terms, from, count / 2, targets, holding),
        sum(terms, from + count / 2, count / 2, targets, holding));
  }

  /**
   * Returns, for each set of the first vertices, {@code start} times the chance that v has no edge
   * to it.
   */
  private double[] misses(int v, int vertices, double start) {
    double[] misses = new double[1 << vertices];
    misses[0] = start;
    for (int u = 0; u < vertices; u++) {

      for (int set = 0; set < 1 << u; set++) {
        misses[set | 1 << u] = semiring.scale(misses[set], gaps[v][u]);
      }
    }
    return misses;
  }

  /**
   * Returns, for each set of the vertices before v, the chance that it is connected once v is
   * added.
   */
  private double[] withVertex(int v, double[] connected) {
    double[] misses = misses(v, v, semiring.one());
    double[] touching = semiring.zeros(1 << v);
    for (int u = 0; u < v; u++) {
      double p = semiring.factor(semiring.of(edgeEvents[v][u]));
      for (int set = 0; set < 1 << u; set++) {
        touching[set | 1 << u] = semiring.multiplyAdd(misses[set], p, touching[set]);
      }
    }
    for (int set = 1; set < touching.length; set++) {
      touching[set] = semiring.times(connected[set], touching[set]);
    }
    double[] joined = misses;
    joined[0] = semiring.one();
    for (int u = 0; u < v; u++) {
      int top = u;
      int low = Math.min(u, Sizes.CACHED_SUBSET_BITS);
      double[] apart = apartByBits.computeIfAbsent(low, this::apart);
      Job.Task task =
          (high, worker) -> convolve(touching, joined, 1 << top, high << low, low, apart);
      job.progress("summing over subsets", Double.NaN);
      if (semiring instanceof Semiring.Numeric) {
        job.parallel(1 << (u - low), task);
      } else {
        for (int high = 0; high < 1 << (u - low); high++) {
          task.run(high, 0);
        }
      }
    }
    return joined;
  }

  /** Returns the chance that no edge joins two sets. */
  private double between(int one, int other) {
    double chance = semiring.one();
    for (int a = one; a != 0; a &= a - 1) {
      for (int b = other; b != 0; b &= b - 1) {
        double gap = gaps[Integer.numberOfTrailingZeros(a)][Integer.numberOfTrailingZeros(b)];
        chance = semiring.scale(chance, gap);
      }
    }
    return chance;
  }

  /**
   * Returns that factor for each way to split each set of the first vertices, in the order of
   * {@link #addSplits}.
   */
  private double[] apart(int low) {
    DoubleStream.Builder factors = DoubleStream.builder();
    for (int set = 0; set < 1 << low; set++) {
      for (int part = 0; part <= set; part++) {
        if ((part & ~set) == 0) {
          factors.add(semiring.factor(between(part, set ^ part)));
        }
      }
    }
    return factors.build().toArray();
  }

  /**
   * Splits each set with these high vertices into the part that holds its top vertex, and the rest.
   */
  private void convolve(
      double[] touching, double[] joined, int top, int high, int low, double[] apart) {
    double[] parts = new double[1 << low];
    double[] rests = new double[1 << low];
    double[] sums = semiring.zeros(1 << low);
    int part = 0;
    do {
      scale(touching, top | part, high ^ part, between(top | part, high ^ part), parts);
      scale(joined, high ^ part, top | part, semiring.one(), rests);
      for (int set = 0; set < parts.length; set++) {
        parts[set] = semiring.factor(parts[set]);
      }
      addSplits(parts, rests, apart, sums);
      part = (part - high) & high;
    } while (part != 0);
    System.arraycopy(sums, 0, joined, top | high, sums.length);
  }

  /**
   * Copies the terms of the sets with some high vertices, each times the chance that its low ones
   * miss the others.
   */
  private void scale(double[] terms, int high, int others, double start, double[] scaled) {
    scaled[0] = start;
    for (int bit = 1; bit < scaled.length; bit *= 2) {
      double miss = semiring.factor(between(bit, others));
      for (int set = 0; set < bit; set++) {
        scaled[set | bit] = semiring.scale(scaled[set], miss);
      }
    }
    for (int set = 0; set < scaled.length; set++) {
      scaled[set] = semiring.times(terms[high | set], scaled[set]);
    }
  }

  private void addSplits(double[] parts, double[] rests, double[] apart, double[] sums) {
    for (int set = 0, split = 0; set < sums.length; set++) {
      double sum = sums[set];
      int part = 0;
      do {
        double rest = semiring.scale(rests[set ^ part], apart[split++]);
        sum = semiring.multiplyAdd(rest, parts[part], sum);
        part = (part - set) & set;
      } while (part != 0);
      sums[set] = sum;
    }
  }
}
