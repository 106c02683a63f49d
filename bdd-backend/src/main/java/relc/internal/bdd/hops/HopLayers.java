package relc.internal.bdd.hops;

import com.github.javabdd.BDD;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.logic.Bdds;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.tuning.Costs;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * Reachability layer by layer in JavaBDD: v is reached within l hops if it was within l - 1, or if
 * it is up and so is a link from a vertex that was. This is Bellman and Ford's recurrence over
 * Boolean functions. It costs layers times edges operations on diagrams, and suits dense graphs of
 * few hops, whose frontiers are wide.
 */
public final class HopLayers {
  private final Problem problem;
  private final Graph graph;
  private final Bdds bdds;
  private final Job job;
  private final int[] toTarget;
  private final BDD[] reached;
  private BitSet changed = new BitSet();
  private int hops;

  private HopLayers(Problem problem, Bdds bdds, Job job) {
    this.problem = problem;
    this.graph = problem.graph();
    this.bdds = bdds;
    this.job = job;
    toTarget = graph.hopsTo(problem.targets());
    reached = new BDD[graph.vertices()];
    Arrays.setAll(reached, v -> v == problem.root() ? vertexUp(v) : bdds.zero());
    changed.set(problem.root());
  }

  /** Returns the event that the root reaches every target within the problem's hop limit. */
  static int within(Problem problem, long mostNodes, ExpressionBuilder builder, Job job) {
    return with(problem, mostNodes, job, layers -> layers.allReached(builder));
  }

  /** Returns, for each possible l, the event that the shortest path to the target has l hops. */
  public static SortedMap<Integer, Integer> byLength(
      Problem problem, long mostNodes, ExpressionBuilder builder, Job job) {
    return with(problem, mostNodes, job, layers -> layers.firstReached(builder));
  }

  private static <T> T with(Problem problem, long mostNodes, Job job, Function<HopLayers, T> work) {
    Kernel kernel = Kernel.of(problem, Expression::input);
    int[] edges = OrderSearch.forDistances(kernel, Costs.BDD_NODE * (double) mostNodes, job).edges;
    int[] order = Bdds.causesAlong(problem, edges);
    return Bdds.with(order, mostNodes, job, bdds -> work.apply(new HopLayers(problem, bdds, job)));
  }

  private int allReached(ExpressionBuilder builder) {
    while (hasNext()) {
      advance();
    }
    BDD all = vertexUp(problem.root());
    for (int target : problem.targets()) {
      all.andWith(reached[target].id());
    }
    return bdds.export(List.of(all), builder)[0];
  }

  private SortedMap<Integer, Integer> firstReached(ExpressionBuilder builder) {
    int target = problem.targets()[0];
    List<BDD> exactly = new ArrayList<>(List.of(bdds.zero()));
    while (hasNext()) {
      BDD before = reached[target].not();
      advance();
      exactly.add(before.andWith(reached[target].id()));
    }
    int[] events = bdds.export(exactly, builder);
    SortedMap<Integer, Integer> byLength = new TreeMap<>();
    for (int length = 0; length < events.length; length++) {
      if (events[length] != Expression.ZERO) {
        byLength.put(length, events[length]);
      }
    }
    return byLength;
  }

  private boolean hasNext() {
    return !changed.isEmpty() && hops < problem.hopLimit();
  }

  private void advance() {
    hops++;
    boolean oneTarget = problem.targets().length == 1;
    BDD[] next = new BDD[reached.length];
    BitSet grown = new BitSet();
    for (int v = 0; v < reached.length; v++) {
      if (v == problem.root() || toTarget[v] > problem.hopLimit() - hops) {
        continue;
      }
      job.progress("hop layer " + hops, (double) v / reached.length);
      BDD arriving = bdds.zero();
      for (int i = 0; i < graph.degree(v); i++) {
        int edge = graph.edge(v, i);
        int u = graph.other(edge, v);
        if (changed.get(u) && graph.leaves(edge, u) && !(oneTarget && toTarget[u] == 0)) {
          arriving.orWith(bdds.up(problem, problem.edgeComponent(edge)).andWith(reached[u].id()));
        }
      }
      next[v] = arriving.andWith(vertexUp(v)).orWith(reached[v].id());
      grown.set(v, !next[v].equals(reached[v]));
    }
    for (int v = 0; v < reached.length; v++) {
      if (next[v] != null) {
        reached[v].free();
        reached[v] = next[v];
      }
    }
    changed = grown;
  }

  private BDD vertexUp(int vertex) {
    return bdds.up(problem, problem.vertexComponent(vertex));
  }
}
