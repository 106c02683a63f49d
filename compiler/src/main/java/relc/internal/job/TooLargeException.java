package relc.internal.job;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The work does not fit the time or the memory at hand. */
public class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean timeout;
  private @Nullable TooLargeException unnamed;
  private final @Nullable String hint;

  public TooLargeException(String message, @Nullable String hint) {
    this(message, hint, false);
  }

  protected TooLargeException(String message, @Nullable String hint, boolean timeout) {
    super(message);
    this.hint = hint;
    this.timeout = timeout;
  }

  protected TooLargeException(TooLargeException same) {
    this(String.valueOf(same.getMessage()), same.hint, same.timeout);
    unnamed = same.unnamed;
  }

  /** Returns whether time ran out, in which case no other method should be tried. */
  public final boolean isTimeout() {
    return timeout;
  }

  /** Returns what to try instead. */
  public @Nullable String hint() {
    return hint;
  }

  /** Returns some advice, and on the next line any that this has. */
  public final String hintAfter(String advice) {
    return hint == null ? advice : advice + "\n" + hint;
  }

  /** Returns this with the name of what was too large, and advice that fits it. */
  public TooLargeException about(String subject, @Nullable String advice) {
    return new TooLargeException(subject + ": " + getMessage(), advice, timeout);
  }

  /**
   * As {@link #about}, unless this already names a measure: a row or an operand of the one given.
   */
  public TooLargeException aboutMeasure(String name, Supplier<String> advice) {
    if (unnamed != null) {
      return this;
    }
    TooLargeException named = about("the measure '" + name + "'", advice.get());
    named.unnamed = this;
    return named;
  }

  /** Returns the bare cause, without a measure's name, advice or bounds. */
  public final TooLargeException bare() {
    return new TooLargeException(unnamed == null ? this : unnamed);
  }
}
