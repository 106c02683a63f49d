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
  private final int longest;
  private final DetourBound detours;
  private final Events events;

  /** What was found for a target: its sums in a semiring, and its hops at the point. */
  record Exit(LengthSums sums, PartialHops hops) {}

  record Result(List<Exit> exits, long intervals, long visits) {}

  /**
   * Takes a kernel of a problem, and a weight for each target in its order; the mean target weighs
   * 1. A hop limit needs a single target.
   */
  PathDecomposition(Kernel kernel, Problem problem, double[] targetWeights, Events events) {
    this.events = events;
    graph = new FailingGraph(kernel, problem, events);
    detours = new DetourBound(graph, events);
    longest = problem.graph().vertices() - 1;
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
  Result run(double threshold, int tasks, Backlog backlog, Job job) {
    Walk[] walks = new Walk[tasks];
    job.parallel(
        tasks, (task, worker) -> walks[task] = walk(threshold, events.numbers(), task, tasks, job));
    Arrays.stream(walks).forEach(walk -> backlog.add(walk.backlog));
    Arrays.stream(walks).skip(1).forEach(walks[0]::add);
    return new Result(
        Arrays.stream(targets).mapToObj(walks[0]::exit).toList(),
        Arrays.stream(walks).mapToLong(walk -> walk.intervals).sum(),
        Arrays.stream(walks).mapToLong(walk -> walk.tree.visits).sum());
  }

  /** Returns the sums of a run in the semiring of the events. */
  List<LengthSums> terms(double threshold, Job job) {
    return Arrays.stream(targets)
        .mapToObj(walk(threshold, events.semiring(), 0, 1, job)::sums)
        .toList();
  }

  private Walk walk(double threshold, Semiring semiring, int task, int tasks, Job job) {
    double least = graph.event.length > Hops.MOST_EXACT_VARIABLES ? threshold : 0;
    Supplier<Walk> walk = () -> new Walk(least, semiring, task, tasks, job);
    return graph.event.length > Hops.MOST_SHALLOW_VARIABLES ? job.withDeepStack(walk) : walk.get();
  }

  /**
   * The tree of one interval's targets. All but {@code preorder} and {@code held} are by vertex.
   */
  private final class Subtree {
    final int[] preorder = new int[vertices()];
    final int[] held = new int[targets.length];

    /** The targets below a vertex: where they start in {@code held}, how many, and their weight. */
    final int[] first = new int[vertices()];

    final int[] count = new int[vertices()];
    final double[] weight = new double[vertices()];

    /** With all up as far as a vertex: the probability, and what was left out on the way. */
    final double[] mass = new double[vertices()];

    final double[] term = new double[vertices()];
    final double[] out = new double[vertices()];
    final double[] detour = new double[vertices()];
    final int[] assumptions = new int[vertices()];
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

    /** The variables that are taken as up, and ~edge for each edge that is thereby known. */
    private final IntList assumed = new IntList();

    private final double[] chances = new double[2 * graph.event.length];
    private final double[] factors = new double[chances.length];
    private final double[][] masses = new double[vertices()][0];
    private final double[] fails;
    private final double[] leftOut;

    /** The probability of each interval that was left out, times its {@link DetourBound}. */
    private final double[] detour = new double[vertices()];

    private final boolean[] up = new boolean[graph.event.length];
    private final long[] included = new long[vertices()];
    private final int[] sorted = new int[vertices()];
    private final int[] below = new int[vertices()];
    private final int[] place = new int[vertices()];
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
      split(targets, 0, targets.length, 1, semiring.one(), detours.mean);
    }

    void add(Walk other) {
      for (int target : targets) {
        for (int rise = other.masses[target].length - 1; rise >= 0; rise--) {
          count(target, rise, other.masses[target][rise]);
        }
        fails[target] = semiring.plus(other.fails[target], fails[target]);
        leftOut[target] = semiring.plus(other.leftOut[target], leftOut[target]);
        detour[target] += other.detour[target];
      }
    }

    /** Takes this as a walk in numbers. The hops beyond the fewest add to those that are known. */
    Exit exit(int target) {
      LengthSums sums = sums(target);
      double excess = detour[target] - shortest[target] * leftOut[target];
      PartialHops hops = PartialHops.of(sums, shortest[target], longest, events);
      return new Exit(sums, hops.atMost(excess / sums.bounds(semiring).works()));
    }

    LengthSums sums(int target) {
      SortedMap<Double, Double> byLength = new TreeMap<>();
      for (int rise = 0; rise < masses[target].length; rise++) {
        if (masses[target][rise] != semiring.zero()) {
          byLength.put((double) shortest[target] + rise, masses[target][rise]);
        }
      }
      return new LengthSums(byLength, fails[target], leftOut[target]);
    }

    private void split(
        int[] held, int first, int end, double probability, double term, double bound) {
      if (++intervals % 256 == 0) {
        job.progress("splitting the states", Double.NaN);
      }
      if (++depth == subtrees.size()) {
        job.reserve(depth > 20 ? 60L * vertices() : 0);
        subtrees.add(new Subtree());
      }
      Subtree own = subtrees.get(depth);
      int most = limit == Problem.NO_LIMIT ? Graph.UNREACHED : limit - tree.distance[held[first]];
      tree.repair(held, first, end, most);
      int root = graph.kernel.root;
      int size = include(own, root, 0);
      for (int i = first; i < end; i++) {
        if (tree.reaches(held[i])) {
          size = include(own, held[i], size);
          own.count[held[i]] = 1;
          own.weight[held[i]] = weights[held[i]];
        } else if (isMine()) {
          fails[held[i]] = semiring.plus(term, fails[held[i]]);
        }
      }
      arrange(own, size);
      tree.visits += size;
      own.mass[root] = probability;
      own.term[root] = term;
      own.out[root] = semiring.zero();
      own.detour[root] = 0;
      own.assumptions[root] = assumed.size();
      for (int i = 1; i < size; i++) {
        pass(own, own.preorder[i], bound);
      }
      retract(own.assumptions[root]);
      depth--;
    }

    /** Every task passes the first interval, and one counts it. */
    private boolean isMine() {
      return depth > 0 || task == 0;
    }

    /** Adds the path of a target to {@code sorted}, parents first, and returns the new size. */
    private int include(Subtree own, int target, int size) {
      int end = size;
      for (int v = target; v >= 0 && included[v] != intervals; v = tree.parent[v]) {
        included[v] = intervals;
        below[v] = 1;
        own.count[v] = 0;
        own.weight[v] = 0;
        end++;
      }
      for (int i = end - 1, v = target; i >= size; i--, v = tree.parent[v]) {
        sorted[i] = v;
      }
      return end;
    }

    /** Places each vertex and its targets behind those of its parent, and then among all. */
    private void arrange(Subtree own, int size) {
      for (int i = size - 1; i > 0; i--) {
        int v = sorted[i];
        int parent = tree.parent[v];
        place[v] = below[parent];
        below[parent] += below[v];
        own.first[v] = own.count[parent];
        own.count[parent] += own.count[v];
        own.weight[parent] += own.weight[v];
      }
      for (int i = 1; i < size; i++) {
        int v = sorted[i];
        place[v] += place[tree.parent[v]];
        own.first[v] += own.first[tree.parent[v]];
        own.preorder[place[v]] = v;
        // A vertex that is no target is overwritten by the first target below it.
        own.held[own.first[v]] = v;
      }
    }

    /** Splits by the variables of a vertex and of the edge into it. */
    private void pass(Subtree own, int v, double bound) {
      int parent = tree.parent[v];
      int edge = tree.parentEdge[v];
      retract(own.assumptions[parent]);
      double mass = own.mass[parent];
      double term = own.term[parent];
      double out = own.out[parent];
      double outHops = own.detour[parent];
      double size = Hops.TARGETS_AN_INTERVAL + own.count[v];
      for (int k = 0; k < 2; k++) {
        for (int x : graph.causes[k == 0 ? edge : graph.edges + v]) {
          if (up[x]) {
            continue;
          }
          double down = mass * chances[2 * x + 1];
          if (isMine()) {
            backlog.count(down * own.weight[v], threshold * size, size);
          }
          if (down * own.weight[v] < threshold * size) {
            out = semiring.multiplyAdd(term, factors[2 * x + 1], out);
            outHops += down * (bound + detours.ofFailure[x]);
          } else if (depth > 0 || firstFailures++ % tasks == task) {
            int undo = tree.fail(x);
            double downTerm = semiring.scale(term, factors[2 * x + 1]);
            int end = own.first[v] + own.count[v];
            split(own.held, own.first[v], end, down, downTerm, bound + detours.ofFailure[x]);
            tree.restore(x, undo);
          }
          up[x] = true;
          assumed.add(x);
          mass *= chances[2 * x];
          term = semiring.scale(term, factors[2 * x]);
        }
      }
      if (!tree.known[edge]) {
        tree.known[edge] = true;
        assumed.add(~edge);
      }
      own.mass[v] = mass;
      own.term[v] = term;
      own.out[v] = out;
      own.detour[v] = outHops;
      own.assumptions[v] = assumed.size();
      if (own.held[own.first[v]] == v && isMine()) {
        count(v, tree.distance[v] - shortest[v], term);
        leftOut[v] = semiring.plus(out, leftOut[v]);
        detour[v] += outHops;
      }
    }

    private void retract(int kept) {
      while (assumed.size() > kept) {
        int last = assumed.removeLast();
        if (last < 0) {
          tree.known[~last] = false;
        } else {
          up[last] = false;
        }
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
