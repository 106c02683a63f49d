package relc.internal.lsp;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;

/**
 * A document's text, as the editor has it and as relc reads it. The editor counts the units of its
 * {@link Encoding} from 0. relc counts code points from 1, with accents composed, and also ends a
 * line at U+2028 and U+2029. The two meet in offsets, which index the text as a Java string.
 */
final class Text {
  private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\r|\n");

  /** Not every client escapes these in a URI. */
  private static final Pattern UNESCAPED = Pattern.compile("[ \\[\\]{}|^`\"<>]");

  final String uri;
  final Source source;
  private final String text;
  private final Encoding encoding;
  private final Lines shown;
  private final Lines read;
  private final Map<Source, Text> imported = new HashMap<>();

  /** Where the lines of a text start and end, without their breaks. */
  private static final class Lines {
    final int[] starts;
    final int[] ends;

    Lines(Matcher breaks, int length) {
      ends =
          IntStream.concat(breaks.results().mapToInt(MatchResult::start), IntStream.of(length))
              .toArray();
      starts =
          IntStream.concat(IntStream.of(0), breaks.reset().results().mapToInt(MatchResult::end))
              .toArray();
    }

    int holding(int offset) {
      int found = Arrays.binarySearch(starts, offset);
      return found >= 0 ? found : -found - 2;
    }
  }

  Text(String uri, String text, Encoding encoding) {
    this.uri = uri;
    this.text = text;
    this.encoding = encoding;
    shown = new Lines(LINE_BREAK.matcher(text), text.length());
    read = new Lines(SourceFiles.lineBreaks(text), text.length());
    source = SourceFiles.of(path().map(Path::toString).orElse("untitled"), text);
  }

  /** The host "localhost" is the same as none (RFC 8089). */
  private Optional<Path> path() {
    String local =
        UNESCAPED
            .matcher(uri.replaceFirst("(?i)^file:(//localhost(?=/))?", "file:"))
            .replaceAll(found -> "%" + Integer.toHexString(found.group().charAt(0)));
    try {
      URI parsed = URI.create(local.replaceFirst("^file:/(?!/)", "file:///"));
      return local.startsWith("file:")
          ? Optional.of(Path.of(URI.create(parsed.toASCIIString())))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  Path folder() {
    return path().map(file -> file.resolveSibling("")).orElse(Path.of(""));
  }

  Text replace(Range range, String replacement) {
    int start = offset(range.getStart());
    return new Text(
        uri,
        before(start) + replacement + text.substring(Math.max(start, offset(range.getEnd()))),
        encoding);
  }

  String before(int offset) {
    return text.substring(0, offset);
  }

  /** Returns the part of relc's line that lies before an offset. */
  String startOfLine(int offset) {
    return text.substring(read.starts[read.holding(offset)], offset);
  }

  boolean hasQuoteAt(int offset) {
    return text.startsWith("\"", offset);
  }

  String at(Range range) {
    return text.substring(offset(range.getStart()), offset(range.getEnd()));
  }

  Range whole() {
    return range(0, text.length());
  }

  /** A position beyond its line, or beyond the text, is at the end of that. */
  int offset(Position position) {
    if (position.getLine() >= shown.starts.length) {
      return text.length();
    }
    int offset = shown.starts[position.getLine()];
    for (int left = position.getCharacter(); offset < shown.ends[position.getLine()]; ) {
      int next = text.codePointAt(offset);
      left -= encoding.units(next);
      if (left < 0) {
        break;
      }
      offset += Character.charCount(next);
    }
    return offset;
  }

  private Position position(int offset) {
    int line = shown.holding(offset);
    return new Position(
        line, text.substring(shown.starts[line], offset).codePoints().map(encoding::units).sum());
  }

  Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  /** Returns relc's place for the character at an offset. */
  Span place(int offset) {
    return new Span(source, read.holding(offset) + 1, columns(startOfLine(offset)) + 1, 1);
  }

  boolean holds(@Nullable Span span) {
    return span != null && span.source().equals(source);
  }

  Range range(Span span) {
    int line = Math.max(0, Math.min(span.line(), read.starts.length) - 1);
    return range(offset(line, span.column() - 1), offset(line, span.column() - 1 + span.length()));
  }

  /** Returns the end of the longest start of one of relc's lines that has so many columns. */
  private int offset(int line, int columns) {
    int low = read.starts[line];
    for (int high = read.ends[line]; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (columns(text.substring(read.starts[line], middle)) <= columns) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static int columns(String text) {
    String tidy = SourceFiles.of("", text).text();
    return tidy.codePointCount(0, tidy.length());
  }

  /** Returns where a span is, in this document or in a file that it imports. */
  Location location(Span span) {
    Text holder = holds(span) ? this : imported.computeIfAbsent(span.source(), this::imported);
    return new Location(holder.uri, holder.range(span));
  }

  /** Returns an imported file as an editor would show it, or failing that as relc read it. */
  private Text imported(Source other) {
    Path file = Path.of(other.file()).toAbsolutePath().normalize();
    String address = file.toUri().toString();
    try {
      if (Files.isRegularFile(file)) {
        Text saved =
            new Text(address, Files.readString(file).replaceFirst("^\uFEFF", ""), encoding);
        if (saved.source.text().equals(other.text())) {
          return saved;
        }
      }
    } catch (IOException e) {
      // It is gone, or is no UTF-8.
    }
    return new Text(address, other.text(), encoding);
  }
}
