package relc.internal.backend;

import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/** A way to turn a question about a graph into a formula. */
public interface Backend {
  /** Compiles the probability that the root reaches every target, within the hop limit if any. */
  Formula.Probability reliability(Problem problem, Job job);

  /** Compiles the expected hop count from the root to the one target. */
  Formula.HopCount hopCount(Problem problem, Job job);

  /** Returns the reliability at one point, for which a back end need not keep an expression. */
  default Value reliabilityAt(Problem problem, Probabilities point, Job job) {
    return reliability(problem, job).evaluate(point);
  }

  /**
   * Returns the hop count at one point, with its distribution. With a tolerance above 0, the answer
   * may be bounds that are at most so far apart.
   */
  default Value hopCountAt(Problem problem, Probabilities point, double tolerance, Job job) {
    return hopCount(problem, job).evaluate(point);
  }
}
