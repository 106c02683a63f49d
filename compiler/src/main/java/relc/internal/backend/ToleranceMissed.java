package relc.internal.backend;

import org.jspecify.annotations.Nullable;
import relc.internal.job.TooLargeException;

/** The work ran out of room before its bounds were close enough. */
public final class ToleranceMissed extends TooLargeException {
  private static final long serialVersionUID = 1;

  private final transient Value best;

  public ToleranceMissed(TooLargeException cause, Value best) {
    this(String.valueOf(cause.getMessage()), cause.hint(), cause.isTimeout(), best);
  }

  private ToleranceMissed(String message, @Nullable String hint, boolean timeout, Value best) {
    super(message, hint, timeout);
    this.best = best;
  }

  @Override
  public ToleranceMissed about(String subject, String advice) {
    return new ToleranceMissed(subject + ": " + getMessage(), advice, isTimeout(), best);
  }

  /** Returns the closest bounds that were reached. */
  public Value best() {
    return best;
  }
}
