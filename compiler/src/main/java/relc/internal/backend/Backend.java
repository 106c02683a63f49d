package relc.internal.backend;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
   * Compiles the probability of any event, over so many inputs; or with {@code length}, the
   * expected length of a {@link Circuit.Within}.
   */
  Formula compile(Circuit circuit, boolean length, int inputs, @Nullable Aim aim, Job job);

  default Value evaluate(Circuit circuit, boolean length, Aim aim, Job job) {
    return compile(circuit, length, aim.point().size(), aim, job).evaluate(aim.point());
  }

  /**
   * Returns a way to solve so many problems of one network for each of their targets at once, if
   * this back end has one.
   */
  default Optional<EachTarget> eachTarget(int problems) {
    return Optional.empty();
  }
}
