package relc.internal.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A named text whose lines end in a line feed alone. */
public final class Source {
  private final String name;
  private final String text;
  private final byte @Nullable [] archive;
  private final String file;
  private final @Nullable Span importedAt;
  private final boolean setting;

  /** Makes the source of a value that the caller has set, and that no file holds. */
  public Source(Setting setting, String value) {
    this(setting.toString(), setting.toString(), null, value, null, true);
  }

  public Source(String name, String text) {
    this(name, null, text);
  }

  Source(String file, @Nullable Span importedAt, String text) {
    this(file, file, importedAt, text, null, false);
  }

  /** Makes the source of a zip archive, which has no text. */
  Source(String file, @Nullable Span importedAt, byte[] archive) {
    this(file, file, importedAt, "", archive, false);
  }

  private Source(
      String name,
      String file,
      @Nullable Span importedAt,
      String text,
      byte @Nullable [] archive,
      boolean setting) {
    this.setting = setting;
    this.name = name;
    this.file = file;
    this.importedAt = importedAt;
    this.archive = archive;
    this.text = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns a text that this file holds, such as a sheet, whose name has a suffix. */
  public Source part(String suffix, String partText) {
    return new Source(name + suffix, file, importedAt, partText, null, setting);
  }

  public String name() {
    return name;
  }

  /** Returns the name without the suffix of a {@link #part}. */
  public String file() {
    return file;
  }

  public boolean isSetting() {
    return setting;
  }

  /** Returns the place that named this file, if a model imports it. */
  public @Nullable Span importedAt() {
    return importedAt;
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
