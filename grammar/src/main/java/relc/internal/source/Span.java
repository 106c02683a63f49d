package relc.internal.source;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one line, in one pass of the loops around it. Lines and columns count from 1, and
 * columns count code points.
 */
public record Span(Source source, int line, int column, int length, @Nullable Indexes indexes) {
  public Span(Source source, int line, int column, int length) {
    this(source, line, column, length, null);
  }

  /** Returns the place of a value that no file holds, such as an option of the command line. */
  public static Span of(String origin, String text) {
    return new Span(new Source(origin, text), 1, 1, text.length());
  }

  public static Span of(Setting setting, String value) {
    return new Span(new Source(setting, value), 1, 1, value.length());
  }

  public static Span of(Source source, Token token, @Nullable Indexes indexes) {
    return new Span(
        source,
        token.getLine(),
        token.getCharPositionInLine() + 1,
        token.getStopIndex() - token.getStartIndex() + 1,
        indexes);
  }

  public InputException error(String message, @Nullable CharSequence hint) {
    return new InputException(List.of(Diagnostic.error(this, message, hint)));
  }

  /** Returns the stretch from here to the end of {@code last}, if that is on the same line. */
  public Span through(Span last) {
    return last.line == line
        ? new Span(source, line, column, last.column + last.length - column, indexes)
        : this;
  }

  /** Returns this with the name of its source spelled, where that is a {@link Setting}. */
  Span spelled(Setting.Spelling spelling) {
    String name = Setting.spell(source.name(), spelling);
    return name.equals(source.name())
        ? this
        : new Span(new Source(name, source.text()), line, column, length, indexes);
  }

  /** Returns the value that a loop gives to a name here. */
  public OptionalLong index(String name) {
    return indexes == null ? OptionalLong.empty() : indexes.of(name);
  }

  public boolean sharesLine(Span other) {
    return source.equals(other.source)
        && line == other.line
        && Objects.equals(indexes, other.indexes);
  }

  /** Returns "on line 3", and what else a message at another place needs to point here. */
  public String seenFrom(Span other) {
    return "on line "
        + line
        + (source.equals(other.source) ? "" : " of " + source.name())
        + (indexes == null ? "" : " for " + indexes);
  }

  @Override
  public String toString() {
    return source.name() + ":" + line + ":" + column;
  }
}
