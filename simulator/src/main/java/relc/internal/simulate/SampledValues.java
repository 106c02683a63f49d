package relc.internal.simulate;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.sampling.Interval;

/**
 * Estimates in the form that sweeps and rankings take. All come from one seed, so the differences
 * between them are much less noisy than the values themselves.
 */
public final class SampledValues {

  private static final String SAMPLES = "samples";

  private final Simulator simulator;
  private @Nullable Estimate roughest;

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
    built.stream()
        .forEach(
            id ->
                changes.put(
                    id,
                    network
                        .component(id)
                        .with(network.component(id).failure(), OptionalDouble.empty())));
    return value(simulator.estimate(model.withNetwork(network.replacing(changes)), measure));
  }

  /** Returns the estimate with the largest relative error so far, if there has been any. */
  public Optional<Estimate> roughest() {
    return Optional.ofNullable(roughest);
  }

  /**
   * Returns the interval of a value, or of its complement if it has one; an exact value has no
   * width.
   */
  public static Interval interval(Value value, boolean complement) {
    Value.Bounds bounds = value.range();
    return complement && value.complement().isPresent()
        ? new Interval(
            value.complement().getAsDouble(), bounds.complementLow(), bounds.complementHigh())
        : new Interval(value.value(), bounds.low(), bounds.high());
  }

  /** Returns the estimate behind one of these values. */
  public static Estimate estimate(Value value) {
    return new Estimate(
        interval(value, false),
        value.complement().isPresent() ? interval(value, true) : null,
        value.reason(),
        value.distribution(),
        value.effort().backend(),
        value.effort().counts().getOrDefault(SAMPLES, 0L),
        value.rows());
  }

  private Value value(Estimate estimate) {
    roughest =
        roughest == null || estimate.relativeError() > roughest.relativeError()
            ? estimate
            : roughest;
    return asValue(estimate).withRows(List.of());
  }

  /** Returns an estimate as a value whose bounds are its interval. */
  public static Value asValue(Estimate estimate) {
    Interval complement = estimate.complement();
    return new Value(
        estimate.value(),
        complement == null ? OptionalDouble.empty() : OptionalDouble.of(complement.value()),
        estimate.reason(),
        estimate.distribution(),
        new Value.Bounds(
            estimate.interval().low(),
            estimate.interval().high(),
            complement == null ? Double.NaN : complement.low(),
            complement == null ? Double.NaN : complement.high(),
            false),
        Map.of(),
        new Effort(estimate.method(), Map.of(SAMPLES, estimate.samples())),
        estimate.rows());
  }
}
