package relc.internal.testkit;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relc.internal.expr.Probabilities;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * A measure by its definition: a search in each of the 2^n states. It shares no code with the back
 * ends.
 *
 * @param distribution the probability that the terminals connect with the farthest so many hops
 *     away
 */
public record Enumeration(double connected, double apart, SortedMap<Integer, Double> distribution) {
  public static Enumeration of(Network network, Measure measure) {
    return of(network, measure, Enumeration.steadyState(network));
  }

  public static Enumeration of(Network network, Measure measure, Probabilities point) {
    int[] varying =
        IntStream.range(0, network.size())
            .filter(id -> point.p(id) > 0 && point.q(id) > 0)
            .toArray();
    boolean[] up = new boolean[network.size()];
    for (int id = 0; id < up.length; id++) {
      up[id] = point.p(id) > 0;
    }
    double connected = 0;
    double apart = 0;
    SortedMap<Integer, Double> distribution = new TreeMap<>();
    for (long state = 0; state < 1L << varying.length; state++) {
      double weight = 1;
      for (int i = 0; i < varying.length; i++) {
        up[varying[i]] = (state >> i & 1) == 1;
        weight *= up[varying[i]] ? point.p(varying[i]) : point.q(varying[i]);
      }
      OptionalInt hops = hops(network, measure, up);
      if (hops.isPresent()) {
        connected += weight;
        distribution.merge(hops.getAsInt(), weight, Double::sum);
      } else {
        apart += weight;
      }
    }
    return new Enumeration(connected, apart, distribution);
  }

  /** Returns the expected hop count, which is NaN if the terminals never connect. */
  public double meanHops() {
    return distribution.entrySet().stream().mapToDouble(e -> e.getKey() * e.getValue()).sum()
        / connected;
  }

  /** Returns the hops to the farthest terminal in one state, if the terminals connect in it. */
  public static OptionalInt hops(Network network, Measure measure, boolean[] state) {
    boolean[] up = state.clone();
    for (int r = 0; r < network.risks().size(); r++) {
      for (int member : network.risks().get(r).members()) {
        up[member] &= state[network.riskId(r)];
      }
    }
    int never = network.nodes().size();
    int farthest = 0;
    if (measure.event() instanceof Event.Served served) {
      for (int client : served.terminals()) {
        int[] hops = hopsFrom(network, client, up);
        farthest =
            Math.max(
                farthest,
                served.gateways().stream().mapToInt(gateway -> hops[gateway]).min().orElse(never));
      }
    } else {

      int[] hops = hopsFrom(network, measure.ends().source(), up);
      for (int node : measure.event().terminals()) {
        farthest = Math.max(farthest, hops[node]);
      }
    }
    return farthest < never && farthest <= measure.event().hops().orElse(never)
        ? OptionalInt.of(farthest)
        : OptionalInt.empty();
  }

  private static int[] hopsFrom(Network network, int source, boolean[] up) {
    int[] hops = new int[network.nodes().size()];
    Arrays.fill(hops, hops.length);
    hops[source] = up[source] ? 0 : hops.length;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < network.links().size(); i++) {
        Component.Link link = network.links().get(i);
        if (up[network.linkId(i)] && up[link.from()] && up[link.to()]) {
          changed |= relax(hops, link.from(), link.to());
          changed |= !link.oneWay() && relax(hops, link.to(), link.from());
        }
      }
    }
    return hops;
  }

  private static boolean relax(int[] hops, int from, int to) {
    boolean shorter = hops[from] + 1 < hops[to];
    hops[to] = Math.min(hops[to], hops[from] + 1);
    return shorter;
  }

  /** Returns the long-run probabilities. Candidates are down. */
  public static Probabilities steadyState(Network network) {
    Probabilities point = new Probabilities(network.size());
    for (int id = 0; id < point.size(); id++) {
      Component component = network.component(id);
      Failure.Fixed chance =
          component.isCandidate()
              ? new Failure.Fixed(0, 1)
              : component.failure().steadyState().orElseThrow();
      point.set(id, chance.p(), chance.q());
    }
    return point;
  }
}
