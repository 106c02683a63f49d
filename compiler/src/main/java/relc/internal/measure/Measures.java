package relc.internal.measure;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import relc.internal.backend.Backend;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.source.InputException;

/** Evaluates and compiles the measures of a model on one back end. */
public final class Measures {
  private final Backend backend;
  private final Job job;

  public Measures(Backend backend, Job job) {
    this.backend = backend;
    this.job = job;
  }

  public Job job() {
    return job;
  }

  /**
   * Returns the value of a measure, by the cheapest exact way. With a tolerance above 0, a hop
   * count may come as proved bounds at most so far apart.
   */
  public Value evaluate(Model model, Measure measure, double tolerance) {
    model.wireless().requireClosedForm();
    requireSupported(measure);
    Probabilities point = Points.steadyState(model.network(), measure);
    Problem problem =
        Problem.of(model.network(), measure.terminals(), measure.hops(), Role.at(point));
    return advising(
        measure,
        () ->
            measure.kind() == Measure.Kind.EHC
                ? backend.hopCountAt(problem, point, tolerance, job)
                : backend.reliabilityAt(problem, point, job));
  }

  /** Compiles a measure of the network as it is built. */
  public CompiledMeasure compile(Model model, Measure measure) {
    return compile(model, measure, Role.asBuilt(model.network()));
  }

  /** Compiles a measure with a role for each component id. */
  public CompiledMeasure compile(Model model, Measure measure, IntFunction<Role> roles) {
    model.wireless().requireClosedForm();
    requireSupported(measure);
    Problem problem = Problem.of(model.network(), measure.terminals(), measure.hops(), roles);
    return advising(
        measure,
        () -> {
          Formula formula =
              measure.kind() == Measure.Kind.EHC
                  ? backend.hopCount(problem, job)
                  : backend.reliability(problem, job);
          job.reserve(32L * formula.expression().slots());
          return new FormulaMeasure(measure, formula);
        });
  }

  private static void requireSupported(Measure measure) {
    if (measure.time().isPresent() || measure.kind().compareTo(Measure.Kind.EHC) > 0) {
      throw new InputException(
          measure.origin(),
          "this measure cannot be computed",
          "use reliability, served or ehc, without a time");
    }
  }

  /** Says which measure was too large, and what can still answer it. */
  private static <T> T advising(Measure measure, Supplier<T> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      throw e.about("the measure '" + measure.name() + "'", advice(measure, e));
    } catch (OutOfMemoryError e) {
      // Reservations come first; this is for what a library allocates on its own.
      throw Job.outOfMemory()
          .about("the measure '" + measure.name() + "'", advice(measure, Job.outOfMemory()));
    }
  }

  private static String advice(Measure measure, TooLargeException cause) {
    return (measure.kind() == Measure.Kind.EHC
            ? "'relc eval --tolerance 1e-3' gives proved bounds\n"
            : "")
        + "'relc simulate' gives an estimate at any size\n"
        + "--backend bdd suits narrow networks, and --backend sdp those with few paths"
        + (cause.hint() == null ? "" : "\n" + cause.hint());
  }
}
