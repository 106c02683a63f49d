package relc.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one place where a file becomes text. */
public final class SourceFiles {
  public static final int MOST_MEGABYTES = 512;
  public static final int MOST_BYTES = MOST_MEGABYTES << 20;
  private static final int HEAD = 4096;

  private SourceFiles() {}

  /**
   * Reads a file or a pipe; {@code askedAt} is the place that named it. With no such place, "-" is
   * standard input.
   */
  public static Source read(Path file, @Nullable Span askedAt, Diagnostics diagnostics) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          askedAt, "cannot read " + file + ": it is a folder", "name a file in it");
    }
    try {
      if (askedAt == null && file.toString().equals("-")) {
        return Decoding.decode("stdin", null, bytes("stdin", System.in, 0, null), diagnostics);
      }
      try (InputStream in = Files.newInputStream(file)) {
        return Decoding.decode(
            file.toString(),
            askedAt,
            bytes(file.toString(), in, Files.size(file), askedAt),
            diagnostics);
      }
    } catch (NoSuchFileException e) {
      throw new InputException(
          askedAt,
          "cannot read " + file + ": there is no such file",
          missing(file, askedAt != null));
    } catch (AccessDeniedException e) {
      throw new InputException(
          askedAt, "cannot read " + file + ": permission denied", "make it readable");
    } catch (IOException e) {
      throw new InputException(
          askedAt, "cannot read " + file + ": " + e.getMessage(), "check the path");
    }
  }

  /** Returns a text that a file held, tidied as any other is. */
  public static Source of(String name, String text) {
    return new Source(name, Decoding.tidy(text));
  }

  /** Returns the text of a file inside an archive, decoded as any other is. */
  public static Source unpacked(
      Source archive, String entry, byte[] bytes, Diagnostics diagnostics) {
    String suffix = "[" + entry + "]";
    return archive.part(
        suffix,
        Decoding.decode(archive.name() + suffix, archive.importedAt(), bytes, diagnostics).text());
  }

  /** Finds the line breaks in a text that is not yet tidied. */
  public static Matcher lineBreaks(String text) {
    return Pattern.compile(Decoding.LINE_BREAK).matcher(text);
  }

  private static byte[] bytes(String name, InputStream in, long size, @Nullable Span askedAt)
      throws IOException {
    if (size > MOST_BYTES) {
      throw tooLarge(name, askedAt);
    }
    byte[] bytes = new byte[Math.max(HEAD, (int) size + 1)];
    int length = in.readNBytes(bytes, 0, HEAD);
    Optional<String> binary = Decoding.binaryKind(Arrays.copyOf(bytes, length));
    if (binary.isPresent()) {
      throw new InputException(
          askedAt,
          "cannot read " + name + ": it is " + binary.get() + ", not text",
          "unpack an archive, save a workbook as .xlsx or CSV, and export a map as GeoJSON or KML");
    }
    // A pipe has no size to go by.
    while ((length += in.readNBytes(bytes, length, bytes.length - length)) == bytes.length) {
      if (length > MOST_BYTES) {
        throw tooLarge(name, askedAt);
      }
      bytes = Arrays.copyOf(bytes, Math.min(2 * length, MOST_BYTES + 1));
    }
    return Arrays.copyOf(bytes, length);
  }

  public static InputException tooLarge(String file, @Nullable Span askedAt) {
    return new InputException(
        askedAt,
        file + " is larger than the limit of " + MOST_MEGABYTES + " MB",
        "leave out the attributes that are not needed, or use an edge list, which is smaller");
  }

  private static CharSequence missing(Path file, boolean imported) {
    String[] beside = file.toAbsolutePath().resolveSibling("").toFile().list();
    List<String> names = beside == null ? List.of() : Stream.of(beside).sorted().toList();
    String name = String.valueOf(file.getFileName());
    Optional<String> longer =
        names.stream().filter(other -> other.startsWith(name + ".")).findFirst();
    String near = longer.or(() -> Suggestions.nearest(name, names)).orElse(null);
    if (near == null) {
      return imported ? "an import is found relative to the model's folder" : "check the path";
    }
    return new Hint(
        "did you mean '" + file.resolveSibling(near) + "'?", Hint.Action.FILE_NAME, near);
  }
}
