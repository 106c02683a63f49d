package relc.internal.testkit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.expr.Probabilities;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Network;

/**
 * Any event by its definition, in one state. It shares no code with the back ends: lengths are by
 * relaxation, and flows by every cut.
 */
public record EventTruth(Network network, BitSet up) {
  /** Takes the components that are up by themselves, before any risk. */
  public static EventTruth of(Network network, BitSet own) {
    BitSet up = (BitSet) own.clone();
    for (int risk = 0; risk < network.risks().size(); risk++) {
      if (!own.get(network.riskId(risk))) {
        network.risks().get(risk).members().forEach(up::clear);
      }
    }
    return new EventTruth(network, up);
  }

  /** Returns the mean of a function over all states. */
  public static double mean(
      Network network, Probabilities point, ToDoubleFunction<EventTruth> function) {
    double[] sum = {0};
    forEach(network, point, (state, weight) -> sum[0] += weight * function.applyAsDouble(state));
    return sum[0];
  }

  /** Visits each state that can occur, with its probability. */
  static void forEach(Network network, Probabilities point, ObjDoubleConsumer<EventTruth> visitor) {
    int[] varying =
        IntStream.range(0, network.size())
            .filter(id -> point.p(id) > 0 && point.q(id) > 0)
            .toArray();
    BitSet own = new BitSet();
    IntStream.range(0, network.size()).forEach(id -> own.set(id, point.p(id) > 0));
    for (long state = 0; state < 1L << varying.length; state++) {
      double weight = 1;
      for (int i = 0; i < varying.length; i++) {
        own.set(varying[i], (state >> i & 1) == 1);
        weight *= own.get(varying[i]) ? point.p(varying[i]) : point.q(varying[i]);
      }
      visitor.accept(of(network, own), weight);
    }
  }

  public boolean holds(Event event) {
    if (event instanceof Event.Up one) {
      return up.get(one.component());
    }
    if (event instanceof Event.Named named) {
      return holds(named.event());
    }
    if (event instanceof Event.AtLeast gate) {
      return gate.parts().stream().filter(this::holds).count() >= gate.count();
    }
    if (event instanceof Event.Walk walk) {
      return walk.nodes().stream().allMatch(up::get)
          && IntStream.range(1, walk.nodes().size())
              .allMatch(
                  i ->
                      network.linksFrom(walk.nodes().get(i - 1), walk.nodes().get(i)).stream()
                          .anyMatch(up::get));
    }
    if (event instanceof Event.Routed routed) {
      return routed.routes(network).stream()
          .anyMatch(
              route ->
                  route.nodes().stream().allMatch(up::get)
                      && route.links().stream().allMatch(up::get));
    }
    if (event instanceof Event.Flow flow) {
      return leastCut(flow) >= flow.amount() - 1e-9;
    }
    double length = length(event);
    return Double.isFinite(length)
        && length
            <= (event instanceof Event.Within within
                ? within.limit() + 1e-9
                : event.hops().orElse(Integer.MAX_VALUE));
  }

  /**
   * Returns the length or the hops to the farthest terminal of a connection, which is infinite if
   * they are apart.
   */
  public double length(Event event) {
    IntToDoubleFunction lengths =
        event instanceof Event.Within within ? within.lengths()::of : link -> 1;
    Event connection = event instanceof Event.Within within ? within.connection() : event;
    List<Integer> terminals = connection.terminals();
    double farthest = 0;
    if (connection instanceof Event.Served served) {
      for (int client : terminals) {
        double[] far = from(client, lengths);
        double nearest =
            served.gateways().stream().mapToDouble(node -> far[node]).min().orElseThrow();
        farthest = Math.max(farthest, nearest);
      }
    } else {
      double[] far = from(terminals.get(0), lengths);
      for (int node : terminals) {
        farthest = Math.max(farthest, far[node]);
      }
    }
    return farthest;
  }

  private double[] from(int source, IntToDoubleFunction lengths) {
    double[] far = new double[network.nodes().size()];
    Arrays.fill(far, Double.POSITIVE_INFINITY);
    for (boolean changed = up.get(source) && relax(far, source, 0); changed; ) {
      changed = false;
      for (int i = 0; i < network.links().size(); i++) {
        if (carries(i)) {
          Component.Link link = network.links().get(i);
          double length = lengths.applyAsDouble(network.linkId(i));
          changed |= relax(far, link.to(), far[link.from()] + length);
          changed |= !link.oneWay() && relax(far, link.from(), far[link.to()] + length);
        }
      }
    }
    return far;
  }

  private static boolean relax(double[] far, int node, double length) {
    boolean shorter = length < far[node];
    far[node] = shorter ? length : far[node];
    return shorter;
  }

  private boolean carries(int index) {
    Component.Link link = network.links().get(index);
    return up.get(network.linkId(index)) && up.get(link.from()) && up.get(link.to());
  }

  private double leastCut(Event.Flow flow) {
    return IntStream.range(0, 1 << network.nodes().size())
        .filter(side -> flow.from().stream().allMatch(node -> (side >> node & 1) == 1))
        .filter(side -> flow.to().stream().allMatch(node -> (side >> node & 1) == 0))
        .mapToDouble(side -> capacityOutOf(side, flow))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Takes a set of nodes as bits. */
  private double capacityOutOf(int side, Event.Flow flow) {
    double sum = 0;
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      int crossing = (side >> link.from() & 1) - (side >> link.to() & 1);
      if (carries(i) && (crossing > 0 || (crossing < 0 && !link.oneWay()))) {
        sum += flow.capacities().of(network.linkId(i));
      }
    }
    return sum;
  }
}
