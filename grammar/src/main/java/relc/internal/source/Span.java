package relc.internal.source;

/** A stretch of one line. Lines and columns count from 1, and columns count code points. */
public record Span(Source source, int line, int column, int length) {
  /** Returns the place of a value that no file holds, such as an option of the command line. */
  public static Span of(String origin, String text) {
    return new Span(new Source(origin, text), 1, 1, text.length());
  }

  /** Returns the stretch from here to the end of {@code last}, if that is on the same line. */
  public Span through(Span last) {
    return last.line == line
        ? new Span(source, line, column, last.column + last.length - column)
        : this;
  }

  @Override
  public String toString() {
    return source.name() + ":" + line + ":" + column;
  }
}
