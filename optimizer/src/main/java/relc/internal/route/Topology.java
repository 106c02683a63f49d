package relc.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import relc.internal.routing.Delivery;
import relc.internal.routing.Forwarding;

/**
 * A routing DAG as it grows from the sink. A node sends only to nodes that joined before it, so no
 * loop can form.
 */
final class Topology {
  /** The links that a node sends over, and its value with them. */
  record Choice(List<Mesh.Arc> arcs, Delivery value) {
    static final Choice NONE = new Choice(List.of(), Delivery.NEVER);
  }

  private final Mesh mesh;
  private final Forwarding metric;
  private final Choice[] choices;
  private final BitSet joined = new BitSet();
  private final List<Integer> order = new ArrayList<>();

  Topology(Mesh mesh, Forwarding metric) {
    this.mesh = mesh;
    this.metric = metric;
    choices = new Choice[mesh.nodes()];
    Arrays.fill(choices, Choice.NONE);
    choices[mesh.sink()] = new Choice(List.of(), Delivery.CERTAIN);
    joined.set(mesh.sink());
  }

  void join(int node, Choice choice) {
    if (joined.get(node) || !choice.arcs.stream().allMatch(arc -> joined.get(arc.to()))) {
      throw new IllegalStateException("node " + node + " could close a loop");
    }
    choices[node] = choice;
    joined.set(node);
    order.add(node);
  }

  boolean hasJoined(int node) {
    return joined.get(node);
  }

  /** Returns the nodes other than the sink, in the order in which they joined. */
  List<Integer> order() {
    return order;
  }

  List<Mesh.Arc> arcs(int node) {
    return choices[node].arcs;
  }

  Delivery value(int node) {
    return choices[node].value;
  }

  /** Returns the choice of exactly these links. */
  Choice using(List<Mesh.Arc> arcs) {
    return new Choice(
        List.copyOf(arcs),
        metric.deliver(
            arcs.stream().map(arc -> new Forwarding.Hop(arc.chance(), value(arc.to()))).toList()));
  }

  /** As {@link #extend}, from no links. */
  Choice choose(int node, IntPredicate allowed) {
    return extend(Choice.NONE, node, allowed);
  }

  /**
   * Adds links to joined neighbours by the lexicographic rule: in falling order of the neighbour's
   * value and then of p, each link that raises the node's value. The first link always does.
   */
  Choice extend(Choice start, int node, IntPredicate allowed) {
    List<Mesh.Arc> options =
        mesh.out(node).stream()
            .filter(arc -> joined.get(arc.to()) && allowed.test(arc.to()))
            .sorted(
                Comparator.comparing((Mesh.Arc arc) -> value(arc.to()))
                    .thenComparing(Mesh.Arc::chance)
                    .reversed())
            .toList();
    Choice best = start;
    for (Mesh.Arc option : options) {
      List<Mesh.Arc> arcs = new ArrayList<>(best.arcs);
      arcs.add(option);
      Choice longer = using(arcs);
      if (best.arcs.isEmpty() || longer.value.compareTo(best.value) > 0) {
        best = longer;
      }
    }
    return best;
  }
}
