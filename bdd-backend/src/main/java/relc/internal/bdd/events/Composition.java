package relc.internal.bdd.events;

import com.github.javabdd.BDD;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Circuit;
import relc.internal.backend.Problem;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.logic.Bdds;
import relc.internal.bdd.logic.BooleanReading;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.race.CutoffExceeded;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.pathset.PathSetFinder;

/**
 * A circuit as one diagram, in which parts that share components are tied as they should be. Its
 * questions about graphs are made in JavaBDD.
 */
final class Composition {
  /** The steps of {@link GateDiagrams} that cost as much as a node of JavaBDD. */
  private static final int STEPS_A_NODE = 4;

  private final Bdds bdds;
  private final Map<Circuit, Expression> connections;
  private final long cutoff;
  private final Job job;
  private long steps;
  private long work;

  private Composition(Bdds bdds, Map<Circuit, Expression> connections, long cutoff, Job job) {
    this.bdds = bdds;
    this.connections = connections;
    this.cutoff = cutoff;
    this.job = job;
  }

  /**
   * Returns the literal of the event, or throws {@link CutoffExceeded} beyond about so many nodes.
   */
  static int of(Circuit circuit, GateOrder gates, long cutoff, ExpressionBuilder builder, Job job) {
    List<Circuit.OfGraph> graphs =
        circuit.dag().nodes.stream()
            .filter(Circuit.OfGraph.class::isInstance)
            .map(Circuit.OfGraph.class::cast)
            .sorted(Comparator.comparingInt(graph -> -graph.problem().graph().edges()))
            .toList();
    Map<Circuit, Expression> connections = new HashMap<>();
    Set<Integer> order = new LinkedHashSet<>();
    for (Circuit.OfGraph graph : graphs) {
      Problem problem = graph.problem();
      if (graph instanceof Circuit.Reach) {
        Expression connection = connection(problem, cutoff, job);
        connections.put(graph, connection);
        Arrays.stream(BooleanReading.inputOrder(connection).toArray()).forEach(order::add);
      } else if (!problem.variables().allMatch(order::contains)) {
        int[] edges =
            problem.graph().edges() == 0
                ? new int[0]
                : OrderSearch.unreduced(problem, job).improve(100.0 * (double) cutoff).best().edges;
        Arrays.stream(Bdds.causesAlong(problem, edges)).forEach(order::add);
      }
    }
    gates.of(circuit).forEach(order::add);
    circuit.variables().forEach(order::add);
    int[] variables = order.stream().mapToInt(id -> id).toArray();
    Function<ExpressionBuilder, int[]> ofGraphs =
        into ->
            Bdds.with(
                variables,
                cutoff,
                job,
                bdds -> new Composition(bdds, connections, cutoff, job).export(graphs, into));
    if (circuit instanceof Circuit.OfGraph) {
      return ofGraphs.apply(builder)[0];
    }
    GateDiagrams diagrams =
        new GateDiagrams(variables, (long) (STEPS_A_NODE * (double) cutoff), job);
    Map<Circuit, Integer> leaves = new HashMap<>();
    if (!graphs.isEmpty()) {
      ExpressionBuilder scratch = new ExpressionBuilder(graphs.get(0).problem().inputs(), job);
      int[] roots = diagrams.include(scratch.build(ofGraphs.apply(scratch)));
      IntStream.range(0, roots.length).forEach(i -> leaves.put(graphs.get(i), roots[i]));
    }
    BiFunction<Circuit, List<Integer>, Integer> diagramOf =
        (part, parts) -> {
          if (part instanceof Circuit.Gate gate) {
            return diagrams.atLeast(gate.count(), parts);
          }
          return part instanceof Circuit.Variable variable
              ? diagrams.up(variable.id())
              : Objects.requireNonNull(leaves.get(part));
        };
    return job.withDeepStack(() -> diagrams.export(circuit.dag().fold(diagramOf), builder));
  }

  private int[] export(List<Circuit.OfGraph> graphs, ExpressionBuilder builder) {
    return bdds.export(graphs.stream().map(this::of).toList(), builder);
  }

  private static Expression connection(Problem problem, long cutoff, Job job) {
    if (problem.graph().edges() > 0
        && OrderSearch.unreduced(problem, job).best().states > 10.0 * (double) cutoff) {
      throw new CutoffExceeded();
    }
    return new BddBackend().reliability(problem, job).expression();
  }

  private BDD of(Circuit.OfGraph circuit) {
    if (circuit instanceof Circuit.Flow flow) {
      return new CutElimination(flow, bdds, this::spend, job).carries();
    }
    if (circuit instanceof Circuit.Within within) {
      return within(within);
    }
    IntFunction<BDD> input =
        id -> {
          spend();
          return bdds.allUp(id);
        };
    Expression connection = Objects.requireNonNull(connections.get(circuit));
    return BooleanReading.read(connection, bdds, input, job).get(0);
  }

  private void spend() {
    if (++steps % 1024 == 0) {
      job.progress("composing diagrams", Double.NaN);
    }
    work += bdds.operationCost();
    if (work > cutoff) {
      throw new CutoffExceeded();
    }
  }

  private BDD within(Circuit.Within within) {
    Problem problem = within.problem();
    BDD all = bdds.up(problem, problem.vertexComponent(problem.root()));
    double reach = within.reach();
    double[] fromRoot = PathSetFinder.distances(within);
    for (int target : problem.targets()) {
      all.andWith(arrives(within, target, reach, fromRoot, new BitSet()));
    }
    return all;
  }

  /**
   * Returns the event that some path of at most a length leads from the root to a vertex, avoiding
   * some. It lists those paths.
   */
  private BDD arrives(
      Circuit.Within within, int vertex, double left, double[] fromRoot, BitSet avoided) {
    Problem problem = within.problem();
    Graph graph = problem.graph();
    if (vertex == problem.root()) {
      return bdds.allUp();
    }
    spend();
    BDD any = bdds.zero();
    avoided.set(vertex);
    for (int i = 0; i < graph.degree(vertex); i++) {
      int edge = graph.edge(vertex, i);
      int before = graph.other(edge, vertex);
      if (!avoided.get(before)
          && graph.leaves(edge, before)
          && fromRoot[before] + within.length(edge) <= left) {
        any.orWith(
            bdds.up(problem, problem.edgeComponent(edge))
                .andWith(arrives(within, before, left - within.length(edge), fromRoot, avoided)));
      }
    }
    avoided.clear(vertex);
    return any.andWith(bdds.up(problem, problem.vertexComponent(vertex)));
  }
}
