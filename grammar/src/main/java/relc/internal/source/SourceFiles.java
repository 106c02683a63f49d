package relc.internal.source;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The one place where a file becomes text. */
public final class SourceFiles {
  private SourceFiles() {}

  /** Reads a file; {@code askedAt} is the place that named it. */
  public static Source read(Path file, @Nullable Span askedAt, Diagnostics diagnostics) {
    try {
      return new Source(
          file.toString(), new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new InputException(askedAt, "cannot read " + file, "check the path");
    }
  }
}
