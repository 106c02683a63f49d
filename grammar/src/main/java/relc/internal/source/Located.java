package relc.internal.source;

import org.jspecify.annotations.Nullable;

/** Something that stands at one place of a text. */
public interface Located {

  Span span();

  default InputException error(String message, @Nullable CharSequence hint) {
    return span().error(message, hint);
  }
}
