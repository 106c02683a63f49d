package relc.internal.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import relc.internal.definition.Tuning;
import relc.internal.engine.Engine;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** Gives each part of a report its own time, so that one which cannot be had costs only a line. */
final class Parts {
  private static final double SECONDS_WITHOUT_TIMEOUT = 20;

  /** Under a timeout, a part may take this share of what is left. */
  private static final double SHARE = 0.4;

  private final Engine whole;
  private final Setting.Spelling spelling;
  private final List<String> gaps = new ArrayList<>();

  Parts(Engine engine, Setting.Spelling spelling) {
    // Several parts may have the same to say.
    Set<String> told = new HashSet<>();
    this.whole =
        new Engine(
            engine.measures(),
            engine.seed(),
            remark -> {
              if (told.add(remark.message())) {
                engine.remarks().accept(remark);
              }
            });
    this.spelling = spelling;
  }

  long seed() {
    return whole.seed();
  }

  /** Returns the lines about all that was left out. */
  List<String> gaps() {
    return List.copyOf(gaps);
  }

  /** Returns the result of some work, or else writes in the page why {@code what} is missing. */
  <T> Optional<T> attempt(String what, Html page, Function<Engine, T> work) {
    try {
      return Optional.of(work.apply(engine()));
    } catch (TooLargeException e) {
      leaveOut(
          what,
          e.isTimeout()
              ? "it takes too long; a "
                  + Setting.TIMEOUT
                  + " of some minutes gives each part more time"
              : String.valueOf(e.getMessage()),
          page);
    } catch (InputException e) {
      Diagnostic first = e.diagnostics().get(0);
      leaveOut(what, first.message() + (first.hint() == null ? "" : "; " + first.hint()), page);
    }
    return Optional.empty();
  }

  /** Tries work in silence, for a part that has a lesser form. */
  <T> Optional<T> tryQuietly(Function<Engine, T> work) {
    try {
      return Optional.of(work.apply(engine()));
    } catch (TooLargeException | InputException e) {
      return Optional.empty();
    }
  }

  /** Tries work in silence, with a part's whole time and no estimate to fall back on. */
  <T> Optional<T> tryProof(Function<Measures, T> work) {
    return tryQuietly(part -> work.apply(whole.measures().with(part.job())));
  }

  void leaveOut(String what, String reason, Html page) {
    String line = Setting.spell("Left out: " + what + ": " + reason + ".", spelling);
    gaps.add(line);
    page.gap(line);
    whole
        .remarks()
        .accept(new Diagnostic(Diagnostic.Severity.NOTE, null, line.replace('\n', ' '), null));
  }

  private Engine engine() {
    Job all = whole.job();
    double left = all.secondsLeft();
    double seconds = Double.isFinite(left) ? SHARE * Math.max(0, left) : SECONDS_WITHOUT_TIMEOUT;
    Measures timed = whole.measures().with(all.within(seconds));
    return new Engine(
        Double.isFinite(left) ? timed.best() : timed.withBudget(Tuning.USUAL_BUDGET),
        whole.seed(),
        whole.remarks());
  }
}
