package relc.internal.bdd.events;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import relc.internal.backend.Circuit;
import relc.internal.graph.Dag;

/**
 * Orders for the variables of a circuit, by depth-first search, as is usual for fault trees. A part
 * weighs as much as it would written out. Each order is far the best on some trees, so they race.
 */
enum GateOrder {
  WRITTEN(0),
  LIGHTEST_FIRST(1),
  HEAVIEST_FIRST(-1),

  /** In a deep chain, it puts each gate's own variables on top of all that is below the gate. */
  HEAVIEST_FIRST_REVERSED(-1);

  /** With fewer variables outside its graphs, any order will do for a circuit. */
  private static final int FEW = 24;

  /** Written out, shared parts can double with each level. */
  private static final double HEAVIEST = 1e300;

  private final int sign;

  GateOrder(int sign) {
    this.sign = sign;
  }

  static List<GateOrder> worthTrying(Circuit circuit) {
    return WRITTEN.of(circuit).distinct().count() < FEW ? List.of(WRITTEN) : List.of(values());
  }

  /** Returns the variables outside graphs, top first, some of them more than once. */
  IntStream of(Circuit circuit) {
    Dag<Circuit> dag = circuit.dag();
    double[] weights = new double[dag.size()];
    for (int at = 0; at < weights.length; at++) {
      double parts = IntStream.of(dag.parts[at]).mapToDouble(part -> weights[part]).sum();
      weights[at] = Math.min(HEAVIEST, 1 + parts);
    }
    // A search tells its nodes apart by identity, so each place is boxed once.
    List<Integer> places = IntStream.range(0, dag.size()).boxed().toList();
    Comparator<Integer> first = Comparator.comparingDouble(part -> sign * weights[part]);
    Function<Integer, List<Integer>> partsOf =
        at -> IntStream.of(dag.parts[at]).mapToObj(places::get).sorted(first).toList();
    List<Integer> order = new Dag<>(places.get(dag.size() - 1), partsOf).nodes;
    if (this == HEAVIEST_FIRST_REVERSED) {
      Collections.reverse(order);
    }
    return order.stream()
        .map(dag.nodes::get)
        .filter(Circuit.Variable.class::isInstance)
        .flatMapToInt(Circuit::variables);
  }
}
