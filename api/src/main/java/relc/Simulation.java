package relc;

import java.util.List;
import java.util.OptionalDouble;
import relc.internal.sampling.Interval;
import relc.internal.simulate.Estimate;
import relc.internal.simulate.EstimateText;

/** A Monte Carlo estimate of a measure. It is immutable. */
public final class Simulation extends Result {
  private final Estimate estimate;

  Simulation(Estimate estimate) {
    this.estimate = estimate;
  }

  /** Returns the estimate, which is NaN where it is undefined. */
  public double value() {
    return estimate.value();
  }

  /** Returns, for a probability, the estimate of 1 - value with all its digits. */
  public OptionalDouble complement() {
    Interval complement = estimate.complement();
    return complement == null ? OptionalDouble.empty() : OptionalDouble.of(complement.value());
  }

  /** Returns the lower end of the 95% interval. */
  public double low() {
    return estimate.interval().low();
  }

  /** Returns the upper end of the 95% interval. */
  public double high() {
    return estimate.interval().high();
  }

  /** Returns the number of samples taken. */
  public long samples() {
    return estimate.samples();
  }

  /** Returns the name of the sampling method that ran. */
  public String method() {
    return estimate.method();
  }

  /** Returns {@link Grade#ESTIMATE}. */
  public Grade grade() {
    return Grade.ESTIMATE;
  }

  @Override
  List<?> content() {
    return List.of(value(), complement(), low(), high(), samples(), method());
  }

  @Override
  public String toString() {
    return EstimateText.value(estimate) + " (" + EstimateText.range(estimate) + ")";
  }
}
