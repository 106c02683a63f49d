package relc;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** The input is wrong, or the work is too large for the time or the memory at hand. */
public final class RelcException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Message> messages;
  private final boolean tooLarge;
  private final transient @Nullable Evaluation reached;

  private RelcException(List<Message> messages, boolean tooLarge, @Nullable Evaluation reached) {
    super(messages.stream().map(Message::toString).collect(Collectors.joining("\n")));
    this.messages = messages;
    this.tooLarge = tooLarge;
    this.reached = reached;
  }

  /** Runs work, and turns its internal failures into this one. */
  static <T> T guard(Supplier<T> work) {
    return guard(MethodNames.USUAL, work);
  }

  static <T> T guard(Setting.Spelling spelling, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new RelcException(Message.of(e.diagnostics(), spelling), false, null);
    } catch (TooLargeException e) {
      throw tooLarge(e, spelling, null);
    } catch (OutOfMemoryError e) {
      throw tooLarge(Job.outOfMemory(), spelling, null);
    }
  }

  static RelcException tooLarge(
      TooLargeException cause, Setting.Spelling spelling, @Nullable Evaluation reached) {
    Diagnostic error = Diagnostic.error(null, String.valueOf(cause.getMessage()), cause.hint());
    return new RelcException(List.of(new Message(error, spelling)), true, reached);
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

  /**
   * Returns what {@link Analyzer#evaluate} or {@link Analyzer#simulate} had of the measure, with
   * its rows, when time or memory ran out: bounds that miss the tolerance, or an estimate, as its
   * {@link Evaluation#grade} says.
   */
  public Optional<Evaluation> reached() {
    return Optional.ofNullable(reached);
  }
}
