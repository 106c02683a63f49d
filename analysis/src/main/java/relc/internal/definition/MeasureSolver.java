package relc.internal.definition;

import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;

/**
 * What a {@link Definition} or a total may ask of whoever works out measures. All values are within
 * its tolerance, or under a work limit as close as that allows.
 */
public interface MeasureSolver {
  Backend backend();

  Tolerance tolerance();

  Job job();

  /** Returns a solver with another tolerance. */
  MeasureSolver within(double tolerance);

  /** Returns the counted work for one value or formula, which is infinite without a limit. */
  double workLimit();

  /** Returns a solver with another work limit. */
  MeasureSolver limited(double work);

  /** Throws if so many tasks could not even read the network within the work limit. */
  default void requireWorkFor(int tasks, Network network) {
    if (tasks > Tuning.FEW_TASKS
        && Tuning.WORK_A_COMPONENT * tasks * network.size() > workLimit()) {
      throw new TooLargeException("there are too many rows for the work at hand", null);
    }
  }

  /**
   * Runs tasks on all threads, each with a solver of one thread and an equal share of the work
   * limit; a single task has all the threads.
   */
  void each(int count, ObjIntConsumer<MeasureSolver> task);

  /** Returns the value of any measure, by the cheapest strategy. */
  Value evaluate(Model model, Measure measure);

  /** Returns the back end's value of a single measure. It keeps a formula only if it must. */
  Value fromBackend(Model model, Measure measure);

  /** Compiles any measure, with a role for each component id. */
  CompiledMeasure compile(Network network, Measure measure, IntFunction<Role> roles);

  /** Returns the back end's formula. */
  Formula formula(Request request);

  /**
   * Returns the accuracy target at some laws. Candidates that are absent get a chance, so that a
   * formula is ready for a few more.
   */
  AccuracyTarget accuracy(Network network, Measure measure, Failure[] laws);

  /** Returns the accuracy target at the network's own laws. */
  default AccuracyTarget accuracy(Network network, Measure measure) {
    return accuracy(network, measure, Laws.of(network));
  }
}
