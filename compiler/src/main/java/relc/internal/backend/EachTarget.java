package relc.internal.backend;

import java.util.List;
import java.util.Optional;
import relc.internal.job.Job;

/**
 * Finds, for each target of a problem, the probability that the root reaches it, or the expected
 * hops; or nothing, for a problem that it does not suit. The accuracy target is for the weighted
 * mean, and there is no hop limit. It learns from the first problem that it suits, which must be
 * done before the others start.
 */
public interface EachTarget {
  Optional<List<Value>> at(Problem problem, double[] weights, AccuracyTarget accuracy, Job job);

  /** Returns an expression with the four outputs of a {@link Total} for each target. */
  Optional<? extends Formula> compile(
      Problem problem, double[] weights, AccuracyTarget accuracy, Job job);
}
