package relc;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import relc.internal.job.TooLargeException;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;

/** The input is wrong, or the work is too large for the time or the memory at hand. */
public final class RelcException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Message> messages;
  private final boolean tooLarge;

  private RelcException(List<Diagnostic> diagnostics, boolean tooLarge) {
    super(diagnostics.stream().map(Diagnostic::render).collect(Collectors.joining("\n")));
    this.messages = Message.of(diagnostics);
    this.tooLarge = tooLarge;
  }

  /** Runs work, and turns its internal failures into this one. */
  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new RelcException(e.diagnostics(), false);
    } catch (TooLargeException e) {
      throw new RelcException(
          List.of(Diagnostic.error(null, String.valueOf(e.getMessage()), e.hint())), true);
    }
  }

  /**
   * Returns every error that was found, among the warnings and notes, in the order of the lines.
   */
  public List<Message> messages() {
    return messages;
  }

  /** Returns whether time or memory ran out, with nothing wrong in the input. */
  public boolean isTooLarge() {
    return tooLarge;
  }
}
