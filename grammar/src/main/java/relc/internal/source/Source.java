package relc.internal.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A named text whose lines end in a line feed alone. */
public final class Source {
  private final String name;
  private final String text;
  private final byte @Nullable [] archive;

  /** Makes the source of a zip archive, which has no text. */
  Source(String name, byte[] archive) {
    this.name = name;
    this.text = "";
    this.archive = archive;
  }

  public Source(String name, String text) {
    this.name = name;
    this.archive = null;
    this.text = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  public String name() {
    return name;
  }

  /** Returns the bytes, not to be changed, if this is a zip archive. */
  public Optional<byte[]> archive() {
    return Optional.ofNullable(archive);
  }

  public String text() {
    return text;
  }

  /** Returns a line, counted from 1, without its end; it is empty beyond the text. */
  public String line(int number) {
    int start = 0;
    for (int i = 1; i < number; i++) {
      start = text.indexOf('\n', start) + 1;
      if (start == 0) {
        return "";
      }
    }
    int end = text.indexOf('\n', start);
    return text.substring(start, end < 0 ? text.length() : end);
  }
}
