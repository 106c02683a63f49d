package relc;

import java.util.List;
import java.util.OptionalDouble;
import relc.internal.backend.Value;
import relc.internal.output.Estimated;
import relc.internal.simulate.Estimates;

/** A Monte Carlo estimate of a measure. It is immutable. */
public final class Simulation extends Result {
  private final Value estimate;

  Simulation(Value estimate) {
    this.estimate = estimate;
  }

  /** Returns the estimate, which is NaN where it is undefined. */
  public double value() {
    return estimate.value();
  }

  /** Returns, for a probability, the estimate of 1 - value with all its digits. */
  public OptionalDouble complement() {
    return estimate.complement();
  }

  /** Returns the lower end of the 95% interval. */
  public double low() {
    return estimate.range().low();
  }

  /** Returns the upper end of the 95% interval. */
  public double high() {
    return estimate.range().high();
  }

  /** Returns the number of samples taken. */
  public long samples() {
    return Estimates.samples(estimate);
  }

  /** Returns the name of the sampling method that ran. */
  public String method() {
    return estimate.effort().backend();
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
    return Estimated.value(estimate) + " (" + Estimated.range(estimate) + ")";
  }
}
