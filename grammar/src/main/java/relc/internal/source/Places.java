package relc.internal.source;

/** Turns offsets in a text into spans, in linear time overall if they come in order. */
public final class Places {
  private final Source source;
  private int offset;
  private int line = 1;
  private int column = 1;

  public Places(Source source) {
    this.source = source;
  }

  /** Returns the span that starts at an offset in chars, or at the nearest end of the text. */
  public Span at(long start, int length) {
    String text = source.text();
    if (start < offset) {
      offset = 0;
      line = 1;
      column = 1;
    }
    for (; offset < Math.min(start, text.length()); offset++) {
      char c = text.charAt(offset);
      if (c == '\n') {
        line++;
        column = 1;
      } else if (!Character.isLowSurrogate(c)) {
        column++;
      }
    }
    return new Span(source, line, column, length);
  }
}
