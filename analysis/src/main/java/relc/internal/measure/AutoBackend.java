package relc.internal.measure;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Circuit;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.definition.Tuning;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.sdp.SdpBackend;

/**
 * Diagrams first, since they reach much further. Disjoint products are taken for a formula of few
 * paths, which they write more plainly, and for a network too wide for a diagram that has few paths
 * all the same.
 */
final class AutoBackend implements Backend {

  private final Backend diagrams = new BddBackend();
  private final Backend readable = new SdpBackend(Tuning.MOST_READABLE_PATHS);
  private final Backend lastResort = new SdpBackend(Tuning.MOST_PATHS);

  @Override
  public Formula.Probability reliability(Problem problem, Job job) {
    return compile(problem, backend -> backend.reliability(problem, job));
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, Job job) {
    return compile(problem, backend -> backend.hopCount(problem, job));
  }

  @Override
  public Formula.Probability reliability(Problem problem, AccuracyTarget accuracy, Job job) {
    return compile(problem, backend -> backend.reliability(problem, accuracy, job));
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, AccuracyTarget accuracy, Job job) {
    return compile(problem, backend -> backend.hopCount(problem, accuracy, job));
  }

  @Override
  public Value reliabilityAt(Problem problem, AccuracyTarget accuracy, Job job) {
    return solve(backend -> backend.reliabilityAt(problem, accuracy, job));
  }

  @Override
  public Value hopCountAt(Problem problem, AccuracyTarget accuracy, Job job) {
    return solve(backend -> backend.hopCountAt(problem, accuracy, job));
  }

  @Override
  public Formula compile(
      Circuit circuit, boolean length, int inputs, @Nullable AccuracyTarget accuracy, Job job) {
    return compile(
        circuit.variables().count(),
        backend -> backend.compile(circuit, length, inputs, accuracy, job));
  }

  @Override
  public Value evaluate(Circuit circuit, boolean length, AccuracyTarget accuracy, Job job) {
    return solve(backend -> backend.evaluate(circuit, length, accuracy, job));
  }

  @Override
  public Optional<EachTarget> eachTarget(int problems) {
    return diagrams.eachTarget(problems).map(UnlessReadable::new);
  }

  @Override
  public Optional<EachTarget> eachHopCount(int problems) {
    return diagrams.eachHopCount(problems).map(UnlessReadable::new);
  }

  /** Leaves the formulas of a small network to be written row by row. */
  private record UnlessReadable(EachTarget pass) implements EachTarget {
    @Override
    public Optional<List<Value>> at(
        Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
      return pass.at(problem, weights, accuracy, job);
    }

    @Override
    public Optional<? extends Formula> compile(
        Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
      return problem.graph().edges() <= Tuning.MOST_READABLE_ROW_EDGES
          ? Optional.empty()
          : pass.compile(problem, weights, accuracy, job);
    }
  }

  private <T> T compile(Problem problem, Function<Backend, T> work) {
    return compile(problem.graph().edges(), work);
  }

  private <T> T compile(long size, Function<Backend, T> work) {
    Optional<T> small =
        size <= Tuning.MOST_READABLE_EDGES ? attempt(readable, work) : Optional.empty();
    return small.orElseGet(() -> solve(work));
  }

  private <T> T solve(Function<Backend, T> work) {
    try {
      return work.apply(diagrams);
    } catch (TooLargeException e) {
      try {
        return (e.isTimeout() ? Optional.<T>empty() : attempt(lastResort, work))
            .orElseThrow(() -> e);
      } catch (TooLargeException last) {
        throw e instanceof ToleranceMissed missed ? new ToleranceMissed(last, missed.best()) : last;
      }
    }
  }

  private static <T> Optional<T> attempt(Backend backend, Function<Backend, T> work) {
    try {
      return Optional.of(work.apply(backend));
    } catch (TooLargeException e) {
      if (e.isTimeout()) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
