package relc.internal.definition;

import java.util.function.Supplier;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.source.Setting;

/** What to tell the user of a measure that is too large. */
public final class TooLargeHints {
  private TooLargeHints() {}

  /** Says which measure was too large, and what can still answer it. */
  public static <T> T adding(Measure measure, Supplier<T> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      throw added(measure, e);
    } catch (OutOfMemoryError e) {
      // Reservations come first; this is for what a library allocates on its own.
      throw added(measure, Job.outOfMemory());
    }
  }

  public static TooLargeException added(Measure measure, TooLargeException cause) {
    return cause.aboutMeasure(measure.name(), () -> advice(measure, cause));
  }

  private static String advice(Measure measure, TooLargeException cause) {
    return (cause instanceof ToleranceMissed missed && fits(missed.best(), measure)
            ? bounds(measure, missed.best()) + "\n"
            : measure.quantity().repairs()
                ? ""
                : "a looser " + Setting.TOLERANCE + ", such as 1e-3, takes less work\n")
        + "'relc simulate' gives an estimate at any size"
        + (cause.hint() == null ? "" : "\n" + cause.hint());
  }

  /** Bounds on the probability behind a mean time are no bounds on that time. */
  private static boolean fits(Value best, Measure measure) {
    return best.complement().isPresent() == measure.isProbability();
  }

  private static String bounds(Measure measure, Value best) {
    double reached = Tolerance.reached(best, measure.unit());
    return "the best bounds reached are "
        + Descriptions.value(measure, best)
        + (reached > 0 && reached < 1e3
            ? "; "
                + Setting.TOLERANCE.with(
                    Numbers.significant(Math.pow(10, Math.ceil(Math.log10(2 * reached))), 1))
                + " would do"
            : ", too wide for any " + Setting.TOLERANCE);
  }
}
