package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.tuning.Hops;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * State-space decomposition (Doulliez and Jamoulle, 1972) along a tree of shortest paths, for many
 * targets at once. An interval holds some targets. Each variable of their tree gives a child, in
 * which it is down and those above it are up, and which holds the targets below it. So each target
 * has a disjoint decomposition of its own, and shares the searches. The intervals grow as the
 * length of a path to the power of the failures, whatever the width.
 */
final class PathDecomposition {
  private final FailingGraph graph;
  private final int[] targets;
  private final double[] weights;
  private final int limit;
  private final Events events;

  /** What a walk found for each target, and what it took. */
  record Result(List<LengthSums> sums, long intervals, long visits) {}

  /**
   * Takes a kernel of a problem, and a weight for each target in its order; the mean target weighs
   * 1. A hop limit needs a single target.
   */
  PathDecomposition(Kernel kernel, Problem problem, double[] targetWeights, Events events) {
    this.events = events;
    graph = new FailingGraph(kernel, problem, events);
    limit = problem.hopLimit();
    weights = new double[kernel.graph.vertices()];
    targets =
        IntStream.range(0, weights.length)
            .filter(v -> kernel.terminal[v] && v != kernel.root)
            .toArray();
    IntStream.range(0, targets.length).forEach(i -> weights[targets[i]] = targetWeights[i]);
  }

  /** Returns about the work of all double failures. */
  double firstWork() {
    Graph kernel = graph.kernel.graph;
    int[] hops = kernel.hopsFrom(graph.kernel.root);
    double depth = Arrays.stream(targets).map(v -> hops[v]).max().orElseThrow();
    return Hops.VISIT * depth * depth * (depth + targets.length / 4.0);
  }

  int vertices() {
    return weights.length;
  }

  /**
   * Leaves out the intervals whose probability is below a threshold, counted by the weight that
   * they hold for their cost. The tasks share out the first failures, and sum in a fixed order.
   */
  Result run(double threshold, Semiring semiring, int tasks, Backlog backlog, Job job) {
    Walk[] walks = new Walk[tasks];
    job.parallel(
        tasks,
        (task, worker) -> {
          double least = graph.event.length > Hops.MOST_EXACT_VARIABLES ? threshold : 0;
          Supplier<Walk> walk = () -> new Walk(least, semiring, task, tasks, job);
          walks[task] =
              graph.causes.length > Hops.MOST_SHALLOW_ELEMENTS
                  ? job.withDeepStack(walk)
                  : walk.get();
        });
    Arrays.stream(walks).forEach(walk -> backlog.add(walk.backlog));
    List<LengthSums> all = new ArrayList<>();
    for (int target : targets) {
      SortedMap<Double, Double> byLength = new TreeMap<>();
      double fails = semiring.zero();
      double leftOut = semiring.zero();
      for (Walk walk : walks) {
        double[] masses = walk.masses[target];
        for (int i = 0; i < masses.length; i++) {
          if (masses[i] != semiring.zero()) {
            byLength.merge((double) walk.shortest[target] + i, masses[i], semiring::plus);
          }
        }
        fails = semiring.plus(walk.fails[target], fails);
        leftOut = semiring.plus(walk.leftOut[target], leftOut);
      }
      all.add(new LengthSums(byLength, fails, leftOut));
    }
    return new Result(
        all,
        Arrays.stream(walks).mapToLong(walk -> walk.intervals).sum(),
        Arrays.stream(walks).mapToLong(walk -> walk.tree.visits).sum());
  }

  /** The tree of one interval's targets. Those below a vertex are a range of {@code held}. */
  private final class Subtree {
    final long[] included = new long[vertices()];
    final int[] child = new int[vertices()];
    final int[] sibling = new int[vertices()];
    final int[] first = new int[vertices()];
    final int[] end = new int[vertices()];
    final double[] weight = new double[vertices()];
    final int[] held = new int[targets.length];

    /** Lists the targets below a vertex from a place on; {@code first} is 1 at each until then. */
    int list(int v, int place) {
      int next = place + first[v];
      weight[v] = first[v] * weights[v];
      if (next > place) {
        held[place] = v;
      }
      first[v] = place;
      for (int c = child[v]; c >= 0; c = sibling[c]) {
        next = list(c, next);
        weight[v] += weight[c];
      }
      end[v] = next;
      return next;
    }
  }

  /** One depth-first walk. Probabilities come as a number and as a term of the semiring. */
  private final class Walk {
    private final double threshold;
    private final Semiring semiring;
    private final int task;
    private final int tasks;
    private final Job job;
    private final ShortestPathTree tree = new ShortestPathTree(graph);
    private final int[] shortest = tree.distance.clone();
    private final List<Subtree> subtrees = new ArrayList<>();
    private final Backlog backlog = new Backlog();
    private final IntList assumed = new IntList();
    private final double[] chances = new double[2 * graph.event.length];
    private final double[] factors = new double[chances.length];
    private final double[][] masses = new double[vertices()][0];
    private final double[] fails;
    private final double[] leftOut;
    private int depth = -1;
    private int firstFailures;
    private long intervals;

