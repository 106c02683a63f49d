package relc.internal.testkit;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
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
    double[] connected = {0};
    double[] apart = {0};
    SortedMap<Integer, Double> distribution = new TreeMap<>();
    EventTruth.forEach(
        network,
        point,
        (state, weight) -> {
          OptionalInt hops = hops(state, measure.event());
          (hops.isPresent() ? connected : apart)[0] += weight;
          hops.ifPresent(count -> distribution.merge(count, weight, Double::sum));
        });
    return new Enumeration(connected[0], apart[0], distribution);
  }

  /** Returns the expected hop count, which is NaN if the terminals never connect. */
  public double meanHops() {
    return distribution.entrySet().stream().mapToDouble(e -> e.getKey() * e.getValue()).sum()
        / connected;
  }

  /** Returns the hops to the farthest terminal in one state, if the terminals connect in it. */
  public static OptionalInt hops(Network network, Measure measure, boolean[] state) {
    BitSet own = new BitSet();
    for (int id = 0; id < state.length; id++) {
      own.set(id, state[id]);
    }
    return hops(EventTruth.of(network, own), measure.event());
  }

  private static OptionalInt hops(EventTruth state, Event event) {
    double hops = state.length(event);
    return hops <= event.hops().orElse(Integer.MAX_VALUE)
        ? OptionalInt.of((int) hops)
        : OptionalInt.empty();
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
