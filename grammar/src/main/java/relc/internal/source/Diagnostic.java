package relc.internal.source;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Something to tell the user about the input: where, what, and how to mend it. */
public record Diagnostic(
    Severity severity,
    Kind kind,
    @Nullable Span span,
    String message,
    @Nullable String hint,
    List<Hint.Edit> edits) {
  private static final int SHOWN_COLUMNS = 120;

  /** Only an error stops the work. */
  public enum Severity {
    NOTE,
    WARNING,
    ERROR
  }

  /** What a diagnostic is about, where some caller treats it apart. */
  public enum Kind {
    GENERAL,
    /** No component of the model can fail. */
    NOTHING_FAILS
  }

  /** Makes a general diagnostic, which has edits if its hint is a {@link Hint}. */
  public Diagnostic(
      Severity severity, @Nullable Span span, String message, @Nullable CharSequence hint) {
    this(
        severity,
        Kind.GENERAL,
        span,
        message,
        hint == null ? null : hint.toString(),
        Hint.editsOf(hint));
  }

  public static Diagnostic error(@Nullable Span span, String message, @Nullable CharSequence hint) {
    return new Diagnostic(Severity.ERROR, span, message, hint);
  }

  public static Diagnostic warning(
      @Nullable Span span, String message, @Nullable CharSequence hint) {
    return new Diagnostic(Severity.WARNING, span, message, hint);
  }

  public static Diagnostic note(@Nullable Span span, String message) {
    return new Diagnostic(Severity.NOTE, span, message, null);
  }

  public Diagnostic as(Kind newKind) {
    return new Diagnostic(severity, newKind, span, message, hint, edits);
  }

  /** Returns this with each {@link Setting} that it mentions as a front end writes it. */
  public Diagnostic spelled(Setting.Spelling spelling) {
    return new Diagnostic(
        severity,
        kind,
        span == null ? null : span.spelled(spelling),
        Setting.spell(message, spelling),
        hint == null ? null : Setting.spell(hint, spelling),
        edits);
  }

  /** Returns the message, with the pass of the loops in which it arose. */
  public String cause() {
    return span == null || span.indexes() == null
        ? message
        : message + " (at " + span.indexes() + ")";
  }

  /** Returns {@code file:line:column: error: cause}, the line with a caret, and the hint. */
  public String render() {
    StringBuilder out = new StringBuilder(span == null ? "relc" : span.toString());
    out.append(": ")
        .append(severity.name().toLowerCase(Locale.ROOT))
        .append(": ")
        .append(printable(cause()));
    if (span != null && severity != Severity.NOTE) {
      appendExcerpt(out, span);
    }
    if (hint != null) {
      out.append("\n  hint: ").append(printable(hint).replace("\n", "\n        "));
    }
    return out.toString();
  }

  private static void appendExcerpt(StringBuilder out, Span span) {
    int[] line = printable(span.source().line(span.line())).codePoints().toArray();
    if (line.length == 0) {
      return;
    }
    int caret = Math.min(Math.max(span.column() - 1, 0), line.length);
    int from = caret < SHOWN_COLUMNS - 20 ? 0 : caret - SHOWN_COLUMNS / 2;
    int to = Math.min(line.length, from + SHOWN_COLUMNS);
    String lead = from > 0 ? "..." : "";
    out.append("\n  ")
        .append(lead)
        .append(new String(line, from, to - from))
        .append(to < line.length ? "..." : "");
    out.append("\n  ").append(" ".repeat(lead.length() + caret - from));
    out.append("^".repeat(Math.max(1, Math.min(span.length(), to - caret))));
  }

  /** Keeps the control characters of a file from reaching the terminal. */
  private static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] != '\n' && Character.isISOControl(chars[i])) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
