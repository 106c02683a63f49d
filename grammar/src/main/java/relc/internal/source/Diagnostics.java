package relc.internal.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Diagnostic.Severity;

/** Collects what is found while reading, so that all of it is reported together. */
public final class Diagnostics {
  private static final int MOST_ERRORS = 100;

  private final List<Diagnostic> found = new ArrayList<>();
  private final Set<String> faultyPlaces = new HashSet<>();
  private int errors;

  public void error(@Nullable Span span, String message, @Nullable CharSequence hint) {
    add(Diagnostic.error(span, message, hint));
  }

  public void warning(@Nullable Span span, String message, @Nullable CharSequence hint) {
    add(Diagnostic.warning(span, message, hint));
  }

  public void note(@Nullable Span span, String message) {
    add(Diagnostic.note(span, message));
  }

  /**
   * Adds a diagnostic. A place gets one error, or a bad default would be reported for each link,
   * and a loop speaks for its first pass only.
   */
  public void add(Diagnostic diagnostic) {
    if (diagnostic.severity() != Severity.ERROR) {
      Span span = diagnostic.span();
      if (span == null
          || span.indexes() == null
          || faultyPlaces.add(diagnostic.severity() + " " + span)) {
        found.add(diagnostic);
      }
    } else if (faultyPlaces.add(
            diagnostic.span() == null ? diagnostic.message() : diagnostic.span().toString())
        && ++errors <= MOST_ERRORS) {
      found.add(diagnostic);
    }
  }

  /** Adds the diagnostics of a step that gave up. */
  public void add(InputException failure) {
    for (Diagnostic diagnostic : failure.diagnostics()) {
      add(diagnostic);
    }
  }

  /** Forgets all that was found. */
  public void clear() {
    found.clear();
    faultyPlaces.clear();
    errors = 0;
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  /** Returns all that was found, file by file and in the order of the lines. */
  public List<Diagnostic> all() {
    List<Diagnostic> sorted = new ArrayList<>(found);
    if (sorted.size() > 1) {
      sorted.sort(
          Comparator.comparing((Diagnostic d) -> d.span() == null ? "" : d.span().source().name())
              .thenComparingInt(d -> d.span() == null ? 0 : d.span().line())
              .thenComparingInt(d -> d.span() == null ? 0 : d.span().column()));
    }
    if (errors > MOST_ERRORS) {
      sorted.add(
          Diagnostic.error(null, (errors - MOST_ERRORS) + " more errors are not shown", null));
    }
    return List.copyOf(sorted);
  }

  /** Throws all that was found, if any of it is an error. */
  public void throwIfErrors() {
    if (hasErrors()) {
      throw new InputException(all());
    }
  }

  /** Returns whether an error at a place would be shown, and so is worth the search for a hint. */
  public boolean wouldShow(Span place) {
    return errors < MOST_ERRORS && !faultyPlaces.contains(place.toString());
  }
}
