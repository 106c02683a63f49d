package relc.internal.backend;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;

/**
 * A way to turn a question about a graph into a formula. Without an accuracy target, the formula is
 * exact.
 */
public interface Backend {
  /** Compiles the probability that the root reaches every target, within the hop limit if any. */
  Formula.Probability reliability(Problem problem, Job job);

  /** Compiles the expected hop count from the root to the one target. */
  Formula.HopCount hopCount(Problem problem, Job job);

  default Formula.Probability reliability(Problem problem, AccuracyTarget accuracy, Job job) {
    return reliability(problem, job);
  }

  default Formula.HopCount hopCount(Problem problem, AccuracyTarget accuracy, Job job) {
    return hopCount(problem, job);
  }

  /**
   * Returns the reliability at the accuracy target's point, for which a back end need not keep an
   * expression.
   */
  default Value reliabilityAt(Problem problem, AccuracyTarget accuracy, Job job) {
    return reliability(problem, accuracy, job).evaluate(accuracy.point());
  }

  /** Returns the hop count at the accuracy target's point, with its distribution. */
  default Value hopCountAt(Problem problem, AccuracyTarget accuracy, Job job) {
    return hopCount(problem, accuracy, job).evaluate(accuracy.point());
  }

  /**
   * Compiles the probability of any event, over so many inputs; or with {@code length}, the
   * expected length of a {@link Circuit.Within}.
   */
  Formula compile(
      Circuit circuit, boolean length, int inputs, @Nullable AccuracyTarget accuracy, Job job);

  default Value evaluate(Circuit circuit, boolean length, AccuracyTarget accuracy, Job job) {
    return compile(circuit, length, accuracy.point().size(), accuracy, job)
        .evaluate(accuracy.point());
  }

  /**
   * Returns a way to solve so many problems of one network for each of their targets at once, if
   * this back end has one.
   */
  default Optional<EachTarget> eachTarget(int problems) {
    return Optional.empty();
  }

  /** As {@link #eachTarget}, for the expected hop count to each target. */
  default Optional<EachTarget> eachHopCount(int problems) {
    return Optional.empty();
  }
}
