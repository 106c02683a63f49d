package relc.internal.syntax;

import relc.internal.source.Located;
import relc.internal.source.Span;

/** One {@code key = value} between square brackets. */
public record Attribute(Name key, Arithmetic value) implements Located {

  /** Returns the place of the key. */
  @Override
  public Span span() {
    return key.span();
  }
}
