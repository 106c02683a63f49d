package relc.internal.simulate;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;

/**
 * Estimates in the form that sweeps and rankings take. All come from one seed, so the differences
 * between them are much less noisy than the values themselves.
 */
public final class SampledValues {

  private final Simulator simulator;
  private @Nullable Value roughest;

  public SampledValues(Simulator simulator) {
    this.simulator = simulator;
  }

  /** Returns the values of measures, whose bounds are 95% intervals. */
  public List<Value> of(Model model, List<Measure> measures) {
    return measures.stream().map(measure -> value(simulator.estimate(model, measure))).toList();
  }

  /** Returns the value of a measure with the candidates of these component ids built. */
  public Value with(Model model, Measure measure, BitSet built) {
    Network network = model.network();
    Map<Integer, Component> changes = new HashMap<>();
    for (int id : built.stream().toArray()) {
      Component candidate = network.component(id);
      changes.put(id, candidate.with(candidate.failure(), OptionalDouble.empty()));
    }
    return value(simulator.estimate(model.withNetwork(network.replacing(changes)), measure));
  }

  /** Returns the estimate with the largest relative error so far, if there has been any. */
  public Optional<Value> roughest() {
    return Optional.ofNullable(roughest);
  }

  private Value value(Value estimate) {
    roughest =
        roughest == null || Estimates.relativeError(estimate) > Estimates.relativeError(roughest)
            ? estimate
            : roughest;
    return estimate.withRows(List.of());
  }
}
