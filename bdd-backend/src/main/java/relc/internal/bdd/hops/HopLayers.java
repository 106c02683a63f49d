package relc.internal.bdd.hops;

import com.github.javabdd.BDD;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.logic.Bdds;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.tuning.Costs;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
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
    for (int v = 0; v < reached.length; v++) {
      reached[v] = v == problem.root() ? vertexUp(v) : bdds.zero();
    }
    changed.set(problem.root());
  }

  /** Returns the event that the root reaches every target within the problem's hop limit. */
  static int within(Problem problem, long mostNodes, ExpressionBuilder builder, Job job) {
    return Bdds.with(
        variableOrder(problem, mostNodes, job),
        mostNodes,
        job,
        bdds -> {
          HopLayers layers = new HopLayers(problem, bdds, job);
          while (layers.hasNext()) {
            layers.advance();
          }
          BDD all = layers.vertexUp(problem.root());
          for (int target : problem.targets()) {
            all.andWith(layers.reached[target].id());
          }
          return bdds.export(List.of(all), builder)[0];
        });
  }

  /**
   * Returns, for each possible l, the event that the shortest path to the one target has l hops.
   */
  public static SortedMap<Integer, Integer> byLength(
      Problem problem, long mostNodes, ExpressionBuilder builder, Job job) {
    return Bdds.with(
        variableOrder(problem, mostNodes, job),
        mostNodes,
        job,
        bdds -> {
          HopLayers layers = new HopLayers(problem, bdds, job);
          int target = problem.targets()[0];
          List<BDD> exactly = new ArrayList<>(List.of(bdds.zero()));
          while (layers.hasNext()) {
            BDD before = layers.reached[target].not();
            layers.advance();
            exactly.add(before.andWith(layers.reached[target].id()));
          }
          int[] events = bdds.export(exactly, builder);
          SortedMap<Integer, Integer> byLength = new TreeMap<>();
          for (int hops = 0; hops < events.length; hops++) {
            if (events[hops] != Expression.ZERO) {
              byLength.put(hops, events[hops]);
            }
          }
          return byLength;
        });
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
          arriving.orWith(
              bdds.allUp(problem.causes(problem.edgeComponent(edge))).andWith(reached[u].id()));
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
    return bdds.allUp(problem.causes(problem.vertexComponent(vertex)));
  }

  private static int[] variableOrder(Problem problem, long mostNodes, Job job) {
    Graph graph = problem.graph();
    double rivalCost = Costs.BDD_NODE * (double) mostNodes;
    IntList components = new IntList();
    components.add(problem.vertexComponent(problem.root()));
    for (int edge :
        OrderSearch.forDistances(
                Kernel.of(problem, Expression::input), Costs.DISTANCE_STATE, rivalCost, job)
            .edges) {
      components.add(problem.vertexComponent(graph.from(edge)));
      components.add(problem.vertexComponent(graph.to(edge)));
      components.add(problem.edgeComponent(edge));
    }
    return causesInOrder(problem, components);
  }

  /** Returns the causes of some components, each once, and a risk just before its first member. */
  public static int[] causesInOrder(Problem problem, IntList components) {
    BitSet seen = new BitSet();
    IntList order = new IntList();
    for (int i = 0; i < components.size(); i++) {
      int[] causes = problem.causes(components.get(i));
      for (int k = causes.length - 1; k >= 0; k--) {
        if (!seen.get(causes[k])) {
          seen.set(causes[k]);
          order.add(causes[k]);
        }
      }
    }
    return order.toArray();
  }
}
