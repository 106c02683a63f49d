package relc.internal.definition;

import java.util.Optional;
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
  /** A tolerance beyond this gives no digit, and is not worth naming. */
  private static final double LOOSEST_ADVISED = 0.1;

  private TooLargeHints() {}

  /**
   * Says which measure was too large, and what can still answer it. Any bounds are dropped, as
   * those of a row, an operand, another point, or the probability behind a mean.
   */
  public static <T> T adding(Measure measure, Supplier<T> work) {
    return guard(measure, false, work);
  }

  /** As {@link #adding}, for work whose bounds are those of the measure itself. */
  public static Value keepingBounds(Measure measure, Supplier<Value> work) {
    return guard(measure, true, work);
  }

  private static <T> T guard(Measure measure, boolean own, Supplier<T> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      throw added(measure, e, ToleranceMissed.reached(e).filter(any -> own));
    } catch (OutOfMemoryError e) {
      // Reservations come first; this is for what a library allocates on its own.
      throw added(measure, Job.outOfMemory(), Optional.empty());
    }
  }

  /** Returns a cause with the measure's name, and with bounds that are the measure's own. */
  public static TooLargeException added(
      Measure measure, TooLargeException cause, Optional<Value> reached) {
    TooLargeException bare = cause.bare();
    String advice =
        bare.hintAfter(
            reached
                    .filter(TooLargeHints::saysAnything)
                    .map(best -> bounds(measure, best))
                    .orElse("")
                + Setting.BEST
                + " gives the best answer to be had, proved or estimated; 'simulate' only samples");
    TooLargeException named = bare.aboutMeasure(measure.name(), () -> advice);
    return reached.isPresent() ? new ToleranceMissed(named, reached.get()) : named;
  }

  /** Bounds that would be written as 0 to 1, or 0 to infinite, were known before any work. */
  private static boolean saysAnything(Value best) {
    Value.Bounds range = best.range();
    return best.complement().isPresent()
        ? range.low() > 0 || range.high() <= 0.99
        : range.low() > 0 || Double.isFinite(range.high());
  }

  private static String bounds(Measure measure, Value best) {
    double reached = Tolerance.reached(best, measure.unit());
    double enough = 2 * reached;
    return "the best bounds reached are "
        + Descriptions.value(measure, best)
        + (reached > 0 && enough <= LOOSEST_ADVISED
            ? "; " + Setting.TOLERANCE.with(Numbers.significant(enough, 1)) + " would do\n"
            : "\n");
  }
}
