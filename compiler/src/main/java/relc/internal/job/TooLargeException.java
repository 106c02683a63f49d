package relc.internal.job;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The work does not fit the time or the memory at hand. */
public class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean timeout;
  private boolean ofMeasure;
  private final @Nullable String hint;

  public TooLargeException(String message, @Nullable String hint) {
    this(message, hint, false);
  }

  protected TooLargeException(String message, @Nullable String hint, boolean timeout) {
    super(message);
    this.hint = hint;
    this.timeout = timeout;
  }

  /** Returns whether time ran out, in which case no other method should be tried. */
  public final boolean isTimeout() {
    return timeout;
  }

  /** Returns what to try instead. */
  public @Nullable String hint() {
    return hint;
  }

  /** Returns this with the name of what was too large, and advice that fits it. */
  public TooLargeException about(String subject, String advice) {
    return new TooLargeException(subject + ": " + getMessage(), advice, timeout);
  }

  /**
   * As {@link #about}, unless this already names a measure: a row or an operand of the one given.
   */
  public TooLargeException aboutMeasure(String name, Supplier<String> advice) {
    if (ofMeasure) {
      return this;
    }
    TooLargeException named = about("the measure '" + name + "'", advice.get());
    named.ofMeasure = true;
    return named;
  }
}
