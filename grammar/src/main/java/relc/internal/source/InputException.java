package relc.internal.source;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The input or the usage is wrong, in the ways that the diagnostics give. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Diagnostic> diagnostics;

  public InputException(List<Diagnostic> diagnostics) {
    this.diagnostics = List.copyOf(diagnostics);
  }

  public InputException(@Nullable Span span, String message, @Nullable CharSequence hint) {
    this(List.of(Diagnostic.error(span, message, hint)));
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public String getMessage() {
    return diagnostics.stream()
        .map(fault -> fault.spelled(Setting.PLAIN).render())
        .collect(Collectors.joining("\n"));
  }
}
