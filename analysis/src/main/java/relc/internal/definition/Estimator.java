package relc.internal.definition;

import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/**
 * Sampling as a strategy, which the simulator lends to the analyses. It takes any measure of any
 * model. Work is counted as in an {@link AccuracyTarget}, so a seed fixes every result.
 */
public interface Estimator {
  /**
   * Returns an estimate, with those of its rows, from at most so much work. It stops sooner if its
   * interval meets the tolerance.
   */
  Value estimate(Model model, Measure measure, double work, Tolerance tolerance, Job job);

  /**
   * Returns a measure as a function on a fixed set of samples, of which one call takes about so
   * much work. Each {@code stream} has samples of its own.
   */
  OnSamples onSamples(Model model, Measure measure, double work, int stream, Job job);

  /** A measure on common random numbers, so that differences are far surer than values. */
  interface OnSamples {
    /** Takes a law for each component, as {@link CompiledMeasure#evaluate(Failure[])} does. */
    Value evaluate(Failure[] laws);

    /**
     * Returns the value, and fills in by how much it is higher with each component always up than
     * with it always down. For a candidate that is absent, that is what it would bring. For a hop
     * count, a worst row and arithmetic it is the derivative by p. A call takes about half as much
     * work again as {@link #evaluate}, whose last result is kept.
     *
     * @param errors filled with the half width of each difference's 95% interval
     */
    Value differences(Failure[] laws, double[] differences, double[] errors);
  }
}
