package relc.internal.testkit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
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
    IntStream.range(0, network.risks().size())
        .filter(risk -> !own.get(network.riskId(risk)))
        .forEach(risk -> network.risks().get(risk).members().forEach(up::clear));
    return new EventTruth(network, up);
  }

  /** Returns the mean of a function over all states. */
  public static double mean(
      Network network, Probabilities point, ToDoubleFunction<EventTruth> function) {
    int[] varying =
        IntStream.range(0, network.size())
            .filter(id -> point.p(id) > 0 && point.q(id) > 0)
            .toArray();
    BitSet own = new BitSet();
    IntStream.range(0, network.size()).forEach(id -> own.set(id, point.p(id) > 0));
    double sum = 0;
    for (int state = 0; state < 1 << varying.length; state++) {
      double weight = 1;
      for (int i = 0; i < varying.length; i++) {
        own.set(varying[i], (state >> i & 1) == 1);
        weight *= own.get(varying[i]) ? point.p(varying[i]) : point.q(varying[i]);
      }
      sum += weight * function.applyAsDouble(of(network, own));
    }
    return sum;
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
      return routed.routes().stream()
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
    return connection.terminals().stream()
        .mapToDouble(
            node ->
                connection instanceof Event.Served served
                    ? served.gateways().stream()
                        .mapToDouble(gateway -> from(node, lengths)[gateway])
                        .min()
                        .orElseThrow()
                    : from(connection.terminals().get(0), lengths)[node])
        .max()
        .orElse(0);
  }

  private double[] from(int source, IntToDoubleFunction lengths) {
    double[] far = new double[network.nodes().size()];
    Arrays.setAll(far, node -> node == source && up.get(node) ? 0 : Double.POSITIVE_INFINITY);
    for (int round = 0; round < far.length; round++) {
      for (int i = 0; i < network.links().size(); i++) {
        Component.Link link = network.links().get(i);
        double length =
            carries(i) ? lengths.applyAsDouble(network.linkId(i)) : Double.POSITIVE_INFINITY;
        far[link.to()] = Math.min(far[link.to()], far[link.from()] + length);
        far[link.from()] =
            link.oneWay() ? far[link.from()] : Math.min(far[link.from()], far[link.to()] + length);
      }
    }
    return far;
  }

  private boolean carries(int index) {
    return up.get(network.linkId(index))
        && up.get(network.links().get(index).from())
        && up.get(network.links().get(index).to());
  }

  private double leastCut(Event.Flow flow) {
    return IntStream.range(0, 1 << network.nodes().size())
        .filter(
            side ->
                flow.from().stream().allMatch(node -> (side >> node & 1) == 1)
                    && flow.to().stream().allMatch(node -> (side >> node & 1) == 0))
        .mapToDouble(
            side ->
                IntStream.range(0, network.links().size())
                    .filter(this::carries)
                    .filter(
                        i -> {
                          Component.Link link = network.links().get(i);
                          int crossing = (side >> link.from() & 1) - (side >> link.to() & 1);
                          return crossing > 0 || (crossing < 0 && !link.oneWay());
                        })
                    .mapToDouble(i -> flow.capacities().of(network.linkId(i)))
                    .sum())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
