package relc.internal.backend;

import java.util.List;
import java.util.Optional;
import relc.internal.job.Job;

/** A way to turn a question about a graph into a formula. Without an aim, the formula is exact. */
public interface Backend {
  /** Compiles the probability that the root reaches every target, within the hop limit if any. */
  Formula.Probability reliability(Problem problem, Job job);

  /** Compiles the expected hop count from the root to the one target. */
  Formula.HopCount hopCount(Problem problem, Job job);

  default Formula.Probability reliability(Problem problem, Aim aim, Job job) {
    return reliability(problem, job);
  }

  default Formula.HopCount hopCount(Problem problem, Aim aim, Job job) {
    return hopCount(problem, job);
  }

  /**
   * Returns the reliability at the aim's point, for which a back end need not keep an expression.
   */
  default Value reliabilityAt(Problem problem, Aim aim, Job job) {
    return reliability(problem, aim, job).evaluate(aim.point());
  }

  /** Returns the hop count at the aim's point, with its distribution. */
  default Value hopCountAt(Problem problem, Aim aim, Job job) {
    return hopCount(problem, aim, job).evaluate(aim.point());
  }

  /**
   * Returns, for each target, the probability that the root reaches it, if this back end has a way
   * to find them all at once. The aim is for their mean with these weights, and there is no hop
   * limit.
   */
  default Optional<List<Value>> eachAt(Problem problem, double[] weights, Aim aim, Job job) {
    return Optional.empty();
  }

  /** As {@link #eachAt}, as an expression with the outputs of {@link Total} for each target. */
  default Optional<Formula.Probability> each(Problem problem, double[] weights, Aim aim, Job job) {
    return Optional.empty();
  }
}
