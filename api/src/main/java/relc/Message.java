package relc;

import java.util.List;
import java.util.Optional;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostic.Severity;
import relc.internal.source.Setting;
import relc.internal.source.Span;

/**
 * An error, a warning or a note about a model or a call. Its {@link #toString} is laid out as the
 * command prints it.
 */
public final class Message extends Result {
  private final Diagnostic diagnostic;

  Message(Diagnostic diagnostic, Setting.Spelling spelling) {
    this.diagnostic = diagnostic.spelled(spelling);
  }

  static List<Message> of(List<Diagnostic> diagnostics, Setting.Spelling spelling) {
    return diagnostics.stream().map(diagnostic -> new Message(diagnostic, spelling)).toList();
  }

  /** Returns whether this is an error, rather than a warning or a note. */
  public boolean isError() {
    return diagnostic.severity() == Severity.ERROR;
  }

  /** Returns whether this is a warning: the work went on, but may not be what was meant. */
  public boolean isWarning() {
    return diagnostic.severity() == Severity.WARNING;
  }

  /** Returns the cause, without the place or the hint. */
  public String text() {
    return diagnostic.cause();
  }

  /** Returns how to mend it. */
  public Optional<String> hint() {
    return Optional.ofNullable(diagnostic.hint());
  }

  /** Returns the file that this is about, if it has a place. */
  public Optional<String> file() {
    return Optional.ofNullable(diagnostic.span()).map(span -> span.source().name());
  }

  /** Returns the line, counted from 1, or 0 if this has no place. */
  public int line() {
    return Optional.ofNullable(diagnostic.span()).map(Span::line).orElse(0);
  }

  /** Returns the column, counted from 1, or 0 if this has no place. */
  public int column() {
    return Optional.ofNullable(diagnostic.span()).map(Span::column).orElse(0);
  }

  Diagnostic.Kind kind() {
    return diagnostic.kind();
  }

  @Override
  List<?> content() {
    return List.of(toString());
  }

  @Override
  public String toString() {
    return diagnostic.render();
  }
}
