package relc.internal.resolve;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import relc.internal.job.Job;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Name;

/** Reports the faults of a model, but not those that only follow from an earlier one. */
final class Problems {
  private static final int CHECK_EVERY = 1 << 13;

  /** About what a component takes while its model is resolved. */
  private static final int COMPONENT_BYTES = 1000;

  final Diagnostics diagnostics;
  private final List<String> unreadLines;
  private boolean incomplete;
  private final Job job;
  private int steps;

  /** Takes the text of the statements that could not be parsed, and whether an import failed. */
  Problems(Diagnostics diagnostics, List<String> unreadLines, boolean unreadImport, Job job) {
    this.job = job;
    this.diagnostics = diagnostics;
    this.unreadLines = unreadLines;
    this.incomplete = unreadImport;
  }

  /** Counts a small piece of work, and now and then looks at the time and the memory. */
  void step() {
    if (++steps % CHECK_EVERY == 0) {
      job.check();
      job.reserve(0);
    }
  }

  /**
   * Reports why statements could not be made. Any name that is unknown from here on may be theirs.
   */
  void lose(InputException cause) {
    diagnostics.add(cause);
    incomplete = true;
  }

  /** Runs a step, and goes on after its error. */
  void attempt(Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      diagnostics.add(e);
    }
  }

  /** Returns what a step gives, or {@code fallback} after its error. */
  <T> T attempt(Supplier<T> step, T fallback) {
    step();
    try {
      return step.get();
    } catch (InputException e) {
      diagnostics.add(e);
      return fallback;
    }
  }

  /** Takes a step for every item, so that each reports its error, and then fails if any did. */
  <T> void requireEach(List<T> items, Consumer<T> step) {
    boolean failed = false;
    for (T item : items) {
      try {
        step.accept(item);
      } catch (InputException e) {
        diagnostics.add(e);
        failed = true;
      }
    }
    if (failed) {
      throw alreadyReported();
    }
  }

  /** Refuses to make more components than the memory holds. */
  static void requireRoom(long components, String what, String advice) {
    if (components * COMPONENT_BYTES > Job.capacity()) {
      throw Job.outOfMemory().about(what, advice + ", or " + Job.outOfMemory().hint());
    }
  }

  /** Returns the error for an unknown name; it is silent if an unread part may declare the name. */
  InputException unknown(Name name, String message, Supplier<CharSequence> hint) {
    Pattern word =
        Pattern.compile(
            "(?<![\\p{L}\\p{N}_])" + Pattern.quote(name.text()) + "(?![\\p{L}\\p{N}_])");
    return incomplete || unreadLines.stream().anyMatch(line -> word.matcher(line).find())
        ? alreadyReported()
        : name.error(message, diagnostics.wouldShow(name.span()) ? hint.get() : null);
  }

  /** Returns an error that ends a step and says nothing more. */
  static InputException alreadyReported() {
    return new InputException(List.of());
  }

  static InputException declaredTwice(String kind, Name name, Span first) {
    return name.error(
        "the " + kind + " '" + name.text() + "' is already declared " + first.seenFrom(name.span()),
        "give one of them another name");
  }
}
