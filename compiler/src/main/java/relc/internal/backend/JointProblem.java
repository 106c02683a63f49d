package relc.internal.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.graph.Dag;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * A circuit of connections and variables, as one graph and a condition on which of its terminals
 * reach which. A variable becomes an edge between two terminals of its own.
 */
public final class JointProblem {
  /** Says which terminals reach each one. */
  public interface Reachability {
    /** Returns a mask of the terminals that reach one, by their places; or 0 if that is down. */
    long reaching(int terminal);
  }

  private final Problem first;
  private final List<int[]> causes = new ArrayList<>();
  private final BitSet variables = new BitSet();

  /** Whether every connection is to the same gateways, so that their hub can stay. */
  private final boolean oneHub;

  private final Map<Integer, Integer> vertexOf = new HashMap<>();
  private final IntList vertexComponents = new IntList();
  private final Set<Integer> edgesSeen = new HashSet<>();
  private final Graph.Builder edges = new Graph.Builder();
  private final IntList edgeComponents = new IntList();
  private final Map<Integer, Integer> terminals = new LinkedHashMap<>();
  private final Predicate<Reachability> condition;

  private JointProblem(Circuit circuit, List<Problem> connections) {
    first = connections.get(0);
    IntStream.range(0, first.inputs()).forEach(id -> causes.add(first.causes(id)));
    leaves(circuit)
        .filter(leaf -> leaf instanceof Circuit.Variable)
        .flatMapToInt(Circuit::variables)
        .forEach(variables::set);
    oneHub = connections.stream().map(JointProblem::gateways).distinct().count() == 1;
    condition = condition(circuit.dag());
  }

  /** Returns nothing if the circuit has no connection, or has a limit or a flow. */
  public static Optional<JointProblem> of(Circuit circuit) {
    List<Problem> connections = new ArrayList<>();
    for (Circuit leaf : leaves(circuit).toList()) {
      if (leaf instanceof Circuit.Reach reach && reach.problem().hopLimit() == Problem.NO_LIMIT) {
        connections.add(reach.problem());
      } else if (!(leaf instanceof Circuit.Variable)) {
        return Optional.empty();
      }
    }
    connections.removeIf(problem -> problem.graph().edges() == 0);
    return connections.isEmpty()
        ? Optional.empty()
        : Optional.of(new JointProblem(circuit, connections));
  }

  private static Stream<Circuit> leaves(Circuit circuit) {
    return circuit.dag().nodes.stream()
        .filter(part -> !(part instanceof Circuit.Gate))
        .map(JointProblem::withoutGraph)
        .flatMap(
            plain -> plain instanceof Circuit.Gate own ? own.parts().stream() : Stream.of(plain));
  }

  /** A connection without edges is impossible, or asks only that its root be up. */
  private static Circuit withoutGraph(Circuit circuit) {
    if (!(circuit instanceof Circuit.Reach reach) || reach.problem().graph().edges() > 0) {
      return circuit;
    }
    List<Circuit> own = reach.variables().<Circuit>mapToObj(Circuit.Variable::new).toList();
    return new Circuit.Gate(own.size() + (reach.problem().isImpossible() ? 1 : 0), own);
  }

  /**
   * Returns the graph. Its root is the terminal of place 0, and its targets are the others, in
   * order.
   */
  public Problem problem() {
    return new Problem(
        edges.build(vertexComponents.size()),
        vertexComponents.toArray(),
        edgeComponents.toArray(),
        causes.toArray(int[][]::new),
        terminals.keySet().iterator().next(),
        terminals.keySet().stream().skip(1).mapToInt(vertex -> vertex).toArray(),
        Problem.NO_LIMIT);
  }

  public int terminals() {
    return terminals.size();
  }

  /** Returns whether the circuit holds. There must be no more than 64 terminals. */
  public boolean holds(Reachability reachability) {
    return condition.test(reachability);
  }

  private Predicate<Reachability> condition(Dag<Circuit> dag) {
    List<Predicate<Reachability>> leaves =
        dag.nodes.stream()
            .map(
                part ->
                    part instanceof Circuit.Gate
                        ? (Predicate<Reachability>) state -> true
                        : leaf(part))
            .toList();
    int[] counts =
        dag.nodes.stream()
            .mapToInt(part -> part instanceof Circuit.Gate gate ? gate.count() : -1)
            .toArray();
    return state -> Dag.holds(dag.parts, counts, place -> leaves.get(place).test(state));
  }