    Walk(double threshold, Semiring semiring, int task, int tasks, Job job) {
      this.threshold = threshold / (Hops.TARGETS_AN_INTERVAL + 1);
      this.semiring = semiring;
      this.task = task;
      this.tasks = tasks;
      this.job = job;
      fails = semiring.zeros(vertices());
      leftOut = semiring.zeros(vertices());
      for (int i = 0; i < chances.length; i++) {
        int event = graph.event[i / 2] ^ (i % 2);
        chances[i] = events.p(event);
        factors[i] = semiring.factor(semiring.of(event));
      }
      split(targets, 0, targets.length, 1, semiring.one());
    }

    private void split(int[] held, int first, int end, double probability, double term) {
      if (++intervals % 256 == 0) {
        job.progress("splitting the states", Double.NaN);
      }
      if (++depth == subtrees.size()) {
        job.reserve(depth > 20 ? 40L * vertices() : 0);
        subtrees.add(new Subtree());
      }
      Subtree own = subtrees.get(depth);
      int most = limit == Problem.NO_LIMIT ? Graph.UNREACHED : limit - tree.distance[held[first]];
      tree.repair(held, first, end, most);
      include(own, graph.kernel.root);
      for (int i = first; i < end; i++) {
        if (tree.reaches(held[i])) {
          include(own, held[i]);
          own.first[held[i]] = 1;
        } else if (isMine()) {
          fails[held[i]] = semiring.plus(term, fails[held[i]]);
        }
      }
      own.list(graph.kernel.root, 0);
      for (int c = own.child[graph.kernel.root]; c >= 0; c = own.sibling[c]) {
        descend(own, c, probability, term, semiring.zero());
      }
      depth--;
    }

    /** Every task passes the first interval, and one counts it. */
    private boolean isMine() {
      return depth > 0 || task == 0;
    }

    private void include(Subtree own, int target) {
      for (int v = target, below = -1; v >= 0; below = v, v = tree.parent[v]) {
        boolean known = own.included[v] == intervals;
        if (!known) {
          own.included[v] = intervals;
          own.child[v] = -1;
          own.first[v] = 0;
        }
        if (below >= 0) {
          own.sibling[below] = own.child[v];
          own.child[v] = below;
        }
        if (known) {
          return;
        }
      }
    }

    /** Takes the probability that all above a vertex is up, and what was left out above it. */
    private void descend(Subtree own, int v, double above, double aboveTerm, double aboveOut) {
      tree.visits++;
      double mass = above;
      double term = aboveTerm;
      double out = aboveOut;
      int mark = assumed.size();
      double size = Hops.TARGETS_AN_INTERVAL + own.end[v] - own.first[v];
      for (int k = 0; k < 2; k++) {
        for (int x : graph.causes[k == 0 ? tree.parentEdge[v] : graph.edges + v]) {
          if (tree.up[x]) {
            continue;
          }
          double down = mass * chances[2 * x + 1];
          if (isMine()) {
            backlog.count(down * own.weight[v], threshold * size, size);
          }
          if (down * own.weight[v] < threshold * size) {
            out = semiring.multiplyAdd(term, factors[2 * x + 1], out);
          } else if (depth > 0 || firstFailures++ % tasks == task) {
            int undo = tree.fail(x);
            double downTerm = semiring.multiplyAdd(term, factors[2 * x + 1], semiring.zero());
            split(own.held, own.first[v], own.end[v], down, downTerm);
            tree.restore(x, undo);
          }
          tree.up[x] = true;
          assumed.add(x);
          mass *= chances[2 * x];
          term = semiring.multiplyAdd(term, factors[2 * x], semiring.zero());
        }
      }
      if (own.held[own.first[v]] == v && isMine()) {
        count(v, tree.distance[v] - shortest[v], term);
        leftOut[v] = semiring.plus(out, leftOut[v]);
      }
      for (int c = own.child[v]; c >= 0; c = own.sibling[c]) {
        descend(own, c, mass, term, out);
      }
      while (assumed.size() > mark) {
        tree.up[assumed.removeLast()] = false;
      }
    }

    private void count(int target, int rise, double term) {
      if (rise >= masses[target].length) {
        double[] more = semiring.zeros(rise + rise / 2 + 4);
        System.arraycopy(masses[target], 0, more, 0, masses[target].length);
        masses[target] = more;
      }
      masses[target][rise] = semiring.plus(term, masses[target][rise]);
    }
  }
}
