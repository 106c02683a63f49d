package relc.internal.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;

/** Gives each part of a report its own time, so that one which cannot be had costs only a line. */
final class Parts {
  private static final double SECONDS_WITHOUT_TIMEOUT = 20;

  /** Under a timeout, a part may take this share of what is left. */
  private static final double SHARE = 0.4;

  private final Measures shared;
  private final Job whole;
  private final List<String> gaps = new ArrayList<>();

  Parts(Backends backend, Tolerance tolerance, Job whole) {
    this.shared = new Measures(backend.create(), tolerance, whole);
    this.whole = whole;
  }

  /** Returns the lines about all that was left out. */
  List<String> gaps() {
    return List.copyOf(gaps);
  }

  /** Returns the result of some work, or else writes in the page why {@code what} is missing. */
  <T> Optional<T> attempt(String what, Html page, Function<Measures, T> work) {
    try {
      return Optional.of(work.apply(measures(1)));
    } catch (TooLargeException e) {
      leaveOut(
          what,
          e.isTimeout()
              ? "it takes too long; a --timeout of some minutes gives each part more time"
              : String.valueOf(e.getMessage())
                  + (e instanceof ToleranceMissed
                      ? "; " + String.valueOf(e.hint()).lines().findFirst().orElse("")
                      : ""),
          page);
    } catch (InputException e) {
      Diagnostic first = e.diagnostics().get(0);
      leaveOut(what, first.message() + (first.hint() == null ? "" : "; " + first.hint()), page);
    }
    return Optional.empty();
  }

  /** Tries work briefly and in silence, for a part that has a cheaper form. */
  <T> Optional<T> tryBriefly(Function<Measures, T> work) {
    try {
      return Optional.of(work.apply(measures(0.25)));
    } catch (TooLargeException | InputException e) {
      return Optional.empty();
    }
  }

  void leaveOut(String what, String reason, Html page) {
    String line = "Left out: " + what + ": " + reason + ".";
    gaps.add(line);
    page.gap(line);
  }

  private Measures measures(double share) {
    double left = whole.secondsLeft();
    double seconds =
        share * (Double.isFinite(left) ? SHARE * Math.max(0, left) : SECONDS_WITHOUT_TIMEOUT);
    Job job = new Job(whole.threads(), Duration.ofNanos((long) (seconds * 1e9)), whole::progress);
    return shared.with(job);
  }
}