  private Predicate<Reachability> leaf(Circuit any) {
    Circuit circuit = withoutGraph(any);
    if (circuit instanceof Circuit.Gate) {
      return condition(circuit.dag());
    }
    if (circuit instanceof Circuit.Variable variable) {
      // Keys below NONE are those of vertices that the network does not have.
      int anchor = vertex(Problem.NONE - 1, Problem.NONE);
      int end = vertex(Problem.NONE - 2 - variable.id(), Problem.NONE);
      if (!terminals.containsKey(end)) {
        addEdge(anchor, end, false, alias(new int[] {variable.id()}));
      }
      return reaches(anchor, List.of(end));
    }
    return connection(((Circuit.Reach) circuit).problem());
  }

  /** A hub would join the gateways for the other connections too, so they take its place. */
  private Predicate<Reachability> connection(Problem problem) {
    Graph graph = problem.graph();
    List<Integer> gateways = oneHub ? List.of() : gateways(problem);
    for (int e = 0; e < graph.edges(); e++) {
      int link = problem.edgeComponent(e);
      int key = link != Problem.NONE ? link : ~problem.vertexComponent(graph.to(e));
      if ((link != Problem.NONE || gateways.isEmpty()) && edgesSeen.add(key)) {
        int tail = vertex(problem.vertexComponent(graph.from(e)));
        int head = vertex(problem.vertexComponent(graph.to(e)));
        // A problem with a hub has its links reversed.
        boolean turned = !gateways.isEmpty();
        addEdge(turned ? head : tail, turned ? tail : head, graph.oneWay(e), element(link));
      }
    }
    List<Integer> targets =
        Arrays.stream(problem.targets()).mapToObj(v -> vertex(problem.vertexComponent(v))).toList();
    if (gateways.isEmpty()) {
      return reaches(vertex(problem.vertexComponent(problem.root())), targets);
    }
    Predicate<Reachability> all = state -> true;
    for (int client : targets) {
      Predicate<Reachability> some = state -> false;
      for (int gateway : gateways) {
        int end = vertex(gateway);
        some = some.or(reaches(client, List.of(end == client ? pendant(client) : end)));
      }
      all = all.and(some);
    }
    return all;
  }

  /** Tables know that a vertex is down only by its edges, so this gives it one that is perfect. */
  private int pendant(int vertex) {
    vertexComponents.add(Problem.NONE);
    addEdge(vertex, vertexComponents.size() - 1, false, Problem.NONE);
    return vertexComponents.size() - 1;
  }

  private void addEdge(int tail, int head, boolean oneWay, int component) {
    edges.add(tail, head, oneWay);
    edgeComponents.add(component);
  }

  private static List<Integer> gateways(Problem problem) {
    Graph graph = problem.graph();
    int root = problem.root();
    return problem.vertexComponent(root) != Problem.NONE
        ? List.of()
        : IntStream.range(0, graph.degree(root))
            .mapToObj(i -> problem.vertexComponent(graph.neighbour(root, i)))
            .sorted()
            .toList();
  }

  private Predicate<Reachability> reaches(int source, List<Integer> targets) {
    int from = place(source);
    int[] places = targets.stream().mapToInt(this::place).toArray();
    return state -> Arrays.stream(places).allMatch(to -> (state.reaching(to) >> from & 1) != 0);
  }

  private int place(int vertex) {
    return terminals.computeIfAbsent(vertex, any -> terminals.size());
  }

  private int vertex(int component) {
    return vertex(component, component);
  }

  private int vertex(int key, int component) {
    return vertexOf.computeIfAbsent(
        key,
        any -> {
          vertexComponents.add(element(component));
          return vertexComponents.size() - 1;
        });
  }

  /** A component that the circuit also names is shared, as a risk is, and not its element's own. */
  private int element(int component) {
    return component != Problem.NONE && variables.get(component)
        ? alias(first.causes(component))
        : component;
  }

  private int alias(int[] own) {
    causes.add(own);
    return causes.size() - 1;
  }
}
