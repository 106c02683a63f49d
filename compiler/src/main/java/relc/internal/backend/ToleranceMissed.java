package relc.internal.backend;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.job.TooLargeException;

/**
 * The work ran out of room before its bounds were close enough. They are bounds on what the thrower
 * was asked, so a caller that was asked something else must convert or drop them.
 */
public final class ToleranceMissed extends TooLargeException {
  private static final long serialVersionUID = 1;

  private final transient Value best;

  public ToleranceMissed(TooLargeException cause, Value best) {
    super(cause);
    this.best = best;
  }

  @Override
  public ToleranceMissed about(String subject, @Nullable String advice) {
    return new ToleranceMissed(super.about(subject, advice), best);
  }

  /** Returns the bounds that came with a cause, if any did. */
  public static Optional<Value> reached(TooLargeException cause) {
    return cause instanceof ToleranceMissed missed ? Optional.of(missed.best) : Optional.empty();
  }

  /** Returns the closest bounds that were reached. */
  public Value best() {
    return best;
  }
}
