package relc.internal.measure;

import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * A measure as a function of one probability for each component, compiled once. It holds scratch
 * space, so each thread needs its own {@link #copy}.
 */
public interface CompiledMeasure {
  Measure measure();

  /** Returns the formula that the function rests on. */
  Formula formula();

  /** Returns the point that stands for a network with the components of the one compiled. */
  Probabilities point(Network network);

  Value evaluate(Probabilities point);

  /** Returns the value, and fills {@code gradient} with its derivative by each component's p. */
  Value differentiate(Probabilities point, double[] gradient);

  /** Returns whether raising a p can never lower the value. */
  boolean isMonotone();

  CompiledMeasure copy();
}
